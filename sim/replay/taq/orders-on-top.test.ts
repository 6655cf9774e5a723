// Random orders against recorded away quotes, held to the promises that the engine's model checks.
import t from 'tap'
import { CENT, type Command, Engine, type OrderRequest, type Time } from '../../../engine/index.js'
import { checkBooks, checkPublicEvents } from '../../../engine/model/checks/book-audit.js'
import { type Reading, read } from '../../../engine/model/checks/reading.js'
import { ShareAudit } from '../../../engine/model/checks/share-audit.js'
import { TradeAudit } from '../../../engine/model/checks/trade-audit.js'
import { Dice } from '../../../engine/model/flow/dice.js'
import { scratchFiles } from '../../files/scratch-files.js'
import { openRecordings } from '../open-recordings.js'
import { MADE_UP_QUOTES, NEEDS_REAL_DATA, realFile } from '../test-replay.js'

const SEED = 14
const [TRADER, TAPE] = [1, 2]
const MOST_RESTING = 8

const TERMS: readonly Partial<OrderRequest>[] = [
  {},
  {},
  { timeInForce: 'ioc' },
  { timeInForce: 'fok' },
  { modifiers: ['do_not_route'] },
  { modifiers: ['post_only'] },
  { modifiers: ['venue_only'] },
  { modifiers: ['bbo_iso'] },
  { modifiers: ['iso'] },
  { displayQty: 100, qty: 400 },
  { displayQty: 0 },
  { displayQty: 0, minQty: 200, qty: 300 },
  { displayQty: 0, modifiers: ['no_locked_execution'] },
  { peg: 'midpoint' },
  { peg: 'primary' },
]

class AuditedVenue {
  readonly engine = new Engine()
  readonly seen = { trades: 0, routed: 0, locked: 0, crossed: 0 }
  private readonly shares = new ShareAudit()
  private readonly trades = new TradeAudit(this.shares)
  private reading: Reading = new Map()

  /** Throws when a promise is broken. */
  send(command: Command, time?: Time): void {
    const { events } = this.engine.apply(command, time)
    const before = this.reading
    this.reading = read(this.engine.views)
    this.shares.record(events)
    this.trades.check(before, events)
    this.shares.check(this.reading)
    checkBooks(this.reading)
    checkPublicEvents(events)
    for (const event of events)
      if (event.type === 'trade') this.seen[event.trade.kind === 'routed' ? 'routed' : 'trades']++
  }
}

function trade(venue: AuditedVenue, dice: Dice, symbol: string): void {
  const { views } = venue.engine
  const { protectedBid = 0, protectedOffer = 0, quoteState = 'normal' } = views.quote(symbol) ?? {}
  if (quoteState !== 'normal') venue.seen[quoteState]++
  const limitPrice = dice.pick([protectedBid, protectedOffer]) + dice.between(-3, 3) * CENT
  const side = dice.pick(['buy', 'sell'] as const)
  venue.send({
    type: 'submit',
    port: TRADER,
    order: { symbol, side, qty: dice.between(1, 8) * 50, limitPrice, ...dice.pick(TERMS) },
  })
  for (const { id, qty } of views.routes()) {
    venue.send({
      type: 'tape',
      port: TAPE,
      messages: [{ type: 'route_result', routeId: id, qty: dice.pick([0, qty]) }],
    })
  }
  const open = views.openOrders('AAAA', { limit: MOST_RESTING + 1 })
  if (open.length > MOST_RESTING) venue.send({ type: 'cancel', port: TRADER, orderId: dice.pick(open).id })
}

/** Orders come most often while the market is locked or crossed, where the rules are hardest. */
async function withOrdersOnTop(file: string, ordersPerQuote: number): Promise<AuditedVenue['seen']> {
  const [recording] = await openRecordings([file])
  if (!recording) throw new Error('There is no recording')
  const { symbol, start } = recording
  const [venue, dice, by] = [new AuditedVenue(), new Dice(SEED), 'system']
  venue.send({ type: 'found', production: false, clock: 0 }, start)
  venue.send({ type: 'add_symbol', by, symbol })
  venue.send({ type: 'add_member', by, mpid: 'AAAA' })
  venue.send({ type: 'add_port', by, member: 'AAAA', kind: 'order_entry', keyHash: 'trader' })
  venue.send({ type: 'add_port', by, kind: 'tape', keyHash: 'tape' })
  for await (const batch of recording.instructions()) {
    for (const quote of batch.filter((instruction) => instruction.kind === 'tape')) {
      venue.send({ type: 'tape', port: TAPE, messages: [quote.message] }, quote.time)
      const expected = ordersPerQuote * (venue.engine.views.quote(symbol)?.quoteState === 'normal' ? 1 : 4)
      for (let left = expected; dice.chance(left); left--) trade(venue, dice, symbol)
    }
  }
  return venue.seen
}

t.test(`over made-up quotes, with seed ${SEED}`, async (t) => {
  // Deep enough that routes do not use them up.
  const quotes = MADE_UP_QUOTES.replace(/,[123],/g, ',900,')
  const seen = await withOrdersOnTop(scratchFiles().write(quotes), 100)
  t.ok(
    Object.values(seen).every((count) => count > 0),
    JSON.stringify(seen),
  )
})

t.test(`over two days of TAQ, with seed ${SEED}`, NEEDS_REAL_DATA, async (t) => {
  const seen = await withOrdersOnTop(realFile('taq/quotes.csv.gz'), 0.03)
  t.ok(seen.trades > 1000 && Object.values(seen).every((count) => count > 20), JSON.stringify(seen))
})
