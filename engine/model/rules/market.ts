import type { AuctionType } from '../../auctions/auction.js'
import type { Calendar, Session } from '../../calendar/calendar.js'
import type { Phase } from '../../events.js'
import type { HaltReason, IndexName, LimitState } from '../../halts/halt.js'
import type { CancelReason, Modifier, OrderType, Peg, Side, Stp, TimeInForce } from '../../orders/vocabulary.js'
import type { RejectionCode } from '../../rejection.js'
import type { Finding, MultiSymbolEvent } from '../../reviews/review.js'
import type { Settings } from '../../rules/settings.js'
import type { SymbolInfo } from '../../symbols/symbol.js'
import type { TradeKind } from '../../trades/trade.js'
import type { Day, Price, Shares, Time } from '../../units.js'
import type { RuleDates } from './dated-rules.js'

// All that the model remembers. Whatever can be worked out from it, such as the book's order, is not kept.

export type TradingSettings = Pick<
  Settings,
  | 'delivery_timeout_ms'
  | 'do_not_display_min_qty'
  | 'cash_cutoff_minute'
  | 'sellers_option_max_days'
  | 'open_cutoff_ms'
  | 'close_cutoff_ms'
  | 'halt_quote_only_ms'
  | 'ipo_quote_only_ms'
  | 'extension_ms'
  | 'max_extensions'
  | 'extension_move_percent'
  | 'extension_move_cents'
  | 'extension_window_ms'
>

export interface Market {
  now: Time
  day: Day
  session: Session | undefined
  phase: Phase
  readonly calendar: Calendar
  readonly rules: RuleDates
  readonly switchedOff: Set<string>
  settings: TradingSettings
  readonly members: Member[]
  /** The member behind each port, by the port's id. */
  readonly ports: Map<number, Member | null>
  readonly stocks: Stock[]
  readonly selfHelp: Set<string>
  /** Today's, done or not. */
  orders: Order[]
  trades: Trade[]
  /** Open ones, oldest first. */
  deliveries: Delivery[]
  routes: Route[]
  halts: Halt[]
  reviews: Review[]
  readonly events: MultiSymbolEvent[]
  readonly indexCloses: { readonly index: IndexName; readonly day: Day; readonly value: Price }[]
  levelReached: Record<IndexName, number>
  /** The latest number given out, of each kind. `queue` is the time of priority. */
  readonly last: Record<'order' | 'trade' | 'delivery' | 'route' | 'halt' | 'review' | 'port' | 'queue', number>
  /** What the running command has caused so far. */
  outcomes: string[]
}

export interface Member {
  readonly mpid: string
  readonly orderDelivery: boolean
  readonly brokers: readonly string[]
}

export interface Stock extends Omit<SymbolInfo, 'name'> {
  readonly market: Market
  previousClose: Price
  /** The previous close that today began with. */
  closeAtDawn: Price
  awaitsIpo: boolean
  officialOpen: Price
  officialClose: Price
  /** Whether its regular hours have begun today, and whether they are over. */
  opened: boolean
  closed: boolean
  /** The halt that it was in at the close. */
  stoppageAtClose: Stoppage | null
  primaryOpen: boolean
  approvals: string[]
  /** The orders that are not done, in order of id. */
  orders: Order[]
  awayQuotes: AwayQuote[]
  /** Today's trades, here and on the tape. */
  sales: Sale[]
  /** The last sale before the running command, timer or auction. */
  saleBefore: Price
  stoppage: Stoppage | null
  /** How many of the day's sales came before its latest reopening. */
  salesBeforeReopening: number
  reopening: Reopening | null
  reference: { readonly price: Price; readonly setAt: Time; readonly meanFrom: Time } | null
  tapeBands: Bands | null
  bands: Bands | null
  limitState: LimitState
  limitStateSince: Time
  shortSaleTriggered: boolean
  restrictedThrough: Day
}

/** A halt or a quote-only period, with how the market stood when trading stopped. */
export interface Stoppage {
  readonly state: 'halted' | 'quote_only'
  readonly reason: HaltReason
  readonly at: Time
  readonly bid: Price
  /** How many of the day's sales came before it. */
  readonly sales: number
}

export interface Bands {
  readonly lower: Price
  readonly upper: Price
}

export interface AwayQuote {
  readonly venue: string
  readonly buy: { readonly price: Price; qty: Shares }
  readonly sell: { readonly price: Price; qty: Shares }
}

export interface Reopening {
  readonly type: Extract<AuctionType, 'halt' | 'ipo'>
  readonly pausedAt: Price
  scheduledAt: Time
  extensions: number
  ownExtensions: number
  /** The indicative price shortly before `scheduledAt`, once that moment has come. */
  earlierPrice: Price
}

export type BookSide = 'buy' | 'sell'

export interface Order {
  readonly id: number
  readonly stock: Stock
  readonly member: string
  readonly side: Side
  readonly bookSide: BookSide
  readonly type: OrderType
  readonly timeInForce: TimeInForce
  readonly expireAt: Time
  readonly peg: Peg | null
  readonly minQty: Shares
  readonly stp: Stp | null
  readonly modifiers: Set<Modifier>
  qty: Shares
  limit: Price
  displayQty: Shares | null
  filled: Shares
  busted: Shares
  canceled: Shares
  held: Shares
  cancelReason: CancelReason | null
  /** Why its held shares are to be canceled if they come back. */
  pendingCancel: CancelReason | null
  place: 'none' | 'displayed' | 'zero_display' | 'waiting'
  queuedAt: number
  /** These three are for a displayed order. A zero-display order's price is worked out whenever it is needed. */
  shown: Shares
  shownPrice: Price
  displayedWorkingPrice: Price
  /** For a late auction order: the best that its side has been quoted since it arrived. */
  late: { bestQuote: Price } | null
}

export interface Sale {
  price: Price
  eligible: boolean
  readonly time: Time
  readonly regularHours: boolean
  /** 0 for a print on the tape. The trades of one auction share it. */
  readonly printId: number
}

export interface Trade extends Sale {
  readonly id: number
  readonly stock: Stock
  readonly kind: TradeKind
  readonly buy: Order | null
  readonly sell: Order | null
  readonly referencePrice: Price
  qty: Shares
  busted: boolean
}

export interface Delivery {
  readonly id: number
  readonly maker: Order
  readonly taker: Order
  readonly qty: Shares
  readonly price: Price
  readonly expiresAt: Time
}

export interface Route {
  readonly id: number
  readonly order: Order
  readonly venue: string
  readonly qty: Shares
  readonly price: Price
}

export interface Halt {
  readonly id: number
  /** `null` for the whole market. */
  readonly stock: Stock | null
  readonly reason: HaltReason
  readonly source: 'operator' | 'tape' | 'venue'
  readonly endsAt: Time
}

export interface Review {
  readonly id: number
  readonly trade: Trade
  finding: Finding
  /** The late bands that its trade was found outside. */
  bands: Bands | null
  open: boolean
}

export class Refusal {
  constructor(readonly code: RejectionCode) {}
}

export function refuse(code: RejectionCode): never {
  throw new Refusal(code)
}

export function stockNamed(market: Market, symbol: string): Stock {
  return market.stocks.find((stock) => stock.symbol === symbol) ?? refuse('unknown_symbol')
}

export function memberOn(market: Market, port: number): Member {
  return market.ports.get(port) ?? refuse('forbidden')
}
