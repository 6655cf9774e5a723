/** Stored data cannot be used as it is. The message is one line for the operator, and says what to do. */
export class StorageError extends Error {
  override readonly name = 'StorageError'
}

export class NewerFormatError extends StorageError {
  constructor(file: string, found: number, known: number) {
    super(`${file} is in format ${found}, and this release reads only up to format ${known}; upgrade Curbstone`)
  }
}

/** A batch is missing, or is not as it was written. */
export class DamageError extends StorageError {
  constructor(
    /** Such as `The journal /data/journal.sqlite`. */
    what: string,
    /** Unknown if the file cannot be read at all. */
    readonly position: number | undefined,
    how: string,
  ) {
    super(
      `${what} is damaged${position === undefined ? '' : ` at batch ${position}`}: ${how}; restore it from a backup`,
    )
  }
}

/** What was asked for lay in archives that an operator has deleted. */
export class DeletedHistoryError extends StorageError {
  constructor(
    /** The last batch that is gone, and its last event. */
    readonly position: number,
    readonly lastSeq: number,
  ) {
    super(`An operator has deleted the journal's archives through batch ${position} (event ${lastSeq})`)
  }
}

/** The code of a system or SQLite error, such as `EACCES` or `SQLITE_BUSY`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  SQLITE_FULL: 'the disk is full',
  SQLITE_IOERR: 'the disk is full, or failing',
  EEXIST: 'it is a file',
  ENOTDIR: 'part of its path is a file',
  ENOENT: 'it cannot be made there',
}

/** Why a file or a folder cannot be written, in a few plain words. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error) ?? ''] ?? messageOf(error)
}

/** SQLite reports a file that cannot grow as an I/O error. */
export function mayBeFull(error: unknown): boolean {
  return ['ENOSPC', 'SQLITE_FULL', 'SQLITE_IOERR'].includes(codeOf(error) ?? '')
}
