import { CENT, type Price, type Time } from '../../engine/index.js'
import { ASCII, FIRST_RECENT, FIRST_WORD, JSON_TEXT, LENGTH_BYTES, NO_TEXT, RECENT } from './fields.js'
import { WORDS } from './words.js'

const WORD_CODES = new Map(WORDS.map((word, position) => [word, FIRST_WORD + position]))
const FIRST_BYTES = 64 * 1024
const MOST_KEPT_BYTES = 8 * 1024 * 1024

/** Writes the kinds of field that a journal record is made of. Most take one or two bytes. */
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
    return this.bytes.compare(other, start, end, 0, this.length) === 0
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
