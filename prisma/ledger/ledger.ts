import type {
  AuctionType,
  Day,
  EventOf,
  Halt,
  Liquidity,
  Member,
  Operator,
  OrderEvent,
  OrderState,
  OrderTerms,
  PastTrade,
  Port,
  Price,
  Review,
  Shares,
  SymbolInfo,
  Time,
  Trade,
  TradeSide,
} from '../../engine/index.js'
import type { Batch } from '../journal/journal.js'
import type { BackOfficeReads } from './back-office.js'

export type * from './back-office.js'

/** One page of a list in order of id. A page shorter than `limit` is the last. */
export interface Page {
  readonly limit: number
  /** The id of the last row of the page before, in either direction. */
  readonly afterId?: number
  readonly newestFirst?: boolean
}

export interface RunPage extends Page {
  readonly runId: number
}

export interface OrderQuery extends RunPage {
  /** Without it, the orders of all members. */
  readonly member?: string
  /** `all` unless it is given. */
  readonly status?: 'open' | 'closed' | 'all'
  readonly symbol?: string
  readonly clientOrderId?: string
  /** The trading day on which the order was accepted. */
  readonly day?: Day
}

export interface TradeQuery extends RunPage {
  readonly symbol?: string
  /** On either side. */
  readonly member?: string
  readonly day?: Day
}

export interface PrintQuery extends RunPage {
  readonly symbol: string
  readonly day?: Day
}

export interface FillQuery extends RunPage {
  readonly member: string
  readonly symbol?: string
  readonly day?: Day
  /** The first day of a month in which the trade was made. */
  readonly month?: Day
  readonly orderId?: number
  readonly liquidity?: Liquidity
  /** `null` is the fills that have no account. */
  readonly account?: string | null
}

export interface ReviewQuery extends RunPage {
  /** A member on the trade. */
  readonly party?: string
  readonly status?: Review['status']
  readonly tradeId?: number
}

export interface SymbolQuery extends RunPage {
  readonly symbol?: string
  readonly day?: Day
}

export interface AuditQuery extends Page {
  /** Without it, the entries of all runs. */
  readonly runId?: number
  readonly by?: string
  readonly action?: string
}

/** Both ends are included. */
export interface WindowQuery {
  readonly runId: number
  readonly symbol: string
  readonly from: Time
  readonly to: Time
  readonly limit: number
}

export const BAR_INTERVALS = ['1s', '1m', '5m', '15m', '1h', '1d'] as const
export type BarInterval = (typeof BAR_INTERVALS)[number]

/** The bars that start from `from` and before `to`. For the next page, move that end past the last bar. */
export interface BarQuery {
  readonly runId: number
  readonly symbol: string
  readonly interval: BarInterval
  readonly from?: Time
  readonly to?: Time
  readonly limit: number
  readonly newestFirst?: boolean
}

export interface Run {
  readonly id: number
  readonly startedAt: Time
  /** On the run's own clock; 0 for the current run. */
  readonly endedAt: Time
  readonly fresh: boolean
  readonly production: boolean
}

export interface OrderStepRecord {
  readonly event: OrderEvent
  readonly terms: OrderTerms
}

/**
 * A trade as the public sees it. All the trades of an auction are one print, whose `id` is their `printId` and whose
 * `qty` is what still stands of them: it is `corrected` once any of them has changed, and `busted` once all are.
 */
export type Print = Pick<
  Trade,
  'id' | 'symbol' | 'kind' | 'price' | 'qty' | 'time' | 'day' | 'conditions' | 'settlement' | 'settlementDay' | 'status'
>

/** An interval with at least one print that stands. It has no prices if none of them is eligible. */
export interface Bar {
  /** When it starts. A day starts at midnight in New York. */
  readonly time: Time
  readonly open: Price
  readonly high: Price
  readonly low: Price
  readonly close: Price
  readonly volume: Shares
  readonly prints: number
}

/** A member's side of a trade, as the trade stands now. A member that traded with itself has two. */
export interface MemberFill {
  /** Pages are by this: twice the trade's id, and one more for the sell side. */
  readonly id: number
  /** It holds the other side too, which is not the member's to see. */
  readonly trade: Trade
  readonly side: TradeSide
  readonly clientOrderId: string
}

export interface HaltRecord extends Halt {
  /** 0 while it is in force. */
  readonly liftedAt: Time
}

/** As it was announced. With no shares matched, `price` is the final last sale and `printId` is 0. */
export interface AuctionResult {
  /** The `seq` of its event. */
  readonly id: number
  readonly symbol: string
  readonly auctionType: AuctionType
  readonly time: Time
  readonly day: Day
  readonly price: Price
  readonly qty: Shares
  readonly printId: number
}

export interface OfficialPrices {
  /** The `seq` of the event that set the first of them. */
  readonly id: number
  readonly symbol: string
  readonly day: Day
  readonly open: Price
  readonly close: Price
}

