import type { Batch } from '../../prisma/journal/journal.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { type ClusterStores, hearJournal } from '../../prisma/nats/cluster-stores.js'
import type { Mark } from '../../prisma/nats/cursor.js'
import type { Stored } from '../../prisma/nats/stream.js'
import type { Log } from '../sequencer/log.js'
import type { Observer } from '../sequencer/venue.js'
import { Arrivals } from './arrivals.js'
import { JournalView } from './journal-view.js'
import { LeaderLink, type LinkOptions, NO_LEADER } from './leader-link.js'
import type { Audit } from './messages.js'
import type { Replica } from './replica.js'
import { BARRIER_MS } from './timing.js'

export interface FollowerOptions extends Pick<LinkOptions, 'node' | 'hangUp'> {
  readonly stores: ClusterStores
  readonly replica: Replica
  readonly audience: Observer
  readonly applied: (batch: Batch) => void
  readonly audited: (audit: Audit) => void
  readonly log: Log
}

/** Keeps a replica at the end of the journal, and a line open to whoever wrote the last fence. */
export class Follower {
  link: LeaderLink | undefined
  readonly replica: Replica
  private readonly arrivals = new Arrivals()
  private readonly stopHearing: () => void
  private hasHeard = false
  private isStopped = false

  constructor(private readonly options: FollowerOptions) {
    const { broker, journal } = options.stores
    this.replica = options.replica
    journal.listener = (mark, batch) => this.follow(mark, batch)
    this.stopHearing = hearJournal(broker, (stored) => this.hear(stored))
    this.follow(journal.mark, undefined)
  }

  /** Why its state may not be shown, if that is so. */
  get fault(): string | undefined {
    const difference = this.replica.spoiled ?? this.replica.difference
    if (difference !== undefined) return `This release decides differently from the journal: ${difference}`
    if (this.options.stores.journal.mark.isMoving) {
      return 'A data folder is being moved into this cluster; if that has stopped, run curbstone move again'
    }
    return this.replica.position === 0 ? 'The venue is being founded' : undefined
  }

  get trouble(): string | undefined {
    return this.fault ?? (this.link ? this.link.trouble : NO_LEADER)
  }

  /** Whether it has heard the journal grow since the last call, and missed nothing. Then it need not ask the stream. */
  takePulse(): boolean {
    const isInStep = this.hasHeard && this.replica.position === this.options.stores.journal.position
    this.hasHeard = false
    return isInStep
  }

  /** Applies all that the stream has, whether it was heard of or not. */
  async catchUp(): Promise<void> {
    const { journal } = this.options.stores
    await journal.readOn()
    while (!this.isStopped && this.replica.spoiled === undefined && this.replica.position < journal.position) {
      for await (const batch of new JournalView(journal, () => journal.position).read(this.replica.position)) {
        this.apply(batch)
      }
    }
  }

  /** Resolves with whether it has applied the batch in time. */
  async reach(position: number): Promise<boolean> {
    return this.replica.position >= position || (!this.isStopped && this.arrivals.wait(position, BARRIER_MS))
  }

  stop(): void {
    if (this.isStopped) return
    this.isStopped = true
    this.options.stores.journal.listener = undefined
    this.stopHearing()
    this.link?.close()
    this.link = undefined
    this.arrivals.giveUp()
  }

  /** Whatever goes wrong here goes wrong again in the next `catchUp`, which reports it. */
  private hear(stored: Stored): void {
    const { journal } = this.options.stores
    try {
      this.hasHeard = journal.take(stored)
      if (!this.hasHeard) journal.readOn().catch(() => undefined)
    } catch (error) {
      this.hasHeard = false
      this.options.log(`A message of the journal was passed over (${messageOf(error)}).`, { level: 'debug' })
    }
  }

  private follow({ term, isAudited }: Mark, batch: Batch | undefined): void {
    const { stores, node, hangUp, audited } = this.options
    if (term !== 0 && term !== this.link?.term) {
      this.link?.close()
      this.link = new LeaderLink({ broker: stores.broker, node, term, hangUp, reach: (to) => this.reach(to) })
    }
    if (batch && this.apply(batch) && isAudited && this.fault === undefined) audited(this.replica.audit())
  }

  private apply(batch: Batch): boolean {
    const { replica } = this
    if (this.isStopped || replica.spoiled !== undefined || batch.position !== replica.position + 1) return false
    replica.apply(batch, this.options.audience)
    if (replica.spoiled !== undefined) return false
    this.options.applied(batch)
    this.arrivals.reached(batch.position)
    return true
  }
}
