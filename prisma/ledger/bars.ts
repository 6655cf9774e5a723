import { dayOf, HOUR, isEligible, MINUTE, NO_PRICE, SECOND, type Time, type Trade, timeAt } from '../../engine/index.js'
import type { Bar as BarRow } from '../generated/client.js'
import type { Bar, BarInterval } from './ledger.js'

/** Each is made of whole bars of the one before. The other intervals are put together when they are read. */
export const STORED_INTERVALS = ['1s', '1m', '15m', '1d'] as const
export type StoredInterval = (typeof STORED_INTERVALS)[number]

export interface StoredBar extends Bar {
  readonly runId: number
  readonly symbol: string
  readonly interval: StoredInterval
  readonly firstTradeId: number
  lastTradeId: number
}

export type BarRange = Pick<StoredBar, 'symbol' | 'firstTradeId' | 'lastTradeId'>

export type Figures = { -readonly [Name in Exclude<keyof Bar, 'time'>]: number }

// New York is always a whole number of hours from UTC, so only a day needs the calendar.
const LENGTHS = { '1s': SECOND, '1m': MINUTE, '5m': 5 * MINUTE, '15m': 15 * MINUTE, '1h': HOUR }

export function barStart(interval: BarInterval, time: Time): Time {
  return interval === '1d' ? timeAt(dayOf(time), 0) : time - (time % LENGTHS[interval])
}

export function nextBarStart(interval: BarInterval, time: Time): Time {
  return interval === '1d' ? timeAt(dayOf(time) + 1, 0) : barStart(interval, time) + LENGTHS[interval]
}

export function emptyFigures(): Figures {
  return { open: NO_PRICE, high: NO_PRICE, low: NO_PRICE, close: NO_PRICE, volume: 0, prints: 0 }
}

export function extend(bar: Figures, later: Readonly<Figures>): void {
  bar.volume += later.volume
  bar.prints += later.prints
  if (later.open === NO_PRICE) return
  bar.open ||= later.open
  bar.high = Math.max(bar.high, later.high)
  bar.low = Math.min(bar.low || later.low, later.low)
  bar.close = later.close
}

export function figuresFromRow(row: BarRow): Figures {
  return {
    open: Number(row.open),
    high: Number(row.high),
    low: Number(row.low),
    close: Number(row.close),
    volume: Number(row.volume),
    prints: row.prints,
  }
}

/** What one transaction's trades add to the stored bars. */
export class BarAdditions {
  readonly bars: StoredBar[] = []
  /** For each symbol, its latest bar of each stored interval. */
  private readonly latest = new Map<string, (StoredBar & Figures)[]>()

  add(trade: Trade, runId: number): void {
    const price = isEligible(trade) ? trade.price : NO_PRICE
    const prints = trade.id === trade.printId ? 1 : 0
    const figures = { open: price, high: price, low: price, close: price, volume: trade.qty, prints }
    for (const bar of this.barsAround(trade, runId)) {
      extend(bar, figures)
      bar.lastTradeId = trade.id
    }
  }

  private barsAround({ id, symbol, time }: Trade, runId: number): (StoredBar & Figures)[] {
    const latest = this.latest.get(symbol) ?? []
    if (latest[0]?.runId === runId && latest[0].time === barStart('1s', time)) return latest
    const around = STORED_INTERVALS.map((interval, place) => {
      const start = barStart(interval, time)
      const known = latest[place]
      if (known?.runId === runId && known.time === start) return known
      const bar = { runId, symbol, interval, time: start, firstTradeId: id, lastTradeId: id, ...emptyFigures() }
      this.bars.push(bar)
      return bar
    })
    this.latest.set(symbol, around)
    return around
  }
}
