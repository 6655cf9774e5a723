import type { Reopening } from '../auctions/auction.js'
import { BookSide } from '../book/book-side.js'
import { Level } from '../book/level.js'
import type { Delivery, Route } from '../delivery/holds.js'
import type { Halt, HaltReason, LimitState } from '../halts/halt.js'
import { Quote } from '../protection/quote.js'
import { type Day, NEVER, NO_PRICE, type Price, type Shares, type Time } from '../units.js'
import { type ClosingSale, Sales } from './sales.js'
import type { AwayQuote, SymbolInfo } from './symbol.js'

/** What a symbol keeps overnight. */
export interface Standing {
  info: SymbolInfo
  previousClose: Price
  /** The sales behind the previous close, newest first, so that a bust the next morning can put it right. */
  closingSales: readonly ClosingSale[]
  /** When it was added, or the run began. */
  since: Time
  /** The day on which its primary market was last seen to open. */
  primaryOpenDay: Day
  /** The day of its latest 10% fall, and the last day of the short sale restriction that followed. */
  restrictedOn: Day
  restrictedUntil: Day
  awaitingIpo: boolean
  /** Its own halts, oldest first. */
  halts: readonly Halt[]
  reopening: Reopening | null
  haltState: 'halted' | 'quote_only' | null
  haltReason: HaltReason | null
  haltedAt: Time
  bidBeforeHalt: Price
}

/** What starts afresh at midnight. */
export interface Today {
  /** Whether its regular hours have begun, and ended. */
  opened: boolean
  closed: boolean
  officialOpen: Price
  officialClose: Price
  /** When the halt began that it was in at the close, or 0. */
  closingHaltAt: Time
  /** The previous close that the day began with, once the day's end has replaced it. */
  closeBefore: Price | null
  volume: Shares
  approvals: readonly string[]
  /** In order of venue code. */
  away: AwayQuote[]
  reference: Price
  referenceAt: Time
  meanFrom: Time
  tapeLower: Price
  tapeUpper: Price
  /** The bands in force, and the reference price that they came from. */
  lower: Price
  upper: Price
  bandReference: Price
  limitState: LimitState
  limitSince: Time
  auctionUpdatedAt: Time
  indicatedAt: Time
  /** The indicative price shortly before the auction that is scheduled for `sampledFor`. */
  sampledPrice: Price
  sampledFor: Time
}

export function newStanding(info: SymbolInfo, previousClose: Price, since: Time): Standing {
  return {
    info,
    previousClose,
    closingSales: [],
    since,
    primaryOpenDay: 0,
    restrictedOn: 0,
    restrictedUntil: 0,
    awaitingIpo: false,
    halts: [],
    reopening: null,
    haltState: null,
    haltReason: null,
    haltedAt: 0,
    bidBeforeHalt: NO_PRICE,
  }
}

export function newToday(): Today {
  return {
    opened: false,
    closed: false,
    officialOpen: NO_PRICE,
    officialClose: NO_PRICE,
    closingHaltAt: 0,
    closeBefore: null,
    volume: 0,
    approvals: [],
    away: [],
    reference: NO_PRICE,
    referenceAt: 0,
    meanFrom: 0,
    tapeLower: NO_PRICE,
    tapeUpper: NO_PRICE,
    lower: NO_PRICE,
    upper: NO_PRICE,
    bandReference: NO_PRICE,
    limitState: 'none',
    limitSince: 0,
    auctionUpdatedAt: 0,
    indicatedAt: 0,
    sampledPrice: NO_PRICE,
    sampledFor: 0,
  }
}

/** When each of a symbol's timers is due. */
export type Due = Record<'settle' | 'auction' | 'bands' | 'limitState' | 'feed', Time>

export function nothingDue(): Due {
  return { settle: NEVER, auction: NEVER, bands: NEVER, limitState: NEVER, feed: NEVER }
}

/** One symbol: its books, its prices and its state. */
export class Listing {
  readonly symbol: string
  today = newToday()
  sales = new Sales()
  due = nothingDue()
  /** False until something happens to it today. An idle symbol has no timers: its day is worked out when it is read. */
  isActive = false
  roundLot: Shares = 100

  bids = new BookSide(true)
  asks = new BookSide(false)
  /** The orders that wait, unseen, for the open or an auction, oldest first. `late` has the rows of the late ones. */
  waiting = new Level(NO_PRICE)
  readonly late = new Set<number>()
  /** The prices that the late orders last followed; -1 when they have to be looked at. */
  lateBid: Price = -1
  lateOffer: Price = -1
  /** For each bulk quoting port, the ids of its latest bid and offer. */
  readonly quotes = new Map<number, readonly [bid: number, ask: number]>()
  /** False while none of today's orders is marked Cancel On Halt, so that a halt need not look for one. */
  mayCancelOnHalt = false
  readonly deliveries = new Set<Delivery>()
  readonly routes = new Set<Route>()

  readonly quote = new Quote()
  /** The quote before the command `touchedIn`. */
  readonly quoteBefore = new Quote()
  touchedIn = 0
  touchedAfter: Listing | undefined = undefined
  /** The last sale before the command, timer or auction `referenceFor`. */
  tradeReference: Price = NO_PRICE
  referenceFor = 0
  /** A trade has just set off the short sale restriction, which starts once its command is done. */
  fellTenPercent = false

  constructor(
    readonly index: number,
    public standing: Standing,
  ) {
    this.symbol = standing.info.symbol
  }

  get info(): SymbolInfo {
    return this.standing.info
  }

  /** The latest eligible trade today, else the previous close. */
  get lastSale(): Price {
    return this.sales.lastPrice || this.standing.previousClose
  }

  /** The previous close or, for a symbol without one, today's first trade. */
  get basePrice(): Price {
    return this.standing.previousClose || this.sales.firstPrice
  }

  get hasOrders(): boolean {
    return !(this.waiting.isEmpty && this.bids.isEmpty && this.asks.isEmpty)
  }

  side(buy: boolean): BookSide {
    return buy ? this.bids : this.asks
  }

  /** The band that holds a buy, or a sell, back. */
  band(buy: boolean): Price {
    return buy ? this.today.upper : this.today.lower
  }

  /** Forgets where orders were queued. */
  clearBook(): void {
    this.bids = new BookSide(true)
    this.asks = new BookSide(false)
    this.waiting = new Level(NO_PRICE)
    this.late.clear()
  }
}
