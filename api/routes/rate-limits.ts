import { type Port, SECOND } from '../../engine/index.js'
import type { WallClock } from '../sequencer/wall-clock.js'
import { type OperationId, Refused } from '../wire/index.js'

/** Requests a second, for a port in production that has no limit of its own. */
export const DEFAULT_RATE_LIMIT = 1_000

type Lane = 'requests' | 'cancels' | 'dead-man renewals'

/** What takes risk off is counted apart, so that no flood of orders can lock it out. */
const LANES: Partial<Record<OperationId, Lane>> = {
  cancelOrder: 'cancels',
  cancelAllOrders: 'cancels',
  setDeadManSwitch: 'dead-man renewals',
}

export function takesRiskOff(operation: OperationId): boolean {
  return LANES[operation] !== undefined
}

/** A request takes a whole `SECOND` of credit, so that the count stays in whole numbers. */
interface Bucket {
  credit: number
  countedAt: number
}

/** A token bucket for each port, which holds one second's requests. REST and the socket draw on the same one. */
export class RateLimits {
  private readonly buckets: Record<Lane, Map<number, Bucket>> = {
    requests: new Map(),
    cancels: new Map(),
    'dead-man renewals': new Map(),
  }

  constructor(
    private readonly wall: Pick<WallClock, 'elapsed'>,
    private readonly production: boolean,
  ) {}

  /** Counts one request, or refuses it with `rate_limited`. */
  take(port: Port, operation?: OperationId): void {
    const own = port.rateLimit ?? (this.production ? DEFAULT_RATE_LIMIT : 0)
    if (own === 0) return
    const lane = (operation && LANES[operation]) ?? 'requests'
    const limit = lane === 'requests' ? own : Math.max(own, DEFAULT_RATE_LIMIT)
    const bucket = this.refilled(lane, port.id, limit)
    if (bucket.credit < SECOND) {
      throw new Refused(
        'rate_limited',
        `this port may send ${limit} ${lane} a second; nothing was done, so send it again`,
      )
    }
    bucket.credit -= SECOND
  }

  private refilled(lane: Lane, portId: number, limit: number): Bucket {
    const now = Math.floor(this.wall.elapsed())
    const full = limit * SECOND
    const bucket = this.buckets[lane].get(portId) ?? { credit: full, countedAt: now }
    bucket.credit = Math.min(full, bucket.credit + (now - bucket.countedAt) * limit)
    bucket.countedAt = now
    this.buckets[lane].set(portId, bucket)
    return bucket
  }
}
