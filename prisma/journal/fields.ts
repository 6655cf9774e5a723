// The kinds of field that a journal record is made of. Most take one or two bytes.
import { CENT, type Price, type Time } from '../../engine/index.js'
import { StorageError } from './storage-error.js'
import { WORDS } from './words.js'

// A text begins with a number: one of these, a recent text of its record, or a word.
const [NO_TEXT, ASCII, JSON_TEXT, FIRST_RECENT] = [0, 1, 2, 3]
const RECENT = 8
const FIRST_WORD = FIRST_RECENT + RECENT
const WORD_CODES = new Map(WORDS.map((word, position) => [word, FIRST_WORD + position]))

const LENGTH_BYTES = 4
const FIRST_BYTES = 64 * 1024
const MOST_KEPT_BYTES = 8 * 1024 * 1024

export class FieldWriter {
  length = 0
  private bytes = Buffer.allocUnsafeSlow(FIRST_BYTES)
  private readonly recent: string[] = Array.from({ length: RECENT }, () => '')
  private texts = 0

  /** Each record has its length in front, and refers to nothing outside itself. Returns where it starts. */
  beginRecord(): number {
    const start = this.length
    this.reserve(LENGTH_BYTES)
    this.length += LENGTH_BYTES
    this.texts = 0
    return start
  }

  endRecord(start: number): void {
    this.bytes.writeUInt32LE(this.length - start - LENGTH_BYTES, start)
  }

  /** Whole numbers from 0 up take seven bits to a byte, the lowest first. */
  number(value: number): void {
    if (this.length + 8 > this.bytes.length) this.reserve(8)
    if ((value & 127) === value) this.bytes[this.length++] = value
    else this.longNumber(value)
  }

  optional(value: number | null | undefined): void {
    this.number(value === null || value === undefined ? 0 : 1)
    if (value !== null && value !== undefined) this.number(value)
  }

  signed(value: number): void {
    this.number(Math.abs(value))
    if (value !== 0) this.number(value < 0 ? 1 : 0)
  }

  price(value: Price): void {
    const cents = value / CENT
    const isWhole = Number.isInteger(cents) && cents >= 0 && cents * CENT === value
    this.number(isWhole ? cents * 2 : 1)
    if (!isWhole) this.number(value)
  }

  /** Most times are that of their command. */
  time(value: Time, usual: Time): void {
    this.number(value === usual ? 0 : 1)
    if (value !== usual) this.number(value)
  }

  /** For one of the engine's words. */
  word(value: string | null | undefined): void {
    const code = value === null || value === undefined ? NO_TEXT : WORD_CODES.get(value)
    if (code === undefined) this.text(value)
    else this.number(code)
  }

  text(value: string | null | undefined): void {
    if (value === null || value === undefined) return this.number(NO_TEXT)
    const { recent } = this
    for (let at = Math.min(this.texts, RECENT) - 1; at >= 0; at--) {
      if (recent[at] === value) return this.number(FIRST_RECENT + at)
    }
    recent[this.texts++ % RECENT] = value
    if (this.ascii(value)) return
    this.number(JSON_TEXT)
    this.utf8(JSON.stringify(value))
  }

  /** For text that is well formed, as JSON is. */
  utf8(text: string): void {
    const length = Buffer.byteLength(text)
    this.number(length)
    this.reserve(length)
    this.length += this.bytes.write(text, this.length)
  }

  /** Whether what has been written is these bytes. */
  equals(other: Uint8Array, start: number, end: number): boolean {
    const { bytes, length } = this
    let same = length === end - start
    for (let at = 0; same && at < length; at++) same = bytes[at] === other[start + at]
    return same
  }

  /** A copy of what has been written. The writer starts again. */
  take(): Uint8Array {
    const taken = Buffer.allocUnsafeSlow(this.length)
    this.bytes.copy(taken, 0, 0, this.length)
    this.length = 0
    if (this.bytes.length > MOST_KEPT_BYTES) this.bytes = Buffer.allocUnsafeSlow(FIRST_BYTES)
    return taken
  }

  private longNumber(value: number): void {
    if (!Number.isSafeInteger(value) || value < 0) return this.anyNumber(value)
    const { bytes } = this
    let rest = value
    for (; rest > 0x7fffffff; rest = Math.floor(rest / 128))
      bytes[this.length++] = (rest - Math.floor(rest / 128) * 128) | 128
    for (rest |= 0; rest > 127; rest >>= 7) bytes[this.length++] = (rest & 127) | 128
    bytes[this.length++] = rest
  }

  /** A zero in two bytes, which no whole number is written as, and then all 64 bits. */
  private anyNumber(value: number): void {
    this.reserve(10)
    this.length = this.bytes.writeDoubleLE(value, this.bytes.writeUInt16LE(128, this.length))
  }

  private ascii(value: string): boolean {
    const start = this.length
    const { length } = value
    this.number(ASCII)
    this.number(length)
    this.reserve(length)
    const { bytes, length: from } = this
    let bits = 0
    for (let at = 0; at < length; at++) {
      const code = value.charCodeAt(at)
      bits |= code
      bytes[from + at] = code
    }
    this.length = bits < 128 ? from + length : start
    return bits < 128
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return
    const larger = Buffer.allocUnsafeSlow((this.length + more) * 2)
    this.bytes.copy(larger, 0, 0, this.length)
    this.bytes = larger
  }
}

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
