import { Calendar, type Session } from '../calendar/calendar.js'
import { FIRST_DAY } from '../calendar/dates.js'
import type { ClockRate } from '../commands.js'
import type { Delivery, Route } from '../delivery/holds.js'
import type { Event, Phase } from '../events.js'
import { DEFAULT_FEES, feesOn } from '../fees/schedule.js'
import type { Halt, IndexName } from '../halts/halt.js'
import { Directory } from '../members/directory.js'
import type { Notice, NoticeDraft } from '../notices/notice.js'
import { OrderStore } from '../orders/order-store.js'
import { TermSwitches } from '../orders/term-switches.js'
import type { MultiSymbolEvent, Review } from '../reviews/review.js'
import { DatedRules } from '../rules/dated-rules.js'
import { DEFAULT_SETTINGS } from '../rules/settings.js'
import type { Listing } from '../symbols/listing.js'
import { TradeStore } from '../trades/trade-store.js'
import { type Day, NEVER, type Price, type Time } from '../units.js'
import { Timers } from './timers.js'

/** The latest id or number given out, of each kind. None ever starts again. */
export interface Counters {
  delivery: number
  route: number
  routeSeq: number
  halt: number
  review: number
  multiSymbolEvent: number
  fee: number
  draft: number
  notice: number
}

/** An index today: its latest value, and the deepest breaker level that it has reached. */
export type IndexDay = Record<IndexName, { value: Price; level: number }>

export function newIndexDay(): IndexDay {
  return { sp500: { value: 0, level: 0 }, djia: { value: 0, level: 0 } }
}

const NO_EVENTS: Event[] = []

/** All of the engine's state. The rules are functions of it, in the folders named for them. */
export class Market {
  now: Time = 0
  seq = 0
  runId = 0
  production = false
  clock: ClockRate = 0

  calendar = new Calendar()
  day: Day = 0
  /** The first day of its month. */
  month: Day = 0
  tradingDay: Day = 0
  session: Session | undefined = undefined
  phase: Phase = 'closed'
  /** When a regular-way trade made today settles. */
  settlementDay: Day = 0

  rules = new DatedRules()
  terms = new TermSwitches()
  settings = DEFAULT_SETTINGS
  fees = DEFAULT_FEES
  feesToday = feesOn(DEFAULT_FEES, FIRST_DAY)
  notices: readonly Notice[] = []
  readonly drafts = new Map<number, NoticeDraft>()
  readonly directory = new Directory()

  /** In the order in which they were added. */
  readonly listings: Listing[] = []
  readonly listingBySymbol = new Map<string, Listing>()
  readonly active = new Set<Listing>()
  /** Made when first asked for. */
  sortedSymbols: readonly string[] | undefined = undefined

  readonly orders = new OrderStore(this.listings, this.directory.desks)
  readonly trades = new TradeStore(this.orders, () => this.day)
  firstTradeOfRun = 1
  /** Counts today's arrivals in any queue. */
  rank = 0
  readonly deliveries = new Map<number, Delivery>()
  readonly routes = new Map<number, Route>()
  readonly selfHelp = new Set<string>()

  /** Every halt by its id, and the market-wide ones, oldest first. */
  readonly halts = new Map<number, Halt>()
  marketHalts: readonly Halt[] = []
  indexCloses: Record<IndexName, Map<Day, Price>> = { sp500: new Map(), djia: new Map() }
  indexes = newIndexDay()

  readonly reviews = new Map<number, Review>()
  readonly openReviewByTrade = new Map<number, number>()
  multiSymbolEvents: readonly MultiSymbolEvent[] = []
  counters: Counters = {
    delivery: 0,
    route: 0,
    routeSeq: 0,
    halt: 0,
    review: 0,
    multiSymbolEvent: 0,
    fee: DEFAULT_FEES.length,
    draft: 0,
    notice: 0,
  }

  readonly timers = new Timers()
  /** When the day's next step is due, and the first row that the day's end has yet to expire. */
  dayDue: Time = NEVER
  expiredRows = 0

  /** Counts commands, and what the running one has caused and touched. */
  command = 0
  events: Event[] = []
  /** The latest of a chain, through `touchedAfter`. */
  lastTouched: Listing | undefined = undefined
  /** Counts commands, timers and auctions: all the trades of one have one reference price. */
  occasion = 1

  /** Within a command, counts the changes after which a symbol has settled. The sweep limit is for each. */
  round = 0
  /** The pairs of orders that the running settling has tried in vain. */
  pairsPassed = 0

  /** Set by `absorb`, until the `restart` command. */
  hasLostBook = false

  begin(): void {
    this.command++
    this.round = 0
    this.events = NO_EVENTS
    this.lastTouched = undefined
    this.orders.begin()
  }

  /** Most commands have one event, and an array that is pushed to makes room for seventeen. */
  emit(event: Event): void {
    if (this.events === NO_EVENTS) this.events = [event]
    else this.events.push(event)
  }

  end(): void {
    this.orders.end()
  }

  /** The active symbols, in the order in which they were added. */
  activeListings(): Listing[] {
    return [...this.active].sort((a, b) => a.index - b.index)
  }

  /** Whether a symbol trades continuously now. */
  isTrading(listing: Listing): boolean {
    return this.phase !== 'closed' && listing.standing.haltState === null
  }
}
