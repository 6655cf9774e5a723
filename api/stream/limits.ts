/** What one connection may cost the venue. */
export interface StreamLimits {
  /** A longer request is refused, and the connection lives on. */
  readonly requestBytes: number
  /** A longer frame is not even read: the connection is closed with 1009. */
  readonly frameBytes: number
  /** With this many requests unanswered, the venue stops reading from the connection until some are. */
  readonly requestsInFlight: number
  /** Each symbol of each public channel counts as one, and so does `*`. */
  readonly subscriptions: number
  /** A connection that has left more than this unread, besides its largest batch, is closed with 4008. */
  readonly backlogBytes: number
  /** How many past messages a replay reads at a time. */
  readonly replayPage: number
  /** With cancel on disconnect, a connection that answers none of this many pings, a second apart, is cut. */
  readonly unansweredPings: number
}

export const STREAM_LIMITS: StreamLimits = {
  requestBytes: 128 * 1024,
  frameBytes: 1024 * 1024,
  requestsInFlight: 1000,
  subscriptions: 10_000,
  backlogBytes: 8 * 1024 * 1024,
  replayPage: 500,
  unansweredPings: 4,
}
