// What goes out by the clock, which a scenario cannot see: auction updates, results, and price indications.
import t from 'tap'
import { advance, bareEngine, MONDAY, must, TAPE, TRADER } from '../../bench/bare-engine.js'
import {
  type CommandOf,
  type CommandType,
  DOLLAR,
  dayFromDate,
  type Event,
  type EventOf,
  formatClock,
  type OrderRequest,
  SECOND,
  type SymbolChanges,
  type TapeMessage,
  type Time,
  timeAt,
} from '../index.js'

const by = 'system'
const UNDER_DJIA = dayFromDate(2013, 2, 4)

/** An engine with the listed symbol XYZ, and all the events that it has made. */
class Watch {
  readonly engine
  private readonly events: Event[] = []

  constructor(start: Time, xyz: SymbolChanges = {}) {
    this.engine = bareEngine(start)
    this.add('XYZ', { listed: true, ...xyz })
  }

  do<T extends CommandType>(command: CommandOf<T>): void {
    this.events.push(...must(this.engine, command))
  }

  add(symbol: string, changes: SymbolChanges): void {
    this.do({ type: 'add_symbol', by, symbol, previousClose: 20 * DOLLAR, ...changes })
  }

  order(side: 'buy' | 'sell', qty: number, dollars: number, more: Partial<OrderRequest> = {}): void {
    this.do({
      type: 'submit',
      port: TRADER,
      order: { symbol: 'XYZ', side, qty, limitPrice: dollars * DOLLAR, ...more },
    })
  }

  tape(...messages: TapeMessage[]): void {
    this.do({ type: 'tape', port: TAPE, messages })
  }

  resume(): void {
    for (const { id } of this.engine.views.halts()) this.do({ type: 'lift_halt', by, haltId: id })
  }

  until(time: Time): void {
    advance(this.engine, time, (events) => this.events.push(...events))
  }

  all<T extends Event['type']>(type: T): EventOf<T>[] {
    return this.events.filter((event): event is EventOf<T> => event.type === type)
  }

  times(type: Event['type']): string[] {
    return this.all(type).map(({ time }) => formatClock(time))
  }
}

/** From `from`, up to but without `to`. */
function beats(from: Time, to: Time, seconds = 5): string[] {
  const count = Math.ceil((to - from) / (seconds * SECOND))
  return Array.from({ length: count }, (_, beat) => formatClock(from + beat * seconds * SECOND))
}

const monday = (hour: number, minute = 0, second = 0) => timeAt(MONDAY, hour, minute, second)

t.test('updates go out every 5 seconds from each cut-off, and then a result', async (t) => {
  const watch = new Watch(monday(9))
  watch.order('buy', 100, 19)
  watch.until(monday(17))
  t.same(watch.times('auction_update'), [...beats(monday(9, 28), monday(9, 30)), ...beats(monday(15, 55), monday(16))])
  t.same(
    watch.all('auction').map(({ time, auctionType, price, qty }) => [time, auctionType, price, qty]),
    [
      [monday(9, 30), 'open', 20 * DOLLAR, 0],
      [monday(16), 'close', 20 * DOLLAR, 0],
    ],
  )
})

t.test('the last update is the print, which is one print for all of its trades', async (t) => {
  const watch = new Watch(monday(15, 50))
  watch.order('sell', 100, 19, { timeInForce: 'cls' })
  watch.order('sell', 200, 21, { timeInForce: 'cls' })
  watch.order('buy', 500, 22, { timeInForce: 'cls' })
  watch.until(monday(16))
  t.has(watch.all('auction_update').at(-1)?.auction, { matchPrice: 21 * DOLLAR, matchQty: 300 })
  const [result] = watch.all('auction')
  t.has(result, { price: 21 * DOLLAR, qty: 300 })
  t.same(
    watch.all('trade').map(({ trade }) => [trade.qty, trade.printId]),
    [
      [100, result?.printId],
      [200, result?.printId],
    ],
  )
})

t.test('an auction with no orders publishes nothing', async (t) => {
  const watch = new Watch(monday(9))
  watch.tape({ type: 'print', symbol: 'XYZ', qty: 100, price: 20 * DOLLAR })
  watch.until(monday(10))
  watch.do({ type: 'halt', by, symbol: 'XYZ' })
  watch.resume()
  watch.until(monday(17))
  t.same([...watch.all('auction_update'), ...watch.all('auction')], [])
  t.same(watch.times('session'), ['09:30:00', '16:00:00'])
})

