// For tests.
import { CENT, MILLISECOND, MINUTE, type OrderRequest, type PastTrade } from '../../engine/index.js'
import { MEMBERS, type RecordedVenue, SYMBOLS, TAPE_PORT } from './recorded-venue.js'

const TERMS: readonly Partial<OrderRequest>[] = [
  {},
  {},
  { account: 'house' },
  { timeInForce: 'ioc' },
  { timeInForce: 'opg' },
  { timeInForce: 'cls' },
  { displayQty: 100, qty: 700 },
  { peg: 'midpoint', displayQty: 0 },
  { stp: 'decrement' },
  { modifiers: ['post_only'] },
]

/** Seeded flow with some of everything that the ledger keeps. The engine refuses part of it, as it should. */
export class RandomTrading {
  private lastOrderId = 1

  constructor(
    private readonly venue: RecordedVenue,
    private seed: number,
  ) {}

  below(bound: number): number {
    this.seed ^= this.seed << 13
    this.seed ^= this.seed >>> 17
    this.seed ^= this.seed << 5
    return (this.seed >>> 0) % bound
  }

  step(): void {
    const { venue } = this
    const pause = this.below(10) ? this.below(400) * MILLISECOND : this.below(4) * MINUTE
    venue.advanceTo(venue.engine.now + pause)
    const port = 1 + this.below(MEMBERS.length)
    const symbol = SYMBOLS[this.below(SYMBOLS.length)] ?? ''
    const price = (1995 + this.below(10)) * CENT
    const qty = 50 * (1 + this.below(8))
    const orderId = this.lastOrderId - this.below(20)
    const choice = this.below(20)
    if (choice < 13) this.submit(port, { symbol, side: this.below(2) ? 'buy' : 'sell', qty, limitPrice: price })
    else if (choice < 15) venue.attempt({ type: 'cancel', port, orderId })
    else if (choice < 17) venue.attempt({ type: 'replace', port, orderId, qty, limitPrice: price })
    else if (choice < 18)
      venue.attempt({ type: 'cross', port, cross: { symbol, qty, price, modifiers: ['benchmark'] } })
    else this.workAway(symbol, price)
  }

  /** Busts or corrects a trade. */
  amend(past: PastTrade): void {
    const { id, price, qty } = past.trade
    const about = { by: 'ann', tradeId: id, past }
    const corrections = [
      { qty: qty - 10 },
      { price: price + CENT },
      { price: price - CENT },
      { sell: { account: 'new' } },
    ]
    const correction = corrections[this.below(corrections.length + 2)]
    if (correction) this.venue.attempt({ type: 'correct', ...about, ...correction })
    else this.venue.attempt({ type: 'bust', ...about, ground: 'mutual_consent' })
  }

  private submit(port: number, plain: OrderRequest): void {
    const order = { ...plain, ...TERMS[this.below(TERMS.length)] }
    const outcome = this.venue.attempt({ type: 'submit', port, order })
    if (outcome.ok) this.lastOrderId = outcome.value.orderId
  }

  private workAway(symbol: string, bid: number): void {
    const results = this.venue.engine.views.routes().map(({ id, qty }) => {
      return { type: 'route_result', routeId: id, qty: this.below(2) * qty } as const
    })
    const quote = {
      type: 'quote',
      symbol,
      venue: 'NYSE',
      bid,
      bidQty: 100,
      offer: bid + 4 * CENT,
      offerQty: 100,
    } as const
    this.venue.attempt({ type: 'tape', port: TAPE_PORT, messages: [...results, quote] })
  }
}
