import type { Duplex } from 'node:stream'
import type { WebSocket } from 'ws'
import { type Credential, keyCredential, unknownKey } from '../auth/access.js'
import { Meter } from '../metrics/meter.js'
import { RateLimits } from '../routes/rate-limits.js'
import type { Venue } from '../sequencer/venue.js'
import { SYSTEM_CLOCK, type WallClock } from '../sequencer/wall-clock.js'
import { STREAM_LIMITS, type StreamLimits } from './limits.js'
import { Switchboard } from './switchboard.js'

interface TestOptions {
  readonly limits?: Partial<StreamLimits>
  readonly wall?: WallClock
  readonly logFault?: (error: unknown) => void
}

/** The real stream without an HTTP server, for sockets that a test makes itself. */
export function testSwitchboard(
  venue: Venue,
  { limits, wall = SYSTEM_CLOCK, logFault = console.error }: TestOptions = {},
) {
  const switchboard = new Switchboard({
    venue,
    limits: { ...STREAM_LIMITS, ...limits },
    rateLimits: new RateLimits(wall, false),
    meter: new Meter(),
    relay: undefined,
    logFault,
  })
  const identify = ({ keyHash }: Credential) => {
    const principal = venue.views.principal(keyHash)
    if (principal) return principal
    throw unknownKey()
  }
  return {
    connect(socket: WebSocket, transport: Duplex, key?: string): void {
      const credential = key === undefined ? undefined : keyCredential(key)
      switchboard.connect(socket, transport, { address: 'test', credential, identify, hasExpired: () => false })
    },
    beat: () => switchboard.beat(),
    close: () => switchboard.close(),
  }
}
