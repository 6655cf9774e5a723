import type { RateLimits } from '../routes/rate-limits.js'
import type { Venue } from '../sequencer/venue.js'
import type { Disconnects } from './disconnects.js'
import type { Feeds } from './feeds.js'
import type { StreamLimits } from './limits.js'

/** What all of a server's connections share. */
export interface StreamContext {
  readonly venue: Venue
  readonly feeds: Feeds
  readonly disconnects: Disconnects
  readonly limits: StreamLimits
  readonly rateLimits: RateLimits
  /** Reports a fault of the server's own. */
  logFault(error: unknown): void
}
