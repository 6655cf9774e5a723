import { CENT, type Engine, type Side } from '../engine/index.js'
import { bareEngine, must, TRADER } from './bare-engine.js'
import { expectSame, inTurns, type Measured, secondsFor, xorshift32 } from './measure.js'

/** Orders are spread evenly over the symbols, their two sides, and each side's prices. */
interface Shape {
  readonly symbols: number
  readonly levels: number
  readonly orders: number
}

/** Each has ten times as much of one thing in its second shape. More orders at the same prices make deeper queues. */
const CASES: Record<string, readonly [Shape, Shape]> = {
  symbols: [
    { symbols: 1_000, levels: 5, orders: 200_000 },
    { symbols: 10_000, levels: 5, orders: 200_000 },
  ],
  price_levels: [
    { symbols: 1, levels: 1_000, orders: 200_000 },
    { symbols: 1, levels: 10_000, orders: 200_000 },
  ],
  resting_orders: [
    { symbols: 1, levels: 100, orders: 90_000 },
    { symbols: 1, levels: 100, orders: 900_000 },
  ],
}

const MIDDLE_CENTS = 20_000
const PAIRS = 20_000

/** Commands a second in a large market, against one a tenth of its size. The worst of the cases is the result. */
export async function growth(): Promise<Measured> {
  const results = []
  for (const [name, [small, large]] of Object.entries(CASES)) {
    const [baseline, ours] = [new Book(small), new Book(large)]
    results.push({ name, ...(await inTurns(9, () => ({ ours: ours.churn(), baseline: baseline.churn() }), 2)) })
  }
  const worst = results.reduce((a, b) => (b.ours / b.baseline < a.ours / a.baseline ? b : a))
  const costs = results.map(({ name, ours, baseline }) => [`cost_of_ten_times_the_${name}`, baseline / ours])
  return {
    ours: worst.ours,
    baseline: worst.baseline,
    notes: { ...Object.fromEntries(costs), ...(await cancelByDepth()) },
  }
}

/** The same 400,000 orders in queues of 20 and of 200,000, so that only the depth differs. */
async function cancelByDepth(): Promise<Record<string, number>> {
  const shallow = new Book({ symbols: 1, levels: 10_000, orders: 400_000 })
  const deep = new Book({ symbols: 1, levels: 1, orders: 400_000 })
  const { ours, baseline } = await inTurns(9, () => ({ ours: deep.cancel(), baseline: shallow.cancel() }), 2)
  return { cost_of_a_cancel_in_a_queue_10000_times_as_deep: baseline / ours }
}

class Book {
  private readonly engine: Engine = bareEngine()
  private readonly symbols: string[]
  private readonly resting: number[] = []
  private readonly next = xorshift32(1)
  private sent = 0

  constructor(private readonly shape: Shape) {
    const letters = (number: number) =>
      number.toString(26).replace(/./g, (digit) => String.fromCharCode(65 + Number.parseInt(digit, 26)))
    this.symbols = Array.from({ length: shape.symbols }, (_, number) => letters(number))
    for (const symbol of this.symbols)
      must(this.engine, { type: 'add_symbol', by: 'system', symbol, previousClose: MIDDLE_CENTS * CENT })
    while (this.resting.length < shape.orders) this.resting.push(this.add())
  }

  /** Cancels an order picked at random and adds one anywhere, over and over. Commands a second. */
  churn(): number {
    const seconds = secondsFor(() => {
      for (let pair = 0; pair < PAIRS; pair++) this.resting[this.cancelAny()] = this.add()
    })
    return (PAIRS * 2) / seconds
  }

  /** Cancels alone, a second. */
  cancel(): number {
    const seconds = secondsFor(() => {
      for (let count = 0; count < PAIRS; count++) {
        this.resting[this.cancelAny()] = this.resting.at(-1) ?? 0
        this.resting.pop()
      }
    })
    while (this.resting.length < this.shape.orders) this.resting.push(this.add())
    return PAIRS / seconds
  }

  /** Returns where the order was in `resting`. */
  private cancelAny(): number {
    const position = this.next() % this.resting.length
    must(this.engine, { type: 'cancel', port: TRADER, orderId: this.resting[position] ?? 0 })
    return position
  }

  private add(): number {
    const symbol = this.symbols[this.next() % this.symbols.length] ?? ''
    const side: Side = ++this.sent % 2 === 0 ? 'buy' : 'sell'
    const cents = MIDDLE_CENTS + (side === 'buy' ? -1 : 1) * (1 + (this.next() % this.shape.levels))
    const order = { clientOrderId: `o${this.sent}`, symbol, side, qty: 100, limitPrice: cents * CENT }
    const events = must(this.engine, { type: 'submit', port: TRADER, order })
    if (events.length !== 1) expectSame('the events of an order that rests', events.length, 1)
    return this.sent
  }
}
