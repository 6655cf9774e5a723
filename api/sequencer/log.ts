export const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const
export type LogLevel = (typeof LOG_LEVELS)[number]

/** What a program may look for in a line, apart from its words. Never a URL, a header or a body. */
export interface LogFields {
  /** `warn` unless it is given. */
  readonly level?: LogLevel
  readonly [name: string]: string | number | boolean | undefined
}

/** Tells the operator one line. */
export type Log = (message: string, fields?: LogFields) => void

export function isAsGrave(level: LogLevel, least: LogLevel): boolean {
  return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(least)
}

/** A log for a reader who wants only the words of warnings and errors. */
export function warningsTo(write: (message: string) => void): Log {
  return (message, { level = 'warn' } = {}) => {
    if (isAsGrave(level, 'warn')) write(message)
  }
}

export function traceOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error)
}
