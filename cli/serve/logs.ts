import { isAsGrave, type Log, type LogLevel } from '../../api/sequencer/log.js'

export const LOG_FORMATS = ['text', 'json'] as const
export type LogFormat = (typeof LOG_FORMATS)[number]

export interface LogOptions {
  readonly format: LogFormat
  readonly level: LogLevel
  /** Texts that must never be written, besides those that look like secrets. */
  readonly secrets: readonly string[]
  readonly write: (line: string) => void
}

/** A key, token, code or cookie of ours, and the user and password in a URL. */
const SECRET = /cs_[\w-]{43}|(?<=:\/\/)[^\s/]+(?=@)/g
const HIDDEN = '[hidden]'
/** Hiding a shorter one would riddle every line, and so give it away. */
const MIN_SECRET_LENGTH = 8

/** Nothing of ours logs a secret. They are still looked for, since a library's error may quote whatever it was given. */
export function createLog({ format, level: least, secrets, write }: LogOptions): Log {
  const known = secrets.filter(({ length }) => length >= MIN_SECRET_LENGTH)
  const hide = (text: string) =>
    known.reduce((shown, secret) => shown.replaceAll(secret, HIDDEN), text).replace(SECRET, HIDDEN)
  return (message, { level = 'warn', ...fields } = {}) => {
    if (!isAsGrave(level, least)) return
    if (format === 'text') return write(hide(message))
    const entry = { time: new Date().toISOString(), level, message, ...fields }
    write(JSON.stringify(entry, (_name, value) => (typeof value === 'string' ? hide(value) : value)))
  }
}
