import type { AuctionType, AuctionView, Reopening } from './auctions/auction.js'
import type { Closure } from './calendar/calendar.js'
import type { ClockRate, CommandType } from './commands.js'
import type { Delivery, Route } from './delivery/holds.js'
import type { Invoice } from './fees/invoice.js'
import type { FeeRow } from './fees/schedule.js'
import type { Halt, HaltReason, IndexName, LimitState } from './halts/halt.js'
import type { Member, Operator, Port } from './members/member.js'
import type { Notice, NoticeDraft } from './notices/notice.js'
import type { OrderEvent } from './orders/order-event.js'
import type { Term } from './orders/terms.js'
import type { MultiSymbolEvent, Review } from './reviews/review.js'
import type { Settings } from './rules/settings.js'
import type { AwayQuote, SymbolInfo, SymbolState } from './symbols/symbol.js'
import type { Trade } from './trades/trade.js'
import type { Day, Money, Price, Shares, Time } from './units.js'

export type Phase = 'pre_market' | 'regular' | 'post_market' | 'closed'

/** The fields of each event but `order`. Together, events are enough to rebuild everything but the resting book. */
interface Facts {
  /** A run begins at the event's time: the first, or one after a reset. */
  run: { runId: number; fresh: boolean; production: boolean; clock: ClockRate; tradingDay: Day; phase: Phase }
  clock: { rate: ClockRate }
  /** Midnight in New York. Yesterday's orders, trades and client order ids leave the engine. */
  day: { day: Day; tradingDay: Day }
  phase: { phase: Phase; tradingDay: Day }
  closure: { day: Day; closure: Closure | null }
  rule: { id: string; from: Day | null; until: Day | null }
  term: { term: Term; enabled: boolean; from: Day | null }
  settings: { settings: Settings }
  /** `details` is the command, without secrets' hashes and carried trades. */
  audit: { by: string; action: CommandType; details: Readonly<Record<string, unknown>>; note: string | null }
  fee: { row: FeeRow }
  /** Closed, at the end of its month or of its run. It never changes again. */
  invoice: { invoice: Invoice }
  credit: { member: string; amount: Money; reason: string }
  /** With `null`, it was published or discarded. No feed may show its text. */
  draft: { draftId: number; draft: NoticeDraft | null }
  notice: { notice: Notice }
  member: { member: Member }
  port: { port: Port }
  operator: { operator: Operator }
  /** The record was kept over a replay that differed from it, at the cost of the resting book. */
  restart: { canceled: number }

  symbol: { symbol: string; info: SymbolInfo; previousClose: Price; primaryOpen: boolean }
  /** Sent when a halt or its end changes a symbol's state. A phase change speaks for all symbols, and sends none. */
  symbol_state: { symbol: string; state: SymbolState; haltReason: HaltReason | null; bidBefore: Price }
  /** A symbol's regular hours began or ended. `price` is the official price, if it is known. */
  session: { symbol: string; edge: 'open' | 'close'; price: Price }
  away_quote: { symbol: string; quote: AwayQuote }
  away_print: { symbol: string; price: Price; qty: Shares; venue: string | null; primary: boolean; eligible: boolean }
  self_help: { venue: string; declared: boolean }
  approval: { symbol: string; officer: string }

  /** `dropSeqs` numbers the clearing records that `dropCopies` makes of the event, each among its recipient's. */
  trade: { trade: Trade; dropSeqs: readonly number[] }
  bust: { trade: Trade; dropSeqs: readonly number[] }
  correction: { trade: Trade; before: Trade; dropSeqs: readonly number[] }
  review: { review: Review }
  multi_symbol_event: { event: MultiSymbolEvent }

  delivery: { delivery: Delivery }
  delivery_closed: { delivery: Delivery; outcome: 'answered' | 'timeout' | 'void'; filledQty: Shares }
  /** `routeSeq` counts these two events from 1, without gaps, across runs. */
  route: { routeSeq: number; route: Route }
  route_closed: { routeSeq: number; route: Route; outcome: 'answered' | 'resolved' | 'expired'; filledQty: Shares }

  halt: { halt: Halt }
  halt_lifted: { halt: Halt }
  /** A quote-only period began or was extended; with `null`, it is over. */
  reopening: { symbol: string; reopening: Reopening | null }
  auction_update: { symbol: string; auction: AuctionView }
  /** Comes before the auction's trades. With no shares matched, `price` is the final last sale and `printId` is 0. */
  auction: { symbol: string; auctionType: AuctionType; price: Price; qty: Shares; printId: number }
  indication: { symbol: string; lastPrice: Price; bid: Price; offer: Price; indicativePrice: Price }

  index: { index: IndexName; value: Price }
  index_close: { index: IndexName; day: Day; value: Price }
  /** A level was reached. A halt follows unless it is too late in the day for one. */
  breaker: { index: IndexName; level: number; value: Price }
  /** A listed symbol's reference price, and the time from which trades count toward its mean. */
  reference: { symbol: string; price: Price; meanFrom: Time }
  tape_bands: { symbol: string; lower: Price; upper: Price; effectiveAt: Time }
  /** The bands now in force; no prices when they end. */
  bands: { symbol: string; reference: Price; lower: Price; upper: Price }
  limit_state: { symbol: string; state: LimitState }
  /** Restricted through the trading day `until`. */
  short_sale_restriction: { symbol: string; until: Day }
}

/** An event before it has its place in the venue's one order. */
export type Fact = { [T in keyof Facts]: { readonly type: T } & Readonly<Facts[T]> }[keyof Facts]

/** `seq` counts all events from 1, without gaps, across runs. */
export type Event = OrderEvent | (Fact & { readonly seq: number; readonly time: Time })
export type EventOf<T extends Event['type']> = Extract<Event, { type: T }>
