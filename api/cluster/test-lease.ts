import type { Test } from 'tap'
import type { Holder, LeaseRecord } from '../../prisma/nats/lease.js'
import { Tenure } from './tenure.js'

export class MemoryLease {
  record: LeaseRecord = { revision: 0, holder: undefined }
  losesAnswers = false

  async read(): Promise<LeaseRecord> {
    return this.record
  }

  async write(holder: Holder | undefined, revision: number): Promise<number | undefined> {
    if (revision !== this.record.revision) return undefined
    this.record = { revision: revision + 1, holder }
    if (this.losesAnswers) throw new Error('timeout')
    return revision + 1
  }

  /** From whoever has it, until the test ends. */
  async takeFor(t: Test, node: string): Promise<Tenure> {
    const tenure = await Tenure.take(this, this.record, node)
    if (!tenure) throw new Error('The lease changed as it was taken')
    t.teardown(() => tenure.giveUp())
    return tenure
  }
}
