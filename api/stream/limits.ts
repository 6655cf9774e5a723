const KIB = 1024
const MIB = 1024 * KIB

/** What connections may cost the venue. docs/stream.md says what happens beyond each. */
export const STREAM_LIMITS = {
  /** A longer request is refused, and the connection lives on. */
  requestBytes: 128 * KIB,
  /** A longer message is not even read. */
  frameBytes: MIB,
  /** With this many requests unanswered, or this many bytes of them, a connection is not read until some are. */
  requestsInFlight: 1_000,
  bytesInFlight: 2 * MIB,
  /** Over all of a port's connections. It is half of what the venue lets wait, so one port cannot shut out the rest. */
  portRequestsInFlight: 10_000,
  /** For a connection, and for all together. Each symbol of each public channel counts as one, and so does `*`. */
  subscriptions: 10_000,
  allSubscriptions: 1_000_000,
  /** What a connection may leave unread besides its largest batch, and for how long it may leave anything. */
  backlogBytes: 8 * MIB,
  backlogSeconds: 30,
  /** How long a closed connection has to read what is left, and the code. */
  closingSeconds: 30,
  /** Unread messages and unanswered or unfinished requests, over all connections. */
  allHeldBytes: 512 * MIB,
  /** Fewer than the server's connections, so that REST always has some. */
  connections: 8_000,
  /** For one port or operator. */
  keyConnections: 2_000,
  anonymousConnections: 5_000,
  /** Without a key, from one address. */
  addressConnections: 2_000,
  /** How long a connection may have neither a key nor a subscription. */
  strangerSeconds: 30,
  failedSignIns: 5,
  pingsPerSecond: 100,
  /** With cancel on disconnect, a connection that answers none of this many pings, a second apart, is cut. */
  unansweredPings: 4,
  /** How many past messages a replay reads at a time. */
  replayPage: 500,
}

export type StreamLimits = Readonly<typeof STREAM_LIMITS>

/** What `ws` must be told. The stream writes its own frames and pongs, so nothing may be compressed. */
export function socketOptions({ frameBytes, closingSeconds }: StreamLimits) {
  return { maxPayload: frameBytes, closeTimeout: closingSeconds * 1_000, autoPong: false, perMessageDeflate: false }
}
