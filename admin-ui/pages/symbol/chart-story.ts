// A day's bars, bands, halts and auctions, laid on one row of equal slots of time. A slot without a trade stays
// in the row, or a halt would have no width.
import type { Schemas } from '../../venue/api.js'

export const INTERVALS = { '10s': 10_000, '1m': 60_000, '5m': 300_000, '15m': 900_000 } as const
export type Interval = keyof typeof INTERVALS

export const MAX_SLOTS = 1_000
/** After the last event. More would push a quiet symbol's candles out of sight. */
const MAX_IDLE_SLOTS = 10

type Bar = Schemas['Bar']
type BandChange = Schemas['Bands']

/** Each list is oldest first. */
export interface Day {
  readonly bars: readonly Bar[]
  readonly bands: readonly BandChange[]
  readonly halts: readonly Schemas['Halt'][]
  readonly auctions: readonly Schemas['AuctionResult'][]
  readonly periods: readonly Schemas['QuoteOnlyPeriod'][]
}

export interface Slot {
  readonly startMs: number
  readonly bar: Bar | undefined
  readonly bands: BandChange | undefined
  readonly standstill: 'halted' | 'quote_only' | undefined
  /** That of a halt or a pause that begins in it. */
  readonly reason: Schemas['HaltReason'] | undefined
  readonly auction: Schemas['AuctionResult'] | undefined
}

interface Standstill {
  readonly kind: NonNullable<Slot['standstill']>
  readonly fromMs: number
  readonly toMs: number
}

/** A quote-only period ends with its auction, or with a new halt. A pause is such a period, and is shown as a halt. */
function standstillsOf({ halts, auctions, periods }: Day, isQuoteOnly: boolean): Standstill[] {
  const halted = halts.map(({ started_at, lifted_at }): Standstill => {
    const toMs = lifted_at ? Date.parse(lifted_at) : Number.POSITIVE_INFINITY
    return { kind: 'halted', fromMs: Date.parse(started_at), toMs }
  })
  const quoteOnly = periods.map(({ started_at, reason }): Standstill => {
    const fromMs = Date.parse(started_at)
    const ends = [
      ...auctions.map(({ time }) => Date.parse(time)).filter((ms) => ms >= fromMs),
      ...halted.map((halt) => halt.fromMs).filter((ms) => ms > fromMs),
    ]
    const toMs = ends.length > 0 || isQuoteOnly ? Math.min(...ends) : fromMs
    return { kind: reason === 'luld_pause' ? 'halted' : 'quote_only', fromMs, toMs }
  })
  return [...halted, ...quoteOnly]
}

/** The venue has no bars of ten seconds, so they are made of its bars of one. */
function joined(earlier: Bar | undefined, later: Bar): Bar {
  if (!earlier) return later
  const prices = [earlier.low, earlier.high, later.low, later.high]
    .filter((price) => price !== null)
    .sort((a, b) => Number(a) - Number(b))
  return {
    time: earlier.time,
    open: earlier.open ?? later.open,
    high: prices.at(-1) ?? null,
    low: prices[0] ?? null,
    close: later.close ?? earlier.close,
    volume: earlier.volume + later.volume,
    trade_count: earlier.trade_count + later.trade_count,
  }
}

/** From the day's first trade, auction or halt until `nowMs`, or until shortly after the last. */
export function slotsOf(
  day: Day,
  at: { dayStartMs: number; nowMs: number; intervalMs: number; isQuoteOnly: boolean },
): Slot[] {
  const { dayStartMs, nowMs, intervalMs } = at
  const slotOf = (time: string) => Math.floor(Date.parse(time) / intervalMs)
  const bars = new Map<number, Bar>()
  for (const bar of day.bars) bars.set(slotOf(bar.time), joined(bars.get(slotOf(bar.time)), bar))
  const stops = [...day.halts, ...day.periods.filter(({ reason }) => reason === 'luld_pause')]
  const reasons = new Map(stops.map(({ started_at, reason }) => [slotOf(started_at), reason]))
  const auctions = new Map(day.auctions.filter(({ price }) => price).map((result) => [slotOf(result.time), result]))
  const today = [...bars.keys(), ...reasons.keys(), ...auctions.keys()].filter(
    (slot) => slot * intervalMs >= dayStartMs,
  )
  if (today.length === 0) return []
  const standstills = standstillsOf(day, at.isQuoteOnly)
  const lastEvent = Math.max(...today, ...standstills.map(({ toMs }) => Math.floor(toMs / intervalMs)))
  const last = Math.max(Math.min(Math.floor(nowMs / intervalMs), lastEvent + MAX_IDLE_SLOTS), ...today)
  const first = Math.max(Math.min(...today), last - MAX_SLOTS + 1)

  const changes = day.bands.map((change) => ({ slot: slotOf(change.time), change }))
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const slot = first + index
    const startMs = slot * intervalMs
    return {
      startMs,
      bar: bars.get(slot),
      bands: changes.findLast((bands) => bands.slot <= slot)?.change,
      standstill: standstills.find(
        ({ fromMs, toMs }) => fromMs < startMs + intervalMs && toMs > startMs && toMs > fromMs,
      )?.kind,
      reason: reasons.get(slot),
      auction: auctions.get(slot),
    }
  })
}

/** Bands lie so far out that they flatten the candles, so they are given room only once the price has come near. */
export function hasNearedBands(slots: readonly Slot[]): boolean {
  return slots.some(({ bar, bands, reason }) => {
    if (reason === 'luld_pause') return true
    if (!bar?.low || !bands?.lower_band) return false
    const [lower, upper] = [Number(bands.lower_band), Number(bands.upper_band)]
    return Math.min(Number(bar.low) - lower, upper - Number(bar.high)) < (upper - lower) / 4
  })
}
