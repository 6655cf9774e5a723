import type { AuctionView } from './auctions/auction.js'
import type { Curves } from './auctions/curves.js'
import type { Closure, Session } from './calendar/calendar.js'
import type { ClockRate, OrderRequest } from './commands.js'
import type { Delivery, Route } from './delivery/holds.js'
import type { Phase } from './events.js'
import type { Invoice } from './fees/invoice.js'
import type { FeeRow } from './fees/schedule.js'
import type { BreakerLevels, Halt, IndexName } from './halts/halt.js'
import type { Member, Operator, Port, Principal } from './members/member.js'
import type { Notice } from './notices/notice.js'
import type { OrderEvent } from './orders/order-event.js'
import type { OrderState } from './orders/order-state.js'
import type { OrderType } from './orders/vocabulary.js'
import type { Rejection } from './rejection.js'
import type { Review } from './reviews/review.js'
import type { Settings } from './rules/settings.js'
import type { AwayQuote, BookView, MarketChange, QuoteView, SymbolView } from './symbols/symbol.js'
import type { Fill, Trade } from './trades/trade.js'
import type { Day, Price, Shares, Time } from './units.js'

export interface MarketView {
  /** 0 before the `found` command. */
  readonly runId: number
  readonly production: boolean
  readonly clock: ClockRate
  readonly time: Time
  /** Today or, on a day without trading, the next trading day. */
  readonly tradingDay: Day
  readonly phase: Phase
  readonly halted: boolean
  readonly resumesAt: Time
  readonly breakerIndex: IndexName
  /** `null` without the closes that the rule needs. */
  readonly levels: BreakerLevels | null
  /** The breaker index's latest value today, and the deepest level that it has reached (0 for none). */
  readonly indexValue: Price
  readonly levelReached: number
  readonly selfHelp: readonly string[]
}

export interface RuleView {
  readonly id: string
  /** A tied rule shows the dates of the rule it follows. */
  readonly from: Day
  readonly until: Day | null
  readonly tiedTo: string | null
  /** The rule that it follows whenever it has no dates of its own. */
  readonly pilot: string | null
  /** Its first day in history; none if it has a pilot. */
  readonly defaultFrom: Day | null
  readonly inForce: boolean
  readonly source: string
  readonly effect: string
  readonly otherwise: string
}

export interface TermView {
  readonly term: string
  readonly kind: 'modifier' | 'time_in_force' | 'field' | 'retired'
  readonly on: readonly OrderType[]
  readonly effect: string
  readonly implies: readonly string[]
  /** At least one of these must be given too. */
  readonly needs: readonly string[]
  readonly incompatibleWith: readonly string[]
  /** The dated rule without which it is not available. */
  readonly rule: string | null
  readonly replacement: string | null
  /** The operator's switch, and the change to it that has been announced for a later date. */
  readonly enabled: boolean
  readonly scheduled: { readonly enabled: boolean; readonly from: Day } | null
  /** Whether an order may use it today. */
  readonly available: boolean
}

/** An open order as an operator sees it, in order of priority. Wholly `held` ones come first, parked and waiting ones last. */
export interface QueueEntry {
  readonly order: OrderState
  readonly place: 'held' | 'displayed' | 'zero_display' | 'waiting'
  readonly shownQty: Shares
  readonly shownPrice: Price
}

export interface QueueScope {
  /** For each side. */
  readonly limit?: number
  readonly displayedOnly?: boolean
}

/** What an order would do against the displayed book. Its ids are 0. */
export type Preview =
  { readonly order: OrderState; readonly steps: readonly OrderEvent[] } | { readonly rejection: Rejection }

/** Every read of the engine. None changes anything, and what they return is the caller's to keep. */
export interface Views {
  market(): MarketView
  /** The `seq` of the latest event. */
  lastSeq(): number
  /** When the next thing that anybody could notice falls due: a phase, an auction, an expiry, a time-out. */
  nextEventAt(): Time
  session(day: Day): Session | undefined
  closures(): (Closure & { readonly day: Day })[]
  rules(): RuleView[]
  terms(): TermView[]
  settings(): Settings
  /** The whole schedule, in the order in which rows were added. */
  fees(): (FeeRow & { readonly inForce: boolean })[]
  /** Oldest first. */
  notices(): readonly Notice[]
  draftIds(): number[]
  /** The member's open invoice. Closed ones are in the ledger. */
  invoice(mpid: string): Invoice | undefined
  /** The number of the latest clearing record for this recipient. */
  dropSeq(mpid: string): number

  /** Only enabled ports, and operators who may sign in. */
  principal(keyHash: string): Principal | undefined
  members(): Member[]
  member(mpid: string): Member | undefined
  /** The `memberSeq` of the member's latest order event. */
  memberSeq(mpid: string): number
  ports(): Port[]
  port(id: number): Port | undefined
  operators(): Operator[]
  operator(id: number): Operator | undefined

  /** In alphabetical order. */
  symbolNames(): readonly string[]
  symbol(symbol: string): SymbolView | undefined
  quote(symbol: string): QuoteView | undefined
  awayQuotes(symbol: string): AwayQuote[]
  book(symbol: string, depth?: number): BookView | undefined
  queue(symbol: string, scope?: QueueScope): { bids: QueueEntry[]; asks: QueueEntry[] } | undefined
  /** The symbol's next auction, if it has one left today. */
  auction(symbol: string): AuctionView | undefined
  /** The supply and demand of that auction, hidden shares included. */
  curves(symbol: string): Curves | undefined
  halts(): Halt[]
  /** What the latest command did to books and quotes. */
  changes(): MarketChange[]

  /** Today's orders and trades, and the reviews that are open or were decided today. Older ones are in the ledger. */
  order(id: number): OrderState | undefined
  orderByClientId(mpid: string, clientOrderId: string): OrderState | undefined
  /** Only its id, which costs far less. */
  orderIdOf(mpid: string, clientOrderId: string): number | undefined
  /** In order of id. */
  openOrders(
    mpid: string,
    filter: { readonly symbol?: string; readonly afterId?: number; readonly limit: number },
  ): OrderState[]
  /** The fills that the order's first request made. */
  firstFills(orderId: number): Fill[]
  trade(id: number): Trade | undefined
  review(id: number): Review | undefined
  preview(port: number, order: OrderRequest): Preview

  /** Open ones, oldest first. */
  deliveries(mpid?: string): Delivery[]
  routes(): Route[]
  routeSeq(): number
}
