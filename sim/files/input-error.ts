/** A file that cannot be read. The message begins with the file and, where there is one, the line. */
export class InputError extends Error {
  constructor(
    readonly file: string,
    /** Counted from 1; 0 when the fault is not on one line. */
    readonly line: number,
    readonly detail: string,
  ) {
    super(`${file}${line > 0 ? `:${line}` : ''}: ${detail}`)
  }
}

/** What is wrong with a value, in words that follow it. */
export interface Fault {
  readonly fault: string
}
