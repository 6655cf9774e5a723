import type { StreamRelay } from '../cluster/seams.js'
import type { Meter } from '../metrics/meter.js'
import type { RateLimits } from '../routes/rate-limits.js'
import type { Venue } from '../sequencer/venue.js'
import type { Chores } from './chores.js'
import type { Disconnects } from './disconnects.js'
import type { Dispatch } from './dispatch.js'
import type { Feeds } from './feeds.js'
import type { StreamLimits } from './limits.js'
import type { Tally } from './tally.js'

/** What the stream is given by its server. */
export interface StreamParts {
  readonly venue: Venue
  readonly limits: StreamLimits
  readonly rateLimits: RateLimits
  readonly meter: Meter
  /** Only in a cluster. */
  readonly relay: StreamRelay | undefined
  /** Reports a fault of the server's own. */
  logFault(error: unknown): void
}

/** What all of a server's connections share. */
export interface StreamContext extends StreamParts {
  readonly feeds: Feeds
  readonly disconnects: Disconnects
  readonly dispatch: Dispatch
  readonly chores: Chores
  /** By port id: its open connections, and its trading requests that are not yet answered. */
  readonly portConnections: Tally<number>
  readonly portRequests: Tally<number>
}