t.test('the first order joins the beat, and the last cancel ends it', async (t) => {
  const watch = new Watch(monday(15, 57, 2))
  watch.order('buy', 100, 19)
  watch.until(monday(15, 57, 17))
  watch.do({ type: 'cancel_all', port: TRADER })
  watch.until(monday(16))
  t.same(watch.times('auction_update'), ['15:57:05', '15:57:10', '15:57:15'])
  t.same(watch.all('auction'), [])
})

t.test('a halt is silent, and its quote-only period has updates through an extension', async (t) => {
  const watch = new Watch(monday(10))
  watch.order('buy', 100, 19)
  watch.do({ type: 'halt', by, symbol: 'XYZ' })
  watch.until(monday(10, 30, 2))
  watch.resume()
  watch.until(monday(10, 31))
  watch.do({ type: 'extend_auction', by, symbol: 'XYZ' })
  watch.until(monday(11))
  t.same(watch.times('auction_update'), beats(monday(10, 30, 2), monday(10, 40, 2)))
  t.has(watch.all('auction_update').at(-1)?.auction, { extensions: 1, scheduledAt: monday(10, 40, 2) })
  t.same(watch.times('auction'), ['10:40:02'])
})

t.test('the interval is a setting', async (t) => {
  const watch = new Watch(monday(9))
  watch.do({ type: 'update_settings', by, settings: { auction_feed_interval_ms: 45_000 } })
  watch.order('buy', 100, 19)
  watch.until(monday(10))
  t.same(watch.times('auction_update'), ['09:28:00', '09:28:45', '09:29:30'])
})

/** At 14:00, with the levels at 12,700, 11,400 and 10,100. */
function underDjia(): Watch {
  const watch = new Watch(timeAt(UNDER_DJIA, 14), { djiaComponent: true })
  watch.tape(
    { type: 'index_close', index: 'djia', day: dayFromDate(2012, 12, 31), value: 13_000 * DOLLAR },
    { type: 'index_close', index: 'djia', day: dayFromDate(2013, 2, 1), value: 14_000 * DOLLAR },
  )
  return watch
}

const djiaAt = (points: number): TapeMessage => ({ type: 'index', index: 'djia', value: points * DOLLAR })

t.test('through a timed DJIA halt, each of its components publishes an indication every 5 seconds', async (t) => {
  const watch = underDjia()
  watch.add('AWAY', { djiaComponent: true })
  watch.add('OTHER', { listed: true })
  watch.order('buy', 10, 19)
  watch.order('sell', 100, 21)
  watch.order('sell', 100, 22, { symbol: 'AWAY' })
  watch.tape({ type: 'print', symbol: 'AWAY', qty: 100, price: 19 * DOLLAR }, djiaAt(12_700))
  watch.order('buy', 100, 21)
  watch.until(timeAt(UNDER_DJIA, 15))

  const about = (name: string) => watch.all('indication').filter(({ symbol }) => symbol === name)
  const expected = beats(timeAt(UNDER_DJIA, 14), timeAt(UNDER_DJIA, 14, 30))
  t.same(
    ['XYZ', 'AWAY', 'OTHER'].map((name) => about(name).map(({ time }) => formatClock(time))),
    [expected, expected, []],
  )
  t.has(about('XYZ').at(-1), {
    lastPrice: 20 * DOLLAR,
    bid: 19 * DOLLAR,
    offer: 21 * DOLLAR,
    indicativePrice: 21 * DOLLAR,
  })
  t.has(about('AWAY').at(-1), { lastPrice: 19 * DOLLAR, bid: 0, offer: 22 * DOLLAR, indicativePrice: 0 })
})

t.test('indications stop once trading is halted for the rest of the day', async (t) => {
  const watch = underDjia()
  watch.tape(djiaAt(12_700))
  watch.until(timeAt(UNDER_DJIA, 14, 0, 12))
  watch.tape(djiaAt(11_400))
  watch.until(timeAt(UNDER_DJIA, 17))
  t.same(watch.times('indication'), ['14:00:00', '14:00:05', '14:00:10'])
})

t.test("an operator's halt and an S&P 500 breaker have no indications", async (t) => {
  const watch = underDjia()
  watch.do({ type: 'halt', by, reason: 'circuit_breaker' })
  watch.until(monday(10))
  watch.tape(
    { type: 'index_close', index: 'sp500', day: dayFromDate(2013, 5, 31), value: 1_000 * DOLLAR },
    { type: 'index', index: 'sp500', value: 930 * DOLLAR },
  )
  watch.until(monday(11))
  t.equal(watch.all('halt').length, 2)
  t.same(watch.all('indication'), [])
})
