import type { Views } from '../../../engine/index.js'
import type { Journal } from '../../../prisma/journal/journal.js'
import { eventToWire } from '../../wire/index.js'
import type { RunningVenue } from '../running-venue.js'
import { ensureSame, type Story } from './findings.js'
import { MEMBERS, SYMBOLS } from './flow.js'
import type { JournalCopy } from './journal-copy.js'
import { auditLedger } from './ledger-audit.js'
import type { Life } from './life.js'
import type { LightLedger } from './light-ledger.js'
import { PUBLIC_CHANNELS, Reader } from './reader.js'
import type { Traders } from './traders.js'

export interface LastStart {
  readonly life: Life
  readonly venue: RunningVenue
  readonly stored: Journal
  readonly journal: JournalCopy
  readonly traders: Traders
  readonly readers: readonly Reader[]
  readonly story: Story
  readonly lightLedger: LightLedger | undefined
}

/** Once all is answered: the venue, its feeds and its ledger against the journal. The wall clock stands still. */
export async function finalAudit(last: LastStart): Promise<void> {
  const { life, venue, stored, journal, traders, readers, lightLedger } = last
  await life.runUntil('a repeated request', () => traders.inFlight === 0)
  await life.until(
    venue.execute(() => undefined),
    'a request',
  )
  const reads = await life.until(venue.ledger(), "the ledger's catching up")
  await life.until(journal.catchUp(stored).then(() => journal.compareWith(stored)))
  traders.checkAgainst(journal)
  compareState(venue, journal)
  for (const reader of readers) await auditFeed(reader, last)
  if (lightLedger) journal.ensureHolds('what the ledger was fed', lightLedger.batches)
  else await life.until(auditLedger(reads, journal), 'a read of the ledger')
}

function compareState(venue: RunningVenue, { state }: JournalCopy): void {
  const picture = (views: Views) => ({
    lastSeq: views.lastSeq(),
    queues: SYMBOLS.map((symbol) => views.queue(symbol)),
    invoices: MEMBERS.map((member) => views.invoice(member)),
    held: [views.deliveries(), views.routes(), views.halts()],
  })
  ensureSame(
    'the recovered venue, against a replay from the beginning,',
    picture(venue.views),
    picture(state.engine.views),
  )
  for (const channel of PUBLIC_CHANNELS) {
    for (const symbol of ['', ...SYMBOLS]) {
      ensureSame(`the seq of ${channel} ${symbol}`, venue.feedSeq(channel, symbol), state.feeds.latest(channel, symbol))
    }
  }
}

/** What a reader has pieced together across the crashes must be, to the byte, what a newcomer is replayed. */
async function auditFeed(reader: Reader, { life, journal, story }: LastStart): Promise<void> {
  const newcomer = new Reader(reader.channel, story, false)
  const latest = reader.latestIn(journal)
  for (const each of [reader, newcomer]) life.connect(each)
  await life.runUntil(
    `a replay of ${reader.channel}`,
    () => Math.min(reader.heard.length, newcomer.heard.length) >= latest,
  )
  await life.serve(0, true)
  newcomer.disconnect()
  reader.checkAgainst(journal)
  ensureSame(`what was heard on ${reader.channel}`, reader.heard, newcomer.heard)
  if (reader.channel !== 'events') return
  const journaled = journal.events.map((event) => JSON.stringify({ channel: 'events', ...eventToWire(event) }))
  ensureSame('the events channel, against the journal,', reader.heard, journaled)
}
