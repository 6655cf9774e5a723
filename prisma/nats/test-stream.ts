import { setImmediate as nextLoop } from 'node:timers/promises'
import type { Batch } from '../journal/journal.js'
import type { Stored, Stream } from './stream.js'

/** What becomes of one publish. A `late` one gets no answer, and reaches the stream at `deliverLate`. */
export type Fate = 'stored' | 'answer_lost' | 'lost' | 'late'

/** A stream in memory that keeps JetStream's rule about the expected sequence, behind a network that a test spoils. */
export class MemoryStream implements Stream {
  readonly name = 'test_journal'
  /** For the next publishes, in turn. After them, `otherwise`. */
  fates: Fate[] = []
  otherwise: Fate = 'stored'
  isReadable = true
  publishes = 0
  private readonly late: (() => unknown)[] = []

  /** Two streams on the same messages are two nodes' views of one. */
  constructor(readonly messages: Buffer[] = []) {}

  async publish(bytes: Uint8Array, expectedLast: number): Promise<number> {
    await nextLoop()
    this.publishes++
    const store = () => expectedLast === this.messages.length && this.messages.push(Buffer.from(bytes))
    const fate = this.fates.shift() ?? this.otherwise
    if (fate === 'late') this.late.push(store)
    if (fate === 'answer_lost') store()
    if (fate !== 'stored') throw new Error('timeout')
    if (store()) return this.messages.length
    throw new Error(`wrong last sequence: ${this.messages.length}`)
  }

  deliverLate(): void {
    for (const store of this.late.splice(0)) store()
  }

  async get(sequence: number): Promise<Stored | undefined> {
    await nextLoop()
    if (!this.isReadable) throw new Error('timeout')
    const bytes = this.messages[sequence - 1]
    return bytes && { sequence, bytes }
  }

  last(): Promise<Stored | undefined> {
    return this.get(this.messages.length)
  }
}

/** A batch with ten events, whose bytes tell it from every other's. */
export function batchAt(position: number, bytes = 20, mark = ''): Batch {
  return { position, lastSeq: 10 * position, body: Buffer.alloc(bytes, `${mark}${position};`) }
}

export async function batchesOf(batches: AsyncIterable<Batch>): Promise<Batch[]> {
  const all: Batch[] = []
  for await (const batch of batches) all.push(batch)
  return all
}

/** `t.same` takes minutes over a megabyte. */
export function isSameBatches(found: readonly Batch[], wanted: readonly Batch[]): boolean {
  const isSame = ({ position, lastSeq, body }: Batch, other: Batch | undefined) =>
    position === other?.position && lastSeq === other.lastSeq && Buffer.compare(body, other.body) === 0
  return found.length === wanted.length && found.every((batch, index) => isSame(batch, wanted[index]))
}
