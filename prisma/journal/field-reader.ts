import { CENT, type Price, type Time } from '../../engine/index.js'
import { ASCII, FIRST_RECENT, FIRST_WORD, LENGTH_BYTES, NO_TEXT, RECENT } from './fields.js'
import { StorageError } from './storage-error.js'
import { WORDS } from './words.js'

/** Reads what a `FieldWriter` wrote. Whatever else it is given, it throws a `StorageError`, and reads no further than the record. */
export class FieldReader {
  /** Where the current record starts, its length included, and where it ends. */
  start = 0
  end = 0
  private at = 0
  private readonly bytes: Buffer
  private readonly recent: string[] = Array.from({ length: RECENT }, () => '')
  private texts = 0

  constructor(body: Uint8Array) {
    this.bytes = Buffer.from(body.buffer, body.byteOffset, body.length)
  }

  get isAtEndOfRecord(): boolean {
    return this.at === this.end
  }

  /** Goes to the next record, if there is one. */
  nextRecord(): boolean {
    if (this.end === this.bytes.length) return false
    this.start = this.end
    this.at = this.start + LENGTH_BYTES
    if (this.at > this.bytes.length) malformed('it is cut short')
    this.end = this.at + this.bytes.readUInt32LE(this.start)
    if (this.end > this.bytes.length) malformed('it is cut short')
    this.texts = 0
    return true
  }

  number(): number {
    const first = this.at < this.end ? (this.bytes[this.at++] ?? 0) : malformed('it is cut short')
    return first < 128 ? first : this.longNumber(first & 127)
  }

  optional(): number | undefined {
    return this.number() === 0 ? undefined : this.number()
  }

  signed(): number {
    const size = this.number()
    return size !== 0 && this.number() === 1 ? -size : size
  }

  price(): Price {
    const code = this.number()
    if (code === 1) return this.number()
    return code < 400_000 ? (code >> 1) * CENT : Math.floor(code / 2) * CENT
  }

  time(usual: Time): Time {
    return this.number() === 0 ? usual : this.number()
  }

  text<T extends string = string>(): T {
    return this.optionalText<T>() ?? malformed('a text is missing')
  }

  /** The checksum has vouched for the bytes, so the text is of the type that was written. */
  optionalText<T extends string = string>(): T | null {
    const code = this.number()
    return code === NO_TEXT ? null : (this.textFor(code) as T)
  }

  utf8(): string {
    const start = this.skip()
    return this.bytes.toString('utf8', start, this.at)
  }

  /** Passes over a length and that many bytes, and returns where they began. */
  skip(): number {
    const length = this.number()
    if (!(Number.isInteger(length) && length >= 0 && length <= this.end - this.at)) malformed('it is cut short')
    this.at += length
    return this.at - length
  }

  private longNumber(low: number): number {
    let value = low
    for (let scale = 128; scale < 2 ** 56 && this.at < this.end; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0
      value += (byte & 127) * scale
      if (byte === 0) return this.anyNumber()
      if (byte < 128) return value > 0x7fffffff ? value : value | 0
    }
    return malformed('a number does not end')
  }

  private anyNumber(): number {
    if (this.end - this.at < 8) malformed('it is cut short')
    this.at += 8
    return this.bytes.readDoubleLE(this.at - 8)
  }

  private textFor(code: number): string {
    if (code >= FIRST_WORD) return WORDS[code - FIRST_WORD] ?? malformed('a word is unknown')
    if (code >= FIRST_RECENT) return this.recent[code - FIRST_RECENT] ?? malformed('a text is unknown')
    const text: unknown = code === ASCII ? this.ascii() : parseJson(this.utf8())
    if (typeof text !== 'string') return malformed('a text is not one')
    this.recent[this.texts++ % RECENT] = text
    return text
  }

  private ascii(): string {
    const start = this.skip()
    // Up to this length, joining characters is quicker than a call into Node, and gives a flat string.
    if (this.at - start > 12) return this.bytes.toString('latin1', start, this.at)
    let text = ''
    for (let at = start; at < this.at; at++) text += String.fromCharCode(this.bytes[at] ?? 0)
    return text
  }
}

export function parseJson<T>(text: string): T {
  try {
    return JSON.parse(text)
  } catch {
    return malformed('its JSON is broken')
  }
}

export function malformed(how: string): never {
  throw new StorageError(`A journal record cannot be read: ${how}. Run curbstone verify, and restore from a backup`)
}
