/** What HTTP clients may cost the venue. docs/limits.md states each of them. */
export interface HttpLimits {
  /** For an operation without an `x-max-body-bytes` of its own. */
  readonly bodyBytes: number
  /** The request line and headers together. */
  readonly headBytes: number
  /** How long those may take to arrive, and how long a whole request may. */
  readonly headMs: number
  readonly requestMs: number
  /** How long a client may leave a large answer unread. */
  readonly unreadMs: number
  /** Sockets of the stream count too. */
  readonly connections: number
  readonly connectionsFromAddress: number
  /** So many connections beyond either are kept long enough to be told. Any more are dropped without a word. */
  readonly toldWhy: number
  /** Requests that have begun to arrive and are not answered: on one connection, and with one key. */
  readonly pipelined: number
  readonly requestsInFlight: number
  /** What one key's large bodies and unread answers may hold in memory. */
  readonly bytesInFlight: number
}

export const HTTP_LIMITS: HttpLimits = {
  bodyBytes: 1024 * 1024,
  headBytes: 16 * 1024,
  headMs: 10_000,
  requestMs: 60_000,
  unreadMs: 60_000,
  connections: 10_000,
  connectionsFromAddress: 5_000,
  toldWhy: 1_000,
  pipelined: 256,
  requestsInFlight: 2_000,
  bytesInFlight: 64 * 1024 * 1024,
}
