import { Connection } from '../sqlite/connection.js'
import type { Batch, Journal } from './journal.js'
import { isIntact, type Part, partsOf } from './parts.js'
import { codeOf, messageOf, NewerFormatError, StorageError } from './storage-error.js'

export const JOURNAL_FORMAT = 1

// A part's row id holds its batch's position and its own index, so that an append has no second index to write.
const MAX_PARTS = 4_096
const PAGE_ROWS = 1_024
const PAGE_BYTES = 2 * 1024 * 1024

const CREATE = `
  BEGIN;
  CREATE TABLE parts (
    id INTEGER PRIMARY KEY,
    is_last INTEGER NOT NULL,
    last_seq INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    body BLOB NOT NULL
  );
  PRAGMA user_version = ${JOURNAL_FORMAT};
  COMMIT`

interface Row {
  readonly id: number
  readonly is_last: number
  readonly last_seq: number
  readonly checksum: number
  readonly body: Uint8Array
}

interface RowSize {
  readonly id: number
  readonly bytes: number
}

export class SqliteJournal implements Journal {
  position = 0
  /** The bytes of an unfinished batch that opening dropped. */
  droppedBytes = 0
  /** After a failed write nobody knows what the file holds, until it is opened again. */
  private state: 'ready' | 'writing' | 'broken' = 'ready'

  private constructor(
    private readonly file: string,
    private readonly writer: Connection,
    /** Reads have a connection of their own, so that they never hold up an append. */
    private readonly reader: Connection,
  ) {}

  static async open(file: string): Promise<SqliteJournal> {
    let writer: Connection | undefined
    let reader: Connection | undefined
    try {
      writer = await Connection.open(file, { synchronous: 'FULL' })
      await prepareFormat(writer, file)
      reader = await Connection.open(file, { synchronous: 'FULL' })
      const journal = new SqliteJournal(file, writer, reader)
      await journal.findEnd()
      return journal
    } catch (error) {
      await reader?.close()
      await writer?.close()
      if (error instanceof StorageError) throw error
      throw new StorageError(`The journal ${file} cannot be opened: ${messageOf(error)}`)
    }
  }

  async append(batch: Batch): Promise<void> {
    if (this.state !== 'ready') {
      throw new StorageError(`The journal cannot take batch ${batch.position} while it is ${this.state}`)
    }
    if (batch.position !== this.position + 1) {
      throw new StorageError(`The journal's next batch is ${this.position + 1}, not ${batch.position}`)
    }
    const parts = partsOf(batch)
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
  }

  async *read(afterPosition: number): AsyncIterable<Batch> {
    let position = afterPosition + 1
    let pieces: Uint8Array[] = []
    while (position <= this.position) {
      for (const part of await this.page(position, pieces.length)) {
        if (part.position !== position || part.index !== pieces.length) throw this.damaged(position, 'it is missing')
        if (!isIntact(part)) throw this.damaged(position, 'its checksum is wrong')
        pieces.push(part.body)
        if (!part.isLast) continue
        yield { position, lastSeq: part.lastSeq, body: pieces.length === 1 ? part.body : Buffer.concat(pieces) }
        position++
        pieces = []
      }
    }
  }

  async positionBefore(seq: number): Promise<number> {
    let low = 0
    let high = this.position
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      const row = await this.reader.get<Pick<Row, 'last_seq'>>('SELECT last_seq FROM parts WHERE id = ?', [
        rowId(middle),
      ])
      if (!row) throw this.damaged(middle, 'it is missing')
      if (row.last_seq <= seq) low = middle
      else high = middle - 1
    }
    return low
  }

  async close(): Promise<void> {
    await this.reader.close()
    await this.writer.close()
  }

  /** A batch without its last part was never acknowledged, and is dropped. One with it may have been, and must be whole. */
  private async findEnd(): Promise<void> {
    const last = await this.writer.get<Row>('SELECT * FROM parts ORDER BY id DESC LIMIT 1')
    if (!last) return
    const part = partOf(last)
    // With its flag lost, a last part would pass for the end of a torn batch.
    const isWhole = part.isLast || isIntact({ ...part, isLast: true })
    this.position = isWhole ? part.position : part.position - 1
    for await (const _ of this.read(Math.max(0, this.position - 1)));
    if (isWhole) return
    const from = [rowId(part.position)]
    const torn = await this.writer.get<{ bytes: number }>(
      'SELECT sum(length(body)) bytes FROM parts WHERE id >= ?',
      from,
    )
    this.droppedBytes = torn?.bytes ?? 0
    await this.writer.run('DELETE FROM parts WHERE id >= ?', from)
  }

  /** At least one part, from the one named on. */
  private async page(position: number, index: number): Promise<Part[]> {
    const from = rowId(position) + index
    try {
      const sizes = await this.reader.all<RowSize>(
        `SELECT id, length(body) bytes FROM parts WHERE id >= ? AND id < ? ORDER BY id LIMIT ${PAGE_ROWS}`,
        [from, rowId(this.position + 1)],
      )
      const last = lastThatFits(sizes)
      if (!last) throw this.damaged(position, 'it is missing')
      const rows = await this.reader.all<Row>('SELECT * FROM parts WHERE id BETWEEN ? AND ? ORDER BY id', [
        from,
        last.id,
      ])
      return rows.map(partOf)
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_CORRUPT') throw error
      throw this.damaged(position, 'SQLite cannot read it or a batch soon after it')
    }
  }

  private damaged(position: number, how: string): StorageError {
    return new StorageError(
      `The journal ${this.file} is damaged at batch ${position}: ${how}; restore it from a backup`,
    )
  }
}

async function prepareFormat(connection: Connection, file: string): Promise<void> {
  const format = (await connection.get<{ user_version: number }>('PRAGMA user_version'))?.user_version ?? 0
  if (format > JOURNAL_FORMAT) throw new NewerFormatError(file, format, JOURNAL_FORMAT)
  if (format === 0) await connection.exec(CREATE)
}

function lastThatFits(sizes: readonly RowSize[]): RowSize | undefined {
  let total = 0
  for (const size of sizes) {
    total += size.bytes
    if (total >= PAGE_BYTES) return size
  }
  return sizes.at(-1)
}

function rowId(position: number): number {
  return position * MAX_PARTS
}

function partOf({ id, is_last, last_seq, checksum, body }: Row): Part {
  const position = Math.floor(id / MAX_PARTS)
  return { position, index: id % MAX_PARTS, isLast: is_last === 1, lastSeq: last_seq, checksum, body }
}
