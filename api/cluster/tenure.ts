import { randomUUID } from 'node:crypto'
import type { Lease, LeaseRecord } from '../../prisma/nats/lease.js'
import { SharedTrip } from './shared-trip.js'
import { RENEW_MS } from './timing.js'

/** A node's hold on the lease, which it renews until it is lost or given up. */
export class Tenure {
  /** Who has the lease instead, once that is known. */
  lostTo: string | undefined
  /** When the last renewal that succeeded was sent, by `performance.now`. */
  confirmedAtMs = performance.now()
  /** What the lease tells followers of the journal. */
  position: () => number = () => 0
  private isInDoubt = false
  private isOver = false
  private readonly renewal = new SharedTrip(() => this.renew())
  private readonly renewing = setInterval(() => this.confirm().catch(() => undefined), RENEW_MS)

  private constructor(
    private readonly lease: Pick<Lease, 'read' | 'write'>,
    private readonly claim: string,
    private readonly node: string,
    private revision: number,
  ) {}

  /** Gives nothing if the lease has changed since it was `seen`. */
  static async take(
    lease: Pick<Lease, 'read' | 'write'>,
    seen: LeaseRecord,
    node: string,
  ): Promise<Tenure | undefined> {
    const claim = randomUUID()
    const revision = await lease.write({ claim, node, position: 0 }, seen.revision)
    return revision === undefined ? undefined : new Tenure(lease, claim, node, revision)
  }

  /**
   * Resolves if the lease was still this node's at some moment after the call. Since no node leads without first taking
   * the lease, no other can have acknowledged anything by then.
   */
  confirm(): Promise<void> {
    return this.renewal.join()
  }

  /** Lets another node take over without waiting for the lease to lapse. */
  async giveUp(): Promise<void> {
    clearInterval(this.renewing)
    this.isOver = true
    // No renewal is under way once this has failed, so the revision is the last.
    await this.confirm().catch(() => undefined)
    if (this.lostTo === undefined && !this.isInDoubt)
      await this.lease.write(undefined, this.revision).catch(() => undefined)
  }

  private async renew(): Promise<void> {
    while (!this.isOver && this.lostTo === undefined) {
      if (this.isInDoubt) await this.look()
      else if (await this.write()) return
    }
    throw new Error(this.lostTo === undefined ? 'it has given up the lease' : `${this.lostTo} has taken the lease`)
  }

  private async write(): Promise<boolean> {
    const sentAtMs = performance.now()
    this.isInDoubt = true
    const holder = { claim: this.claim, node: this.node, position: this.position() }
    const revision = await this.lease.write(holder, this.revision)
    if (revision === undefined) return false
    this.isInDoubt = false
    this.revision = revision
    this.confirmedAtMs = sentAtMs
    return true
  }

  /** A renewal whose answer was lost may have been stored. */
  private async look(): Promise<void> {
    const { revision, holder } = await this.lease.read()
    if (revision < this.revision) throw new Error('JetStream shows an older lease than it has acknowledged')
    if (holder?.claim !== this.claim) this.lostTo = holder?.node ?? 'somebody'
    this.revision = revision
    this.isInDoubt = false
  }
}
