import { setTimeout as sleep } from 'node:timers/promises'
import type { Views } from '../../engine/index.js'
import { StorageError } from '../../prisma/journal/storage-error.js'
import type { Ledger } from '../../prisma/ledger/ledger.js'
import type { HistoryCheck } from '../../prisma/ledger/open-ledger.js'
import type { ClusterStores } from '../../prisma/nats/cluster-stores.js'
import { FencedError, JournalWriter } from '../../prisma/nats/journal-writer.js'
import type { Holder } from '../../prisma/nats/lease.js'
import { Latency } from '../metrics/latency.js'
import { LedgerFeed } from '../sequencer/ledger-feed.js'
import type { VenueOptions } from '../sequencer/running-venue.js'
import { VenueState } from '../sequencer/venue-state.js'
import { SYSTEM_CLOCK } from '../sequencer/wall-clock.js'
import { Audience } from './audience.js'
import { Candidacy } from './candidacy.js'
import { Follower } from './follower.js'
import type { FrontOfHouse } from './front-of-house.js'
import { historyCheck } from './history-check.js'
import { JournalView } from './journal-view.js'
import { type Escort, Leader } from './leader.js'
import type { Audit } from './messages.js'
import { Replica } from './replica.js'
import { Tenure } from './tenure.js'
import { CUT_OFF_MS, POLL_MS } from './timing.js'

/** How often a node that decides differently looks for a snapshot or a restart that would put it right. */
const SECOND_LOOK_POLLS = 10

export interface SeatOptions extends Pick<VenueOptions, 'log' | 'founding'> {
  readonly node: string
  readonly stores: ClusterStores
  /** Called until it has succeeded once, when the journal has its first message. */
  readonly openLedger: (journalId: string, check: HistoryCheck) => Promise<Ledger>
  /** Sees a venue that exists before this node leads it, and may refuse it by throwing. */
  readonly check: (views: Views) => void
  readonly escort: () => Escort
}

