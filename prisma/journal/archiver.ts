import type { Connection } from '../sqlite/connection.js'
import { type Archive, packArchive, readArchive } from './archive-file.js'
import type { Batch } from './journal.js'
import type { JournalReader } from './journal-reader.js'
import { MAX_PARTS, type Queries, rowId } from './journal-tables.js'
import { messageOf } from './storage-error.js'

/** An archive holds this much of the journal. The live file keeps between one and two segments. */
export const SEGMENT_BYTES = 32 * 1024 * 1024
/** Rows are removed on the appends' own connection, in this many pieces, so that no append waits for more than one. */
const TRIM_PIECES = 32
/** After a failure, this share of a segment is appended before the next try. */
const RETRY_SHARE = 1 / 8

export interface ArchiverOptions {
  readonly segmentBytes?: number
  readonly log?: (message: string, fields?: { readonly level: 'error' }) => void
}

/**
 * Moves the journal's oldest batches to archives, in the background. The file is written and read back, then noted in
 * the journal, and only then are the rows removed: a crash between any two steps leaves every batch readable.
 */
export class Archiver {
  private readonly segmentBytes: number
  private readonly log: NonNullable<ArchiverOptions['log']>
  /** How much may be appended before it is worth looking again. */
  private bytesUntilDue = 0
  private working: Promise<void> | undefined
  private isFailing = false
  private isClosed = false

  constructor(
    private readonly journal: JournalReader,
    private readonly reader: Queries,
    private readonly writer: Connection,
    { segmentBytes = SEGMENT_BYTES, log = () => undefined }: ArchiverOptions,
  ) {
    this.segmentBytes = segmentBytes
    this.log = log
  }

  appended(bytes: number): void {
    this.bytesUntilDue -= bytes
    if (this.bytesUntilDue > 0 || this.working || this.isClosed) return
    this.working = this.work().then(() => {
      this.working = undefined
      this.appended(0)
    })
  }

  async idle(): Promise<void> {
    while (this.working) await this.working
  }

  /** A segment that is still being compressed is left for the next start. */
  close(): Promise<void> {
    this.isClosed = true
    return this.idle()
  }

  private async work(): Promise<void> {
    try {
      await this.step()
      if (this.isFailing) this.log('The journal is being archived again.')
      this.isFailing = false
    } catch (error) {
      if (!this.isFailing) {
        this.log(`The journal cannot be archived (${messageOf(error)}). Trading goes on, and its live file grows.`, {
          level: 'error',
        })
      }
      this.isFailing = true
      this.bytesUntilDue = this.segmentBytes * RETRY_SHARE
    }
  }

  private async step(): Promise<void> {
    const archived = await this.journal.archivedThrough()
    await this.trim(archived)
    this.bytesUntilDue = 0
    const end = this.journal.position
    const sql = 'SELECT total(length(body)) bytes FROM parts WHERE id < ?'
    const [live] = await this.reader.all<{ bytes: number }>(sql, [rowId(end + 1)])
    const room = 2 * this.segmentBytes - (live?.bytes ?? 0)
    // The last batch stays, since it tells where the journal ends.
    if (room > 0 || archived + 1 >= end) this.bytesUntilDue += Math.max(room, 1)
    else await this.moveSegment(archived, end - 1)
  }

  private async moveSegment(afterPosition: number, latest: number): Promise<void> {
    const { archive, pieces } = await packArchive(this.segment(afterPosition, latest))
    if (this.isClosed) return
    const { archiveFolder } = this.journal
    await archiveFolder.write(archive, pieces)
    for await (const _ of readArchive(archiveFolder.fileOf(archive), archive, { position: afterPosition }));
    await this.note(archive)
    await this.trim(archive.last)
  }

  private async *segment(afterPosition: number, latest: number): AsyncIterable<Batch> {
    let bytes = 0
    for await (const batch of this.journal.read(afterPosition)) {
      yield batch
      bytes += batch.body.length
      if (bytes >= this.segmentBytes || batch.position >= latest || this.isClosed) return
    }
  }

  private async note({ first, last, lastSeq, batchBytes, fileBytes, checksum }: Archive): Promise<void> {
    const values = [first, last, lastSeq, batchBytes, fileBytes, checksum]
    await this.writer.run('INSERT INTO archives VALUES (?, ?, ?, ?, ?, ?)', values)
  }

  /** SQLite uses the freed pages again, so the file stops growing. */
  private async trim(archived: number): Promise<void> {
    const [oldest] = await this.reader.all<{ id: number }>('SELECT id FROM parts ORDER BY id LIMIT 1')
    if (!oldest) return
    let position = Math.floor(oldest.id / MAX_PARTS) - 1
    const stride = Math.ceil((archived - position) / TRIM_PIECES)
    while (position < archived) {
      position = Math.min(position + stride, archived)
      await this.writer.run('DELETE FROM parts WHERE id < ?', [rowId(position + 1)])
    }
  }
}
