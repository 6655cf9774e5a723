// A day's bars, bands, halts and auctions, laid on one row of equal slots of time. A slot without a trade stays
// in the row, or a halt would have no width.
import type { Schemas } from '../../venue/api.js'

export const INTERVALS = { '1s': 1_000, '1m': 60_000, '5m': 300_000, '15m': 900_000 } as const
export type Interval = keyof typeof INTERVALS

export const MAX_SLOTS = 1_000

export interface BandChange {
  readonly time: string
  readonly lower_band: string | null
  readonly upper_band: string | null
}

/** Each list is oldest first. */
export interface Day {
  readonly bars: readonly Schemas['Bar'][]
  readonly bands: readonly BandChange[]
  readonly halts: readonly Schemas['Halt'][]
  readonly auctions: readonly Schemas['AuctionResult'][]
}

export interface Slot {
  readonly startMs: number
  readonly bar: Schemas['Bar'] | undefined
  readonly bands: BandChange | undefined
  readonly standstill: 'halted' | 'quote_only' | undefined
  readonly haltBegun: Schemas['Halt'] | undefined
  readonly auction: Schemas['AuctionResult'] | undefined
}

interface Standstill {
  readonly kind: NonNullable<Slot['standstill']>
  readonly fromMs: number
  readonly toMs: number
}

/** A symbol listed here is quote-only from the end of a halt until its auction, unless that is the opening one. */
function standstillsOf({ halts, auctions }: Day, isQuoteOnly: boolean): Standstill[] {
  return halts.flatMap(({ started_at, lifted_at }): Standstill[] => {
    const liftedMs = lifted_at ? Date.parse(lifted_at) : Number.POSITIVE_INFINITY
    const halted: Standstill = { kind: 'halted', fromMs: Date.parse(started_at), toMs: liftedMs }
    const reopening = auctions.find(({ time }) => Date.parse(time) >= liftedMs)
    if (reopening ? reopening.auction_type === 'open' : !isQuoteOnly) return [halted]
    const toMs = reopening ? Date.parse(reopening.time) : Number.POSITIVE_INFINITY
    return [halted, { kind: 'quote_only', fromMs: liftedMs, toMs }]
  })
}

/** From the day's first trade, auction or halt until `nowMs`. */
export function slotsOf(
  day: Day,
  at: { dayStartMs: number; nowMs: number; intervalMs: number; isQuoteOnly: boolean },
): Slot[] {
  const { dayStartMs, nowMs, intervalMs } = at
  const slotOf = (time: string) => Math.floor(Date.parse(time) / intervalMs)
  const bars = new Map(day.bars.map((bar) => [slotOf(bar.time), bar]))
  const halts = new Map(day.halts.map((halt) => [slotOf(halt.started_at), halt]))
  const auctions = new Map(day.auctions.filter(({ price }) => price).map((result) => [slotOf(result.time), result]))
  const today = [...bars.keys(), ...halts.keys(), ...auctions.keys()].filter((slot) => slot * intervalMs >= dayStartMs)
  if (today.length === 0) return []
  const last = Math.max(Math.floor(nowMs / intervalMs), ...today)
  const first = Math.max(Math.min(...today), last - MAX_SLOTS + 1)
  const standstills = standstillsOf(day, at.isQuoteOnly).sort((a, b) => a.kind.localeCompare(b.kind))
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
      haltBegun: halts.get(slot),
      auction: auctions.get(slot),
    }
  })
}
