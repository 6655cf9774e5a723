import { setImmediate as nextLoop } from 'node:timers/promises'
import type { Batch, Journal, JournalRecord } from '../../prisma/journal/journal.js'
import { decodeRecords, encodeRecords } from '../../prisma/journal/record-codec.js'
import type { SnapshotStore, VenueSnapshot } from '../../prisma/journal/snapshot-store.js'
import { StorageError } from '../../prisma/journal/storage-error.js'
import type { Ledger, LedgerReads } from '../../prisma/ledger/ledger.js'

/** Lets a test decide when a write ends, and how. */
export class Gate {
  private held: Hold | undefined

  hold(): void {
    let open = () => {}
    let fail = (_: Error) => {}
    const passed = new Promise<void>((resolve, reject) => {
      open = resolve
      fail = reject
    })
    passed.catch(() => undefined)
    this.held = { passed, open, fail }
  }

  /** Lets through the writes that wait now, and later ones unless `hold` is called again. */
  open(): void {
    this.held?.open()
    this.held = undefined
  }

  /** Fails writes until `open`. */
  fail(message: string): void {
    if (!this.held) this.hold()
    this.held?.fail(new Error(message))
  }

  async pass(): Promise<void> {
    await this.held?.passed
    await nextLoop()
  }
}

interface Hold {
  readonly passed: Promise<void>
  open(): void
  fail(error: Error): void
}

export class MemoryJournal implements Journal {
  readonly gate = new Gate()

  constructor(readonly batches: Batch[] = []) {}

  get position(): number {
    return this.batches.length
  }

  async append(batch: Batch): Promise<void> {
    await this.gate.pass()
    if (batch.position !== this.position + 1) throw new Error(`Batch ${batch.position} is not the next`)
    this.batches.push(batch)
  }

  async *read(afterPosition: number): AsyncIterable<Batch> {
    yield* this.batches.slice(afterPosition)
  }

  async positionBefore(seq: number): Promise<number> {
    return this.batches.findLastIndex(({ lastSeq }) => lastSeq <= seq) + 1
  }

  async close(): Promise<void> {}

  records(afterPosition = 0): JournalRecord[] {
    return this.batches.slice(afterPosition).flatMap(({ body }) => decodeRecords(body))
  }

  /** Each record as its command's type, or `receipt`. */
  kinds(afterPosition = 0): string[] {
    return this.records(afterPosition).map((record) => ('receipt' in record ? 'receipt' : record.command.type))
  }

  /** Makes the journal one that another release might have written. */
  rewrite(change: (record: JournalRecord) => JournalRecord): void {
    for (const [index, batch] of this.batches.entries()) {
      this.batches[index] = { ...batch, body: encodeRecords(decodeRecords(batch.body).map(change)) }
    }
  }
}

export class MemorySnapshots implements SnapshotStore {
  readonly gate = new Gate()

  constructor(readonly stored = new Map<number, VenueSnapshot | 'damaged'>()) {}

  async positions(): Promise<number[]> {
    return [...this.stored.keys()].sort((a, b) => b - a)
  }

  async load(position: number): Promise<VenueSnapshot> {
    const snapshot = this.stored.get(position)
    if (!snapshot || snapshot === 'damaged') throw new StorageError('a checksum is wrong')
    return structuredClone(snapshot)
  }

  async save(snapshot: VenueSnapshot): Promise<void> {
    await this.gate.pass()
    const state: unknown = JSON.parse(JSON.stringify(snapshot.engine.state))
    this.stored.set(snapshot.position, { ...snapshot, engine: { state, pages: snapshot.engine.pages } })
    for (const position of (await this.positions()).slice(2)) this.stored.delete(position)
  }

  async discard(position: number): Promise<void> {
    this.stored.delete(position)
  }
}

/** Keeps only the positions that it was given. */
export class CountingLedger implements Ledger {
  readonly gate = new Gate()
  readonly writes: number[][] = []
  position = 0

  async apply(batches: readonly Batch[]): Promise<void> {
    await this.gate.pass()
    const positions = batches.map(({ position }) => position)
    if (positions.some((position, index) => position !== this.position + 1 + index)) throw new Error('a gap')
    this.writes.push(positions)
    this.position += positions.length
  }

  get reads(): LedgerReads {
    throw new Error('This ledger has no rows to read')
  }

  async close(): Promise<void> {}
}
