import type { Command, Event, Time } from '../../engine/index.js'
import type { Batch, Journal } from '../../prisma/journal/journal.js'
import { RecordWriter } from '../../prisma/journal/record-codec.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { Log } from './log.js'
import { HeldAnswer, Outbox, type Release } from './outbox.js'

/** Past this, commands wait for the disk before they are applied. */
export const MAX_GATHERED_BYTES = 4 * 1024 * 1024

/** Enough to be worth a write of their own, while the disk is idle and more requests are still being read. */
const EARLY_WRITE_RECORDS = 32

export interface CommitListener {
  /** The venue's state is now exactly what this batch leads to. */
  sealed(batch: Batch, records: number): void
  durable(batch: Batch): void
  failed(reason: string): void
}

/** One append is in flight while the next batch gathers. Whatever is told waits for all that was added before it. */
export class GroupCommit {
  /** The answers that wait for the disk. */
  waiting = 0
  private readonly body = new RecordWriter()
  private records = 0
  private gathering: Release[] = []
  private writing: Release[] | undefined
  private failure: string | undefined
  private readonly outbox: Outbox

  constructor(
    private readonly journal: Journal,
    private lastSeq: number,
    private readonly listener: CommitListener,
    log: Log,
  ) {
    this.outbox = new Outbox(log)
  }

  get hasRoom(): boolean {
    return this.body.length < MAX_GATHERED_BYTES
  }

  addCommand(time: Time, command: Command, events: readonly Event[]): void {
    this.body.command(time, command, events)
    if (events.length > 0) this.lastSeq = events[events.length - 1]?.seq ?? this.lastSeq
    this.added()
  }

  addReceipt(text: string): void {
    this.body.receipt(text)
    this.added()
  }

  /** Between two requests. Otherwise a busy venue would work and wait for the disk in turns, and never do both at once. */
  writeEarly(): void {
    if (this.records >= EARLY_WRITE_RECORDS) this.write()
  }

  whenDurable(release: Release): void {
    const held = this.records > 0 ? this.gathering : this.writing
    if (this.failure !== undefined) {
      if (typeof release !== 'function') release.fail(this.failure)
    } else if (held) {
      held.push(release)
      if (typeof release !== 'function') this.waiting++
    } else {
      this.outbox.send([release])
    }
  }

  /** Resolves once all that was added is on disk, or never will be. */
  settled(): Promise<unknown> {
    return new Promise((resolve) => this.whenDurable(new HeldAnswer(undefined, resolve, resolve, 'unavailable')))
  }

  private added(): void {
    // The write waits for the end of this turn of the event loop, to take in the requests that came with this one.
    if (this.records++ === 0 && !this.writing) setImmediate(this.write)
  }

  private readonly write = (): void => {
    if (this.records === 0 || this.writing || this.failure !== undefined) return
    const batch = { position: this.journal.position + 1, lastSeq: this.lastSeq, body: this.body.take() }
    const { records } = this
    const releases = this.gathering
    this.writing = releases
    this.gathering = []
    this.records = 0
    this.journal.append(batch).then(
      () => this.written(batch, releases),
      (error) => this.fail(`the journal could not be written (${messageOf(error)})`),
    )
    this.listener.sealed(batch, records)
  }

  private written(batch: Batch, releases: readonly Release[]): void {
    this.writing = undefined
    this.listener.durable(batch)
    // The disk works on the next batch while this one's answers go out.
    this.write()
    for (const release of releases) if (typeof release !== 'function') this.waiting--
    this.outbox.send(releases)
  }

  private fail(cause: string): void {
    const lost = [...(this.writing ?? []), ...this.gathering]
    this.failure = `The venue has stopped: ${cause}`
    this.writing = undefined
    this.gathering = []
    this.records = this.body.length = 0
    this.waiting = 0
    this.listener.failed(this.failure)
    for (const release of lost) if (typeof release !== 'function') release.fail(this.failure)
  }
}
