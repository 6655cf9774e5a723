// The tables of `journal.sqlite`.
import type { Connection } from '../sqlite/connection.js'
import type { Part } from './parts.js'
import { NewerFormatError } from './storage-error.js'

/** It stands for the layout of the whole data folder too. */
export const JOURNAL_FORMAT = 1

// A part's row id holds its batch's position and its own index, so that an append has no second index to write.
export const MAX_PARTS = 4_096

export const CREATE_TABLES = `
  BEGIN;
  CREATE TABLE parts (
    id INTEGER PRIMARY KEY,
    is_last INTEGER NOT NULL,
    last_seq INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    body BLOB NOT NULL
  );
  CREATE TABLE archives (
    first INTEGER NOT NULL,
    last INTEGER PRIMARY KEY,
    last_seq INTEGER NOT NULL,
    batch_bytes INTEGER NOT NULL,
    file_bytes INTEGER NOT NULL,
    checksum INTEGER NOT NULL
  );
  PRAGMA user_version = ${JOURNAL_FORMAT};
  COMMIT`

export const SELECT_ARCHIVES =
  'SELECT first, last, last_seq lastSeq, batch_bytes batchBytes, file_bytes fileBytes, checksum FROM archives'

export type Queries = Pick<Connection, 'all'>

export interface PartRow {
  readonly id: number
  readonly is_last: number
  readonly last_seq: number
  readonly checksum: number
  readonly body: Uint8Array
}

export function rowId(position: number): number {
  return position * MAX_PARTS
}

export function partOf({ id, is_last, last_seq, checksum, body }: PartRow): Part {
  const position = Math.floor(id / MAX_PARTS)
  return { position, index: id % MAX_PARTS, isLast: is_last === 1, lastSeq: last_seq, checksum, body }
}

/** 0 for a file without tables. A newer format is refused. */
export async function knownFormat(queries: Queries, file: string): Promise<number> {
  const [row] = await queries.all<{ user_version: number }>('PRAGMA user_version')
  const format = row?.user_version ?? 0
  if (format > JOURNAL_FORMAT) throw new NewerFormatError(file, format, JOURNAL_FORMAT)
  return format
}
