import type {
  ClockRate,
  CommandOf,
  CommandType,
  Event,
  EventOf,
  MarketChange,
  OrderEvent,
  OrderTerms,
  Outcome,
  Time,
  Views,
} from '../../engine/index.js'
import type { ClearingRecord, LedgerReads } from '../../prisma/ledger/ledger.js'
import type { Latency } from '../metrics/latency.js'

/** What a request may do with the engine during its turn. Nothing else runs between two of its calls. */
export interface Turn {
  /** Applies a command now, at the clock's time. A refused one changes nothing and is not journaled. */
  apply<T extends CommandType>(command: CommandOf<T>): Outcome<T>
  readonly views: Views
  /** Lets other requests in between the bounded pieces of a long job. */
  pause(): Promise<void>
  /** Moves the clock in bounded ticks, letting reads in between them. Other commands wait until it has arrived. */
  advanceTo(time: Time): Promise<void>
}

/** Makes a request safe to repeat: for the rest of the trading day, a repeat gets the first answer. */
export interface Retry {
  /** `port:7` or `operator:2`. */
  readonly owner: string
  readonly key: string
  /** A digest of the request. The same key with another digest is refused. */
  readonly digest: string
}

/** An order event with the terms of its order: all that the `orders` channel and an order's history need. */
export interface OrderRecord {
  readonly event: OrderEvent
  readonly terms: OrderTerms
}

/** The public channels. Each is numbered by symbol, and `status` also for the market as a whole (the symbol ''). */
export type PublicChannel = 'book' | 'quotes' | 'trades' | 'status' | 'auction'

export interface AppliedCommand {
  readonly time: Time
  readonly events: readonly Event[]
  readonly changes: readonly MarketChange[]
}

export interface Observer {
  /**
   * Called straight after each journaled command, while `views` still shows its result. Nothing may be told yet:
   * the function returned, if any, is called once the command is on disk, in order with answers and reads.
   */
  applied(command: AppliedCommand, views: Views): (() => void) | undefined
}

/** Past events, from the ledger and the part of the journal that is not in it yet. Only durable ones, oldest first. */
export interface History {
  ofMember(mpid: string, afterSeq: number, limit: number): Promise<OrderRecord[]>
  ofOrder(orderId: number): Promise<OrderRecord[]>
  clearing(recipient: string, afterSeq: number, limit: number): Promise<ClearingRecord[]>
  routes(afterSeq: number, limit: number): Promise<EventOf<'route' | 'route_closed'>[]>
  events(afterSeq: number, limit: number): Promise<Event[]>
}

/** Where a process stands in its venue. An embedded venue is `single`, with no name and no lag. */
export interface Standing {
  readonly role: 'single' | 'leader' | 'follower'
  readonly node: string | null
  /** The durable batches that it knows of and has yet to apply. */
  readonly lag: number
}

export type VenueHealth = Standing & ({ readonly ready: true } | { readonly ready: false; readonly reason: string })

/** Positions count batches. */
export interface VenueGauges {
  /** The last batch that was sealed, durable or not. On a follower, the last that was applied. */
  readonly journalPosition: number
  readonly durablePosition: number
  readonly ledgerPosition: number
  /** Requests that wait for their turn, the disk or the leader. */
  readonly waiting: number
  /** From a batch's sealing to its being durable. */
  readonly journalWrites: Latency
}

/** The running exchange, as routes and the stream see it. It fails with a `VenueError`. */
export interface Venue {
  /**
   * Runs `work` in its turn, and resolves with its answer once all that it applied or saw is on disk.
   * It holds the engine meanwhile, so it may await only the turn's own `pause` and `advanceTo`. With `retry`, the answer must be JSON: it is journaled in the same batch as the last command.
   */
  execute<T>(work: (turn: Turn) => T | Promise<T>, retry?: Retry): Promise<T>
  /** Runs `view` now, at the clock's time, and resolves once all that it saw is on disk. */
  read<T>(view: (views: Views) => T): Promise<T>
  /** Resolves once the ledger holds everything acknowledged before the call. */
  ledger(): Promise<LedgerReads>
  readonly history: History
  /** The engine as it is, durable or not: for checking keys, never for answers. Do not keep it: a cluster node may replace it. */
  readonly views: Views
  /** The latest number on a public channel, as of the latest applied command. It never starts again. */
  feedSeq(channel: PublicChannel, symbol: string): number
  observe(observer: Observer): () => void
  /** The clock's time and rate. */
  clock(): { readonly time: Time; readonly rate: ClockRate }
  health(): VenueHealth
  gauges(): VenueGauges
}

export class VenueError extends Error {
  constructor(
    /** With `unavailable` nothing was done. With `outcome_unknown` the command may or may not be on disk. */
    readonly code: 'unavailable' | 'outcome_unknown' | 'idempotency_key_reused' | 'resume_too_old',
    detail: string,
  ) {
    super(detail)
  }
}