/** In force from `time` until the symbol's next. Without prices, it has no bands. */
export interface BandRecord {
  /** The `seq` of its event. */
  readonly id: number
  readonly symbol: string
  readonly time: Time
  readonly reference: Price
  readonly lower: Price
  readonly upper: Price
}

/** The start of a listed symbol's quote-only period, which ends in an auction. An LULD pause is one, and is no halt. */
export interface ReopeningRecord {
  /** The `seq` of its event. */
  readonly id: number
  readonly symbol: string
  readonly time: Time
  readonly type: Extract<AuctionType, 'halt' | 'ipo'>
  readonly reason: Halt['reason']
}

export interface AuditEntry {
  /** The `seq` of its event. */
  readonly id: number
  readonly runId: number
  readonly time: Time
  readonly by: string
  /** The type of the command. */
  readonly action: string
  readonly details: Readonly<Record<string, unknown>>
  readonly note: string | null
}

export type PortRecord = Omit<Port, 'keyHash'>
export type OperatorRecord = Omit<Operator, 'tokenHash' | 'enrollmentHash' | 'sessionHashes'>
export interface SymbolRecord extends SymbolInfo {
  readonly previousClose: Price
  readonly primaryOpen: boolean
}

/** Ids never start again, so a read by id finds a row of any run. Whose row it is, is the caller's to check. */
export interface LedgerReads extends BackOfficeReads {
  runs(page: Page): Promise<Run[]>
  run(id: number): Promise<Run | undefined>

  /** As of its last event, so the `workingPrice` of a resting peg may have moved since. */
  order(id: number): Promise<OrderState | undefined>
  orders(query: OrderQuery): Promise<OrderState[]>
  /** One for each id, in the same order; `null` where there is no such order. */
  clientOrderIds(orderIds: readonly number[]): Promise<(string | null)[]>
  /** The member's order events after a `memberSeq`, oldest first, across runs. */
  memberEvents(member: string, afterSeq: number, limit: number): Promise<OrderStepRecord[]>
  /** Every event of one order, oldest first. */
  orderEvents(orderId: number): Promise<OrderStepRecord[]>
  /** The events after a `routeSeq`, oldest first, across runs. */
  routeEvents(afterSeq: number, limit: number): Promise<EventOf<'route' | 'route_closed'>[]>

  trade(id: number): Promise<Trade | undefined>
  /** The trade with its orders, as they stand now, and the run that it belongs to. */
  pastTrade(id: number): Promise<(PastTrade & { readonly runId: number }) | undefined>
  /** Oldest first, away fills and busted trades included. */
  pastTrades(query: WindowQuery): Promise<PastTrade[]>
  trades(query: TradeQuery): Promise<Trade[]>
  fills(query: FillQuery): Promise<MemberFill[]>
  prints(query: PrintQuery): Promise<Print[]>
  bars(query: BarQuery): Promise<Bar[]>

  review(id: number): Promise<Review | undefined>
  reviews(query: ReviewQuery): Promise<Review[]>
  /** With a `symbol`, its own halts only. `day` is the date on which a halt began. */
  halts(query: SymbolQuery): Promise<HaltRecord[]>
  auctions(query: SymbolQuery): Promise<AuctionResult[]>
  officialPrices(query: SymbolQuery): Promise<OfficialPrices[]>
  bands(query: SymbolQuery): Promise<BandRecord[]>
  reopenings(query: SymbolQuery): Promise<ReopeningRecord[]>
  audit(query: AuditQuery): Promise<AuditEntry[]>

  /** These four as they last stood, in order of MPID, id, id and symbol. */
  members(): Promise<Member[]>
  ports(): Promise<PortRecord[]>
  operators(): Promise<OperatorRecord[]>
  symbols(runId: number): Promise<SymbolRecord[]>
}

/** A projection of the journal, opened by `openLedger` in `open-ledger.ts`. It fails with a `LedgerError`. */
export interface Ledger {
  /** The position of the last batch that reads can see; 0 when there is none. Of a shared ledger, as it was last seen. */
  readonly position: number
  /**
   * Writes consecutive batches, and the position of the last, in one transaction: the more at a time, the cheaper.
   * Batches that it already holds are skipped, and a gap is refused. After a failed write it can be tried again.
   * With no batches it writes nothing, and brings `position` up to date.
   */
  apply(batches: readonly Batch[]): Promise<void>
  readonly reads: LedgerReads
  /** Waits for the calls already made. */
  close(): Promise<void>
}

export class LedgerError extends Error {
  override readonly name = 'LedgerError'

  constructor(
    message: string,
    /** Whether the file is at fault, so that deleting it is the cure. Not so for a full disk, or a newer release's file. */
    readonly needsRebuild = false,
  ) {
    super(message)
  }
}

/** A read of several steps can outlast its caller's connection, and so a shutdown. Nothing is wrong with the ledger. */
export class ClosedLedgerError extends LedgerError {}