/** A node's place in the cluster, and its moves between following and leading. At most one of the two is set. */
export class Seat {
  leader: Leader | undefined
  follower: Follower | undefined
  /** The newest state that the node has had. Between two roles, it may hold what the journal does not. */
  state = new VenueState()
  ledger: Ledger | undefined
  /** A follower's. */
  ledgerFeed: LedgerFeed | undefined
  /** As last seen. */
  holder: Holder | undefined
  audit: Audit | undefined
  readonly audience: Audience
  readonly journalWrites = new Latency()
  private readonly candidacy = new Candidacy()
  private lastLook = { polls: 0, term: 0 }
  private hasChecked = false
  /** The ends of earlier terms, which nothing but a shutdown waits for. */
  private abandoned: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly options: SeatOptions,
    private readonly front: FrontOfHouse,
  ) {
    this.audience = new Audience(options.log)
  }

  /** The last batch that the node shows. */
  get position(): number {
    return this.leader?.position ?? this.follower?.replica.position ?? 0
  }

  /** One round of whatever the node's role asks for. After a failure, the next round starts from where it got to. */
  async step(): Promise<void> {
    if (this.leader) return this.watchOver(this.leader)
    try {
      const follower = await this.soundFollower()
      const isInStep = follower.takePulse()
      if (!isInStep) await follower.catchUp()
      await this.prepare(follower)
      // A leader that is heard writing is alive, whatever the lease shows.
      if (isInStep) return this.candidacy.startOver()
      const tenure = await this.runForLease(follower)
      if (tenure) await this.takeOver(follower, tenure)
    } catch (error) {
      this.candidacy.startOver()
      throw error
    }
  }

  /** Once, after the last `step` and before `leave`. */
  async retire(): Promise<void> {
    if (!this.leader) return
    await this.front.stopLeading()
    await this.leader.retire()
  }

  async leave(): Promise<void> {
    await this.follower?.link?.leave()
    this.stopFollowing()
    await this.abandoned
    await this.ledger?.close()
  }

  private watchOver(leader: Leader): void {
    const isCutOff = leader.countSilence() * POLL_MS > CUT_OFF_MS
    const reason = leader.ending ?? (isCutOff ? 'JetStream does not answer' : undefined)
    if (reason === undefined) return void leader.lookAround()
    this.options.log(`This node no longer leads: ${reason}. It goes on as a follower.`)
    this.leader = undefined
    this.abandoned = Promise.allSettled([this.abandoned, leader.abandon(reason), this.front.stopLeading()]).then(
      () => {},
    )
    this.front.startAfresh()
  }

  private async soundFollower(): Promise<Follower> {
    if (this.follower && (await this.isWorthKeeping(this.follower.replica))) return this.follower
    const { stores, node, log } = this.options
    if (this.follower) this.front.startAfresh()
    this.stopFollowing()
    const replica = await Replica.build(stores, log)
    this.state = replica.state
    this.follower = new Follower({
      stores,
      node,
      log,
      replica,
      audience: this.audience,
      hangUp: (connections) => this.front.hangUp(connections),
      applied: (batch) => this.ledgerFeed?.durable(batch),
      audited: (audit) => this.keep(audit),
    })
    this.lastLook = { polls: 0, term: this.lastLook.term }
    return this.follower
  }

  /** A replica without a book gets one from a later snapshot, or from a leader that began its term with a restart. */
  private async isWorthKeeping({ spoiled, difference, from }: Replica): Promise<boolean> {
    if (spoiled !== undefined) return false
    if (difference === undefined || ++this.lastLook.polls % SECOND_LOOK_POLLS !== 0) return true
    const { journal, snapshots } = this.options.stores
    const [newest = 0] = await snapshots.positions()
    const hasNewLeader = journal.mark.term !== this.lastLook.term && journal.mark.term < journal.sequence
    if (hasNewLeader) this.lastLook.term = journal.mark.term
    return newest <= from && !hasNewLeader
  }

  private async prepare({ replica }: Follower): Promise<void> {
    const { stores, check, log } = this.options
    if (replica.position === 0 || stores.journal.mark.isMoving) return
    if (!this.hasChecked) check(replica.state.engine.views)
    this.hasChecked = true
    const journal = new JournalView(stores.journal, () => replica.position)
    this.ledgerFeed ??= new LedgerFeed(await this.openLedger(), journal, SYSTEM_CLOCK, log, 'reader')
  }

  private async openLedger(): Promise<Ledger> {
    const { journal } = this.options.stores
    this.ledger ??= await this.options.openLedger(await journal.id(), historyCheck(journal))
    return this.ledger
  }

  private async runForLease({ replica }: Follower): Promise<Tenure | undefined> {
    const { stores, node } = this.options
    const seen = await stores.lease.read()
    this.holder = seen.holder
    const mayRun = this.candidacy.mayRun(seen, replica.difference !== undefined)
    if (!mayRun || replica.spoiled !== undefined || stores.journal.mark.isMoving) return undefined
    await this.refuseLostEnd()
    return Tenure.take(stores.lease, seen, node)
  }

  /** The ledger holds only what was durable. New batches at those positions would make a second history. */
  private async refuseLostEnd(): Promise<void> {
    const { journal } = this.options.stores
    const recorded = this.ledger?.position ?? 0
    await journal.readOn()
    if (recorded <= journal.position) return
    throw new StorageError(
      `The journal ends at batch ${journal.position}, but the ledger has batch ${recorded}: NATS has lost acknowledged batches; bring back the server that has them, or empty the database to go on without them`,
    )
  }

  private async takeOver(follower: Follower, tenure: Tenure): Promise<void> {
    try {
      const writer = await this.fence(follower, tenure)
      const ledger = await this.openLedger()
      // A node that took the lease meanwhile, and fenced first, must not go on answering reads by it.
      await tenure.confirm()
      await follower.catchUp()
      const { replica } = follower
      if (replica.position !== writer.position || replica.spoiled !== undefined) {
        throw new Error('its state is not that of the journal at its fence')
      }
      await this.prepare(follower)
      await this.lead(replica, { tenure, writer, ledger })
    } catch (error) {
      await tenure.giveUp()
      throw error
    }
  }

  /** The old leader may still be writing. It stops at its next renewal, or at the fence. */
  private async fence(follower: Follower, tenure: Tenure): Promise<JournalWriter> {
    const { stores, node } = this.options
    for (;;) {
      await follower.catchUp()
      if (stores.journal.mark.isMoving) throw new Error('a move has begun')
      try {
        return await JournalWriter.fence(stores.journal, { name: node })
      } catch (error) {
        if (!(error instanceof FencedError)) throw error
        await sleep(POLL_MS)
        await tenure.confirm()
      }
    }
  }

  private async lead(replica: Replica, term: { tenure: Tenure; writer: JournalWriter; ledger: Ledger }): Promise<void> {
    const { stores, log, founding } = this.options
    this.stopFollowing()
    if (replica.difference !== undefined) this.front.startAfresh()
    term.tenure.position = () => term.writer.position
    try {
      this.leader = await Leader.start({
        ...term,
        snapshots: stores.snapshots,
        recovered: replica,
        audience: this.audience,
        journalWrites: this.journalWrites,
        escort: this.options.escort(),
        audited: (audit) => this.keep(audit),
        log,
        founding,
      })
    } catch (error) {
      this.front.startAfresh()
      throw error
    }
    log(`This node leads, from batch ${replica.position}.`, { level: 'info', term: term.writer.term })
    this.front.startLeading(this.leader)
  }

  private stopFollowing(): void {
    this.follower?.stop()
    this.follower = undefined
    void this.ledgerFeed?.close({ catchUp: false })
    this.ledgerFeed = undefined
  }

  private keep(audit: Audit): void {
    this.audit = audit
    this.options.log(`The state hash after batch ${audit.position} is ${audit.hash}.`, { level: 'info' })
  }
}
