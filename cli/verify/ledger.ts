import { join } from 'node:path'
import type { Batch, Journal } from '../../prisma/journal/journal.js'
import { LEDGER } from '../../prisma/journal/layout.js'
import { copyLedger } from '../../prisma/journal/ledger-copy.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { type Ledger, LedgerError } from '../../prisma/ledger/ledger.js'
import { openLedger } from '../../prisma/ledger/open-ledger.js'
import { firstUnlike } from './ledger-events.js'
import { firstDifference } from './ledger-lists.js'
import { upTo } from './replay.js'
import type { Report } from './report.js'

const WRITE_BYTES = 4 * 1024 * 1024

/** A copy of the folder's ledger as it stands now, which a running venue cannot move on. */
export async function openCopy(path: string, scratch: string, report: Report): Promise<Ledger | undefined> {
  const copy = join(scratch, 'stored.sqlite')
  const outcome = await copyLedger(join(path, LEDGER), copy)
  if (outcome === 'absent') report.ledger = { result: 'absent', position: null }
  else if (outcome !== 'copied') damaged(report, outcome.damage)
  else return openLedger(copy).catch((error) => damaged(report, withoutFile(error)))
  return undefined
}

export async function compareLedger(
  stored: Ledger,
  journal: Pick<Journal, 'read' | 'position'>,
  scratch: string,
  report: Report,
): Promise<void> {
  const { position } = stored
  const { deletedThrough } = report
  const batches = upTo(journal, position).read(deletedThrough)
  let difference: string | undefined
  if (position > journal.position)
    difference = `it is at batch ${position}, and the journal ends at ${journal.position}`
  else if (position < deletedThrough)
    difference = `it needs batches ${position + 1} to ${deletedThrough}, which were deleted`
  else if (deletedThrough === 0)
    difference = await withRebuilt(batches, scratch, (rebuilt) =>
      firstDifference(stored.reads, rebuilt.reads).catch(unreadable),
    )
  else {
    report.notes.push('with archives deleted, the ledger is compared only with the order events and trades that remain')
    difference = await firstUnlike(stored.reads, batches).catch(unreadable)
  }
  report.ledger = { result: difference === undefined ? 'matches' : 'differs', position }
  if (difference !== undefined) report.fail('ledger', null, `The ledger differs from the journal: ${difference}`)
}

async function withRebuilt<T>(batches: AsyncIterable<Batch>, scratch: string, work: (ledger: Ledger) => Promise<T>) {
  const ledger = await openLedger(join(scratch, 'rebuilt.sqlite'))
  try {
    let gathered: Batch[] = []
    let bytes = 0
    for await (const batch of batches) {
      gathered.push(batch)
      bytes += batch.body.length
      if (bytes < WRITE_BYTES) continue
      await ledger.apply(gathered)
      gathered = []
      bytes = 0
    }
    await ledger.apply(gathered)
    return await work(ledger)
  } finally {
    await ledger.close()
  }
}

function damaged(report: Report, how: string): undefined {
  report.ledger = { result: 'damaged', position: null }
  report.fail('ledger', null, `The ledger ${join(report.data, LEDGER)} is damaged: ${how}`)
}

function unreadable(error: unknown): string {
  return `a row of it cannot be read (${withoutFile(error)})`
}

/** The ledger's own message names the copy, which would only mislead. */
function withoutFile(error: unknown): string {
  if (!(error instanceof LedgerError)) throw error
  return messageOf(error).replace(/^The ledger .*? cannot be \w+: /, '')
}
