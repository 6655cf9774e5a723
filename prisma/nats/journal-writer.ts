import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Batch, Journal } from '../journal/journal.js'
import { MAX_PART_BYTES } from '../journal/parts.js'
import { messageOf } from '../journal/storage-error.js'
import { type Draft, encodeEntry } from './entry.js'
import type { StreamJournal } from './stream-journal.js'

export interface WriterOptions {
  /** For whoever looks at the stream. */
  readonly name: string
  readonly isMoving?: boolean
  /** How long one message is sent again, and how often. */
  readonly patience?: { readonly totalMs: number; readonly retryMs: number }
}

/** Longer than JetStream takes to elect a leader in place of a dead one. */
const PATIENCE = { totalMs: 12_000, retryMs: 100 }

export class FencedError extends Error {
  constructor() {
    super('another writer has taken over the journal')
  }
}

type Content = Pick<Draft, 'position' | 'lastSeq' | 'isFence' | 'index' | 'isLast' | 'isAudited' | 'body'>

/**
 * One writer's term. Each message names the sequence of the one before, so once anybody else has written, nothing
 * more of this writer's can be stored. After its first failure it writes no more, and only the next fence tells
 * whether the message that it was sending is in the journal.
 */
export class JournalWriter implements Journal {
  /** How many appends have begun, and how many have been acknowledged. */
  begun = 0
  acknowledged = 0
  /** When an append last began or was acknowledged, by `performance.now`. */
  changedAtMs = 0
  /** The batch that asks every node for its state hash. */
  auditedPosition = 0
  /** Why it writes no more. */
  failure: Error | undefined
  readonly term: number
  position: number
  private lastSeq: number
  private sequence: number
  private checksum: number
  private interrupt: ((error: Error) => void) | undefined

  private constructor(
    private readonly journal: StreamJournal,
    private readonly options: WriterOptions,
  ) {
    this.sequence = journal.sequence
    this.term = journal.sequence + 1
    this.position = journal.position
    this.lastSeq = journal.mark.lastSeq
    this.checksum = journal.mark.checksum
  }

  /** Begins a term where `journal` ends. It fails with a `FencedError` if the stream has more. */
  static async fence(journal: StreamJournal, options: WriterOptions): Promise<JournalWriter> {
    const writer = new JournalWriter(journal, options)
    const { position, lastSeq } = writer
    // No two fences are alike, so neither are two writers' parts, which name their fence and chain from it.
    const body = Buffer.from(JSON.stringify({ writer: options.name, nonce: randomUUID() }))
    await writer.put({ position, lastSeq, isFence: true, index: 0, isLast: false, isAudited: false, body })
    return writer
  }

  get isAppending(): boolean {
    return this.begun > this.acknowledged
  }

  async append(batch: Batch): Promise<void> {
    if (this.failure) throw this.failure
    if (this.isAppending || batch.position !== this.position + 1) {
      throw new Error(`batch ${batch.position} is not the next after ${this.position}`)
    }
    this.begun++
    this.changedAtMs = performance.now()
    const isAudited = batch.position === this.auditedPosition
    // One part at a time: a part sent ahead would be stored if another's fence took the place of the one before it.
    for (let index = 0, isLast = false; !isLast; index++) {
      const body = batch.body.subarray(index * MAX_PART_BYTES, (index + 1) * MAX_PART_BYTES)
      isLast = (index + 1) * MAX_PART_BYTES >= batch.body.length
      const position = isLast ? batch.position : this.position
      const lastSeq = isLast ? batch.lastSeq : this.lastSeq
      await this.put({ position, lastSeq, isFence: false, index, isLast, isAudited: isAudited && isLast, body })
    }
    this.position = batch.position
    this.lastSeq = batch.lastSeq
    this.acknowledged++
    this.changedAtMs = performance.now()
  }

  read(afterPosition: number): AsyncIterable<Batch> {
    return this.journal.read(afterPosition, this.position)
  }

  async positionBefore(seq: number): Promise<number> {
    return Math.min(await this.journal.positionBefore(seq), this.position)
  }

  /** A writer with nothing to append would never learn of another's fence. This sets `failure` if there is one. */
  async lookForFence(): Promise<void> {
    if (this.failure || this.isAppending) return
    const { begun, sequence } = this
    const next = await this.journal.stream.get(sequence + 1)
    if (next && this.begun === begun) this.abandon(new FencedError())
  }

  /** Fails the append under way, at once, and all later ones. */
  abandon(error: Error): void {
    this.failure ??= error
    this.interrupt?.(this.failure)
  }

  async close(): Promise<void> {
    this.abandon(new Error('the journal is closed'))
  }

  private async put(content: Content): Promise<void> {
    const sequence = this.sequence + 1
    const isMoving = this.options.isMoving ?? false
    const { position, lastSeq, isFence, index, isLast, isAudited, body } = content
    const { term, checksum: previous } = this
    const draft = { sequence, term, previous, position, lastSeq, isFence, index, isLast, isMoving, isAudited, body }
    const bytes = encodeEntry(draft)
    await new Promise<void>((resolve, reject) => {
      this.interrupt = reject
      this.store(bytes, sequence).then(resolve, (error) => this.abandon(error))
    })
    if (this.failure) throw this.failure
    this.sequence = sequence
    this.checksum = bytes.readUInt32LE(0)
    this.journal.take({ sequence, bytes, body })
  }

  /**
   * Without an acknowledgement, the stream is read. Only a message at `sequence` settles the matter: an empty place
   * does not, since the publish may still be on its way. So it is sent again, and at most one copy can be stored.
   */
  private async store(bytes: Buffer, sequence: number): Promise<void> {
    const { stream } = this.journal
    const { totalMs, retryMs } = this.options.patience ?? PATIENCE
    const deadline = performance.now() + totalMs
    let trouble: unknown = 'it stored the message out of turn'
    for (let isEmpty = true; !this.failure; ) {
      try {
        if (isEmpty && (await stream.publish(bytes, sequence - 1)) === sequence) return
      } catch (error) {
        trouble = error
      }
      const stored = await stream.get(sequence).catch(() => 'unread' as const)
      if (typeof stored === 'object') {
        if (stored.bytes.equals(bytes)) return
        throw new FencedError()
      }
      isEmpty = stored === undefined
      if (performance.now() > deadline) throw new Error(`JetStream does not acknowledge: ${messageOf(trouble)}`)
      await sleep(retryMs)
    }
    throw this.failure
  }
}
