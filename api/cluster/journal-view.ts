import { setImmediate as nextLoop } from 'node:timers/promises'
import type { Batch, Journal } from '../../prisma/journal/journal.js'
import { messageOf, StorageError } from '../../prisma/journal/storage-error.js'
import { VenueError } from '../sequencer/venue.js'

/** Batches that are in memory come without a wait, and the lease and the network need their turns meanwhile. */
const BUSY_MS = 20

interface Source extends Pick<Journal, 'positionBefore'> {
  read(afterPosition: number, through: number): AsyncIterable<Batch>
}

/** A journal as far as `end` says, for code that reads any journal. */
export class JournalView implements Journal {
  constructor(
    private readonly journal: Source,
    private readonly end: () => number,
  ) {}

  get position(): number {
    return this.end()
  }

  async *read(afterPosition: number): AsyncIterable<Batch> {
    let restedAtMs = performance.now()
    try {
      for await (const batch of this.journal.read(afterPosition, this.position)) {
        yield batch
        if (performance.now() - restedAtMs < BUSY_MS) continue
        await nextLoop()
        restedAtMs = performance.now()
      }
    } catch (error) {
      refuse(error)
    }
  }

  async positionBefore(seq: number): Promise<number> {
    return Math.min(await this.journal.positionBefore(seq).catch(refuse), this.position)
  }

  async append(): Promise<void> {
    throw new Error('Only the leader writes the journal')
  }

  async close(): Promise<void> {}
}

function refuse(error: unknown): never {
  if (error instanceof StorageError) throw error
  throw new VenueError('unavailable', `The journal cannot be read (${messageOf(error)}); try again shortly`)
}
