// Rows of integers and words, as bytes. Each integer is written as its distance from the one above it, if there is any,
// and each word as its place in a list that follows the rows. The last four bytes say where that is.
import { ByteReader, ByteWriter, type Slice } from './packed-bytes.js'

const MAX_COLUMNS = 64
const FOOTER_BYTES = 4

type Word = string | null

export class DeltaWriter {
  private readonly bytes = new ByteWriter()
  private readonly cells = new Float64Array(MAX_COLUMNS)
  private readonly above = new Float64Array(MAX_COLUMNS)
  private readonly words: Word[] = []
  private start = 0
  private column = 0

  integer(value: number): void {
    this.cells[this.column++] = value
  }

  word(word: Word): void {
    const column = this.column++
    if (this.words[this.cells[column] ?? 0] !== word) this.cells[column] = this.placeOf(word)
  }

  endRow(): void {
    this.bytes.distances(this.cells, this.above, this.column)
    this.column = 0
  }

  /** The rows so far. The writer then starts afresh. */
  take(): Slice {
    const { bytes, words } = this
    const rowBytes = bytes.length - this.start
    bytes.integer(words.length)
    for (const word of words) bytes.text(word)
    bytes.fourBytes(rowBytes)
    this.start = bytes.length
    this.above.fill(0)
    words.length = 0
    return bytes.slice()
  }

  private placeOf(word: Word): number {
    const place = this.words.indexOf(word)
    return place < 0 ? this.words.push(word) - 1 : place
  }
}

export class DeltaReader {
  private readonly bytes: ByteReader
  private readonly above = new Float64Array(MAX_COLUMNS)
  private readonly words: Word[]
  private readonly end: number
  private marks = 0
  private column = 0

  constructor(rows: Uint8Array) {
    this.bytes = new ByteReader(rows)
    this.end = Buffer.from(rows.buffer, rows.byteOffset, rows.length).readUInt32LE(rows.length - FOOTER_BYTES)
    const list = new ByteReader(rows.subarray(this.end))
    this.words = Array.from({ length: list.integer() }, () => list.text())
  }

  /** Moves to the next row, if there is one. */
  nextRow(): boolean {
    this.column = 0
    return this.bytes.offset < this.end
  }

  integer(): number {
    const column = this.column++
    if ((column & 7) === 0) this.marks = this.bytes.byte()
    const value = (this.above[column] ?? 0) + (this.marks & (1 << (column & 7)) ? this.bytes.integer() : 0)
    this.above[column] = value
    return value
  }

  word<Written extends Word>(): Written
  word(): Word | undefined {
    return this.words[this.integer()]
  }
}
