import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { VenueError } from '../sequencer/venue.js'
import { NO_LEADER } from './leader-link.js'
import type { Seat } from './seat.js'
import { SharedTrip } from './shared-trip.js'
import { BARRIER_MS, POLL_MS } from './timing.js'

export const MAX_AT_BARRIER = 20_000
const SLOW = 'This node cannot tell in time that it shows every write; try again shortly'

/** Holds reads until the node shows all that the cluster had acknowledged when they came. Those that wait share one check. */
export class ReadBarrier {
  waiting = 0
  private trouble = SLOW
  private readonly check = new SharedTrip(() => this.isCaughtUp())

  constructor(
    private readonly seat: Pick<Seat, 'leader' | 'follower'>,
    private readonly patienceMs = BARRIER_MS,
  ) {}

  /** It outlasts a change of leader. */
  async pass(): Promise<void> {
    if (this.waiting >= MAX_AT_BARRIER) {
      throw new VenueError('unavailable', `This node has ${MAX_AT_BARRIER} reads waiting; try again shortly`)
    }
    this.waiting++
    let deadline: NodeJS.Timeout | undefined
    // One check can last as long as the leader tries to write a batch.
    const tooLate = new Promise<never>((_, reject) => {
      deadline = setTimeout(() => reject(new VenueError('unavailable', this.trouble)), this.patienceMs)
    })
    try {
      for (let isCaughtUp = false; !isCaughtUp; ) isCaughtUp = await Promise.race([this.check.join(), tooLate])
    } finally {
      clearTimeout(deadline)
      this.waiting--
    }
  }

  private async isCaughtUp(): Promise<boolean> {
    const trouble = await this.catchUp().catch(messageOf)
    this.trouble = trouble ?? SLOW
    if (trouble === undefined) return true
    await sleep(POLL_MS)
    return false
  }

  /** Resolves with what stands in the way, if anything. */
  private async catchUp(): Promise<string | undefined> {
    const { leader, follower } = this.seat
    if (leader) return leader.doubt ?? leader.settle().then(() => undefined)
    if (!follower?.link || follower.fault !== undefined) return follower?.fault ?? NO_LEADER
    const position = await follower.link.barrier().catch(() => undefined)
    if (position === undefined) return NO_LEADER
    return (await follower.reach(position))
      ? undefined
      : 'This node is behind the leader; try again, or on another node'
  }
}
