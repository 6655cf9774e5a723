/** Stored data cannot be used as it is. The message is one line for the operator, and says what to do. */
export class StorageError extends Error {
  override readonly name = 'StorageError'
}

export class NewerFormatError extends StorageError {
  constructor(file: string, found: number, known: number) {
    super(`${file} is in format ${found}, and this release reads only up to format ${known}; upgrade Curbstone`)
  }
}

/** The code of a system or SQLite error, such as `EACCES` or `SQLITE_BUSY`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
