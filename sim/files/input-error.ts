/** A value of the file's, which can be as long as a line. */
const LONG_VALUE = /"[^"]{150,}"|\S{150,}/g

/** A file that cannot be read. The message begins with the file and, where there is one, the line. */
export class InputError extends Error {
  readonly detail: string

  constructor(
    readonly file: string,
    /** Counted from 1; 0 when the fault is not on one line. */
    readonly line: number,
    detail: string,
  ) {
    const brief = detail.replace(LONG_VALUE, (value) => `${value.slice(0, 60)}…${value.slice(-10)}`)
    super(`${file}${line > 0 ? `:${line}` : ''}: ${brief}`)
    this.detail = brief
  }
}

/** What is wrong with a value, in words that follow it. */
export interface Fault {
  readonly fault: string
}
