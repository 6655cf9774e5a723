// All that the HTTP app and the stream know of a cluster, so that an embedded venue loads no more of it.
import type { FastifyInstance } from 'fastify'
import type { PassOn } from '../routes/http/passing-on.js'

/** A node's stream, as the cluster drives it. */
export interface Lines {
  /** A number to enter orders under, from the same count as this node's own connections. */
  enroll(): number
  /** Cancels the orders entered under a number, trying again for as long as the venue has no room. */
  cancelOrdersOf(connection: number): Promise<void>
  /**
   * Carries out a trading request that another node received, as `keyHash`, and resolves with the frame that answers
   * it. It takes its turn before it first waits, counts against the rate limit, and never rejects.
   */
  answerFor(keyHash: string, connection: number | undefined, request: string): Promise<string>
  /** Closes, with the code for trying again, the connections that have this number. */
  hangUp(connections: ReadonlySet<number>, reason: string): void
  /** Closes every connection likewise, and forgets all that was waiting to be told: the venue's state is replaced. */
  startAfresh(reason: string): void
  /** Resolves once its connections need the venue no more. It may be called again. */
  close(): Promise<void>
}

export interface StreamRelay {
  attach(lines: Lines): void
  /** Resolves once this node shows every write acknowledged before the call. It fails with a `VenueError`. */
  catchUp(): Promise<void>
  /**
   * Called first for each trading request of a signed-in connection, with its text. On the leader it returns nothing,
   * and the request is carried out here. Otherwise it gives the leader's answering frame, or fails with a `VenueError`.
   */
  passOn(keyHash: string, connection: number | undefined, request: string): Promise<string> | undefined
  /** Called when an enrolled connection has ended. If it returns true, its orders are not this node's to cancel. */
  hungUp(connection: number): boolean
}

export interface Countdowns {
  start(): void
  stop(): void
}

export interface ClusterSeams {
  /** Adds the node's hooks, before any route. The dead-man switches count only while it leads. */
  attach(app: FastifyInstance, switches: Countdowns): void
  readonly passOn: PassOn
  readonly relay: StreamRelay
}
