import { dirname, join } from 'node:path'
import { type After, type Archive, readArchive } from './archive-file.js'
import { ArchiveFolder } from './archive-folder.js'
import type { Batch } from './journal.js'
import { type PartRow, partOf, type Queries, rowId, SELECT_ARCHIVES } from './journal-tables.js'
import { ARCHIVES } from './layout.js'
import { isIntact, type Part } from './parts.js'
import { codeOf, DamageError, DeletedHistoryError } from './storage-error.js'

const PAGE_ROWS = 1_024
const PAGE_BYTES = 2 * 1024 * 1024

interface RowSize {
  readonly id: number
  readonly bytes: number
}

/**
 * Reads the embedded journal, archives included. Batches may move to an archive at any moment, also by another process.
 * The archive is noted before their rows go, so a batch that is not among the rows is looked for there.
 */
export class JournalReader {
  /** The position of the last whole batch; 0 when there is none. */
  position = 0
  readonly archiveFolder: ArchiveFolder

  constructor(
    readonly file: string,
    private readonly queries: Queries,
  ) {
    this.archiveFolder = new ArchiveFolder(join(dirname(file), ARCHIVES))
  }

  async *read(afterPosition: number): AsyncIterable<Batch> {
    let done = afterPosition
    while (done < this.position) {
      const end = this.position
      for await (const batch of this.readRows(done, end)) {
        done = batch.position
        yield batch
      }
      if (done === end) continue
      const archive = await this.archiveWhere('last > ?', done)
      if (!archive || archive.first > done + 1) throw this.damaged(done + 1, 'it is missing')
      for await (const batch of this.readArchived(archive, { position: done })) {
        if (batch.position > this.position) return
        yield batch
      }
      done = archive.last
    }
  }

  async positionBefore(seq: number): Promise<number> {
    let low = await this.archivedThrough()
    const archive = await this.archiveWhere('last_seq > ?', seq)
    if (archive) {
      for await (const { position } of this.readArchived(archive, { position: archive.first - 1, seq })) {
        return position - 1
      }
    }
    const archived = low
    let high = this.position
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      const sql = 'SELECT last_seq FROM parts WHERE id = ?'
      const [row] = await this.queries.all<Pick<PartRow, 'last_seq'>>(sql, [rowId(middle)])
      if (!row && (await this.archivedThrough()) > archived) return this.positionBefore(seq)
      if (!row) throw this.damaged(middle, 'it is missing')
      if (row.last_seq <= seq) low = middle
      else high = middle - 1
    }
    return low
  }

  /** Oldest first, deleted ones too. */
  archives(): Promise<Archive[]> {
    return this.queries.all<Archive>(`${SELECT_ARCHIVES} ORDER BY last`)
  }

  async archivedThrough(): Promise<number> {
    const [row] = await this.queries.all<{ last: number | null }>('SELECT max(last) last FROM archives')
    return row?.last ?? 0
  }

  /** The archives whose files are not there, oldest first: those that an operator has deleted, and the others. */
  async absentArchives(): Promise<{ deleted: Archive[]; missing: Archive[] }> {
    const archives = await this.archives()
    const present = new Set((await this.archiveFolder.spans()).map(({ first, last }) => `${first} ${last}`))
    const givenUp = await this.archiveFolder.givenUpThrough()
    const absent = archives.filter(({ first, last }) => !present.has(`${first} ${last}`))
    return {
      deleted: absent.filter(({ last }) => last <= givenUp),
      missing: absent.filter(({ last }) => last > givenUp),
    }
  }

  /** The journal can be read from after this position. It falls again if deleted archives are put back. */
  async deletedThrough(): Promise<number> {
    return (await this.absentArchives()).deleted.at(-1)?.last ?? 0
  }

  /**
   * Sets `position`, and says whether the parts of an unfinished batch follow it. A batch without its last part was
   * never acknowledged. One with it may have been, and must be whole.
   */
  async findEnd(): Promise<{ isTorn: boolean }> {
    const archived = await this.archivedThrough()
    const [last] = await this.queries.all<PartRow>('SELECT * FROM parts ORDER BY id DESC LIMIT 1')
    const part = last && partOf(last)
    // With its flag lost, a last part would pass for the end of a torn batch.
    const isTorn = part !== undefined && !part.isLast && !isIntact({ ...part, isLast: true })
    this.position = (part?.position ?? 0) - Number(isTorn)
    // The last batch is never archived.
    if (archived > 0 && this.position <= archived) throw this.damaged(archived + 1, 'it is missing')
    for await (const _ of this.read(Math.max(0, this.position - 1)));
    return { isTorn }
  }

  /** Ends at the first batch that is not all there. */
  private async *readRows(afterPosition: number, end: number): AsyncIterable<Batch> {
    let position = afterPosition + 1
    let pieces: Uint8Array[] = []
    while (position <= end) {
      const page = await this.page(position, pieces.length, end)
      if (page.length === 0) return
      for (const part of page) {
        if (part.position !== position || part.index !== pieces.length) return
        if (!isIntact(part)) throw this.damaged(position, 'its checksum is wrong')
        pieces.push(part.body)
        if (!part.isLast) continue
        yield { position, lastSeq: part.lastSeq, body: pieces.length === 1 ? part.body : Buffer.concat(pieces) }
        position++
        pieces = []
      }
    }
  }

  private async *readArchived(archive: Archive, after: After): AsyncIterable<Batch> {
    const file = this.archiveFolder.fileOf(archive)
    try {
      yield* readArchive(file, archive, after)
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error
      const deleted = (await this.absentArchives()).deleted.at(-1)
      if (deleted && deleted.last >= archive.last) throw new DeletedHistoryError(deleted.last, deleted.lastSeq)
      throw new DamageError(`The archive ${file}`, after.position + 1, 'the file is missing')
    }
  }

  private async archiveWhere(condition: string, value: number): Promise<Archive | undefined> {
    return (await this.queries.all<Archive>(`${SELECT_ARCHIVES} WHERE ${condition} ORDER BY last LIMIT 1`, [value]))[0]
  }

  /** The parts from the one named on, as many as fit. */
  private async page(position: number, index: number, end: number, rows = PAGE_ROWS): Promise<Part[]> {
    const from = rowId(position) + index
    try {
      const sizes = await this.queries.all<RowSize>(
        'SELECT id, length(body) bytes FROM parts WHERE id >= ? AND id < ? ORDER BY id LIMIT ?',
        [from, rowId(end + 1), rows],
      )
      if (sizes[0]?.id !== from) return []
      const sql = 'SELECT * FROM parts WHERE id >= ? ORDER BY id LIMIT ?'
      return (await this.queries.all<PartRow>(sql, [from, howManyFit(sizes)])).map(partOf)
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_CORRUPT') throw error
      // Smaller pages come up to the very batch.
      if (rows > 1) return this.page(position, index, end, rows >> 1)
      throw this.damaged(position, 'SQLite cannot read it')
    }
  }

  private damaged(position: number, how: string): DamageError {
    return new DamageError(`The journal ${this.file}`, position, how)
  }
}

function howManyFit(sizes: readonly RowSize[]): number {
  let total = 0
  for (const [index, { bytes }] of sizes.entries()) {
    total += bytes
    if (total >= PAGE_BYTES) return index + 1
  }
  return sizes.length
}
