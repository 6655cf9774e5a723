import { Connection } from '../sqlite/connection.js'
import { Archiver, type ArchiverOptions } from './archiver.js'
import type { Batch, Journal } from './journal.js'
import { JournalReader } from './journal-reader.js'
import { CREATE_TABLES, knownFormat, MAX_PARTS, rowId } from './journal-tables.js'
import { partsOf } from './parts.js'
import { mayBeFull, messageOf, reasonOf, StorageError } from './storage-error.js'

/** A long read, such as a backup's, makes the log grow. It shrinks to this afterwards. */
const LOG_BYTES = 16 * 1024 * 1024

export interface JournalOptions extends ArchiverOptions {
  readonly partBytes?: number
}

/** The embedded journal: its latest batches in one SQLite file, and the older ones in archives beside it. */
export class SqliteJournal extends JournalReader implements Journal {
  /** The bytes of an unfinished batch that opening dropped. */
  droppedBytes = 0
  /** After a failed write nobody knows what the file holds, until it is opened again. */
  private state: 'ready' | 'writing' | 'broken' = 'ready'
  private readonly archiver: Archiver

  private constructor(
    file: string,
    private readonly writer: Connection,
    /** Reads have a connection of their own, so that they never hold up an append. */
    private readonly reader: Connection,
    private readonly options: JournalOptions,
  ) {
    super(file, reader)
    this.archiver = new Archiver(this, reader, writer, options)
  }

  static async open(file: string, options: JournalOptions = {}): Promise<SqliteJournal> {
    let writer: Connection | undefined
    let reader: Connection | undefined
    try {
      writer = await Connection.open(file, { synchronous: 'FULL' })
      if ((await knownFormat(writer, file)) === 0) await writer.exec(CREATE_TABLES)
      await writer.all(`PRAGMA journal_size_limit = ${LOG_BYTES}`)
      reader = await Connection.open(file, { synchronous: 'FULL' })
      const journal = new SqliteJournal(file, writer, reader, options)
      if ((await journal.findEnd()).isTorn) await journal.dropTornBatch()
      return journal
    } catch (error) {
      await reader?.close()
      await writer?.close()
      if (error instanceof StorageError) throw error
      const why = mayBeFull(error) ? `${reasonOf(error)}; make room and start again` : messageOf(error)
      throw new StorageError(`The journal ${file} cannot be opened: ${why}`)
    }
  }

  async append(batch: Batch): Promise<void> {
    if (this.state !== 'ready') {
      throw new StorageError(`The journal cannot take batch ${batch.position} while it is ${this.state}`)
    }
    if (batch.position !== this.position + 1) {
      throw new StorageError(`The journal's next batch is ${this.position + 1}, not ${batch.position}`)
    }
    const parts = partsOf(batch, this.options.partBytes)
    if (parts.length > MAX_PARTS) throw new StorageError(`Batch ${batch.position} is too large for the journal`)
    this.state = 'writing'
    try {
      for (const { position, index, isLast, lastSeq, checksum, body } of parts) {
        const values = [rowId(position) + index, Number(isLast), lastSeq, checksum, body]
        await this.writer.run('INSERT INTO parts VALUES (?, ?, ?, ?, ?)', values)
      }
    } catch (error) {
      this.state = 'broken'
      throw error
    }
    this.state = 'ready'
    this.position = batch.position
    this.archiver.appended(batch.body.length)
  }

  /** Resolves once all that is due has moved to archives, or failed to. */
  archived(): Promise<void> {
    return this.archiver.idle()
  }

  async close(): Promise<void> {
    await this.archiver.close()
    await this.reader.close()
    await this.writer.close()
  }

  private async dropTornBatch(): Promise<void> {
    const from = [rowId(this.position + 1)]
    const sql = 'SELECT sum(length(body)) bytes FROM parts WHERE id >= ?'
    this.droppedBytes = (await this.writer.get<{ bytes: number }>(sql, from))?.bytes ?? 0
    await this.writer.run('DELETE FROM parts WHERE id >= ?', from)
  }
}
