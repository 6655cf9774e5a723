import type { LeaseRecord } from '../../prisma/nats/lease.js'
import { LAPSE_POLLS, RELUCTANCE } from './timing.js'

/** Decides, from a follower's looks at the lease, when it may run for it. */
export class Candidacy {
  private revision: number | undefined
  private unchanged = 0

  /** A `reluctant` node leaves the others time to take even a lease that is free. */
  mayRun({ revision, holder }: LeaseRecord, isReluctant: boolean): boolean {
    this.unchanged = revision === this.revision ? this.unchanged + 1 : 0
    this.revision = revision
    if (isReluctant) return this.unchanged >= RELUCTANCE * LAPSE_POLLS
    return holder === undefined || this.unchanged >= LAPSE_POLLS
  }

  /** For when looks were missed. While JetStream was away, for one, the holder could not renew either. */
  startOver(): void {
    this.revision = undefined
  }
}
