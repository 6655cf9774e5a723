// Rows of integers and words, as bytes. Each integer is written as its distance from the one above it, in as few bytes
// as that takes, and each word as its place in a list that follows the rows. The first four bytes say where that is.

const HEADER_BYTES = 4
const MAX_COLUMNS = 64
const MAX_INTEGER_BYTES = 8

// The first byte of an integer holds its sign and six bits, and each later one seven bits.
const MORE = 128
const NEGATIVE = 64

type Word = string | null

export class DeltaWriter {
  private readonly bytes: Buffer
  private readonly above = new Float64Array(MAX_COLUMNS)
  private readonly wordAbove: (Word | undefined)[] = Array.from({ length: MAX_COLUMNS })
  private readonly words = new Map<Word, number>()
  private length = HEADER_BYTES
  private column = 0

  constructor(maxRows: number) {
    this.bytes = Buffer.alloc(HEADER_BYTES + maxRows * MAX_COLUMNS * MAX_INTEGER_BYTES)
  }

  integer(value: number): void {
    const distance = value - (this.above[this.column] ?? 0)
    this.wordAbove[this.column] = undefined
    this.above[this.column++] = value
    if (distance === 0) this.bytes[this.length++] = 0
    else if (Number.isSafeInteger(distance) && Number.isSafeInteger(value)) this.write(distance)
    else throw new RangeError(`${value} is not an integer below 2^53`)
  }

  word(word: Word): void {
    if (word === this.wordAbove[this.column]) {
      this.column++
      this.bytes[this.length++] = 0
      return
    }
    let place = this.words.get(word)
    if (place === undefined) {
      place = this.words.size
      this.words.set(word, place)
    }
    this.integer(place)
    this.wordAbove[this.column - 1] = word
  }

  endRow(): void {
    this.column = 0
  }

  /** The rows so far. The writer then starts afresh. */
  take(): Buffer {
    this.bytes.writeUInt32LE(this.length)
    const rows = Buffer.concat([
      this.bytes.subarray(0, this.length),
      Buffer.from(JSON.stringify([...this.words.keys()])),
    ])
    this.length = HEADER_BYTES
    this.above.fill(0)
    this.wordAbove.fill(undefined)
    this.words.clear()
    return rows
  }

  private write(distance: number): void {
    const size = Math.abs(distance)
    let byte = (size & (NEGATIVE - 1)) | (distance < 0 ? NEGATIVE : 0)
    for (let rest = Math.floor(size / NEGATIVE); rest > 0; rest = Math.floor(rest / MORE)) {
      this.bytes[this.length++] = byte | MORE
      byte = rest & (MORE - 1)
    }
    this.bytes[this.length++] = byte
  }
}

export class DeltaReader {
  private readonly bytes: Buffer
  private readonly above = new Float64Array(MAX_COLUMNS)
  private readonly words
  private readonly end: number
  private offset = HEADER_BYTES
  private column = 0

  constructor(rows: Uint8Array) {
    this.bytes = Buffer.from(rows.buffer, rows.byteOffset, rows.length)
    this.end = this.bytes.readUInt32LE()
    this.words = JSON.parse(this.bytes.toString('utf8', this.end))
  }

  /** Moves to the next row, if there is one. */
  nextRow(): boolean {
    this.column = 0
    return this.offset < this.end
  }

  integer(): number {
    const first = this.bytes.readUInt8(this.offset++)
    let size = first & (NEGATIVE - 1)
    for (let byte = first, unit = NEGATIVE; byte & MORE; unit *= MORE) {
      byte = this.bytes.readUInt8(this.offset++)
      size += (byte & (MORE - 1)) * unit
    }
    const value = (this.above[this.column] ?? 0) + (first & NEGATIVE ? -size : size)
    this.above[this.column++] = value
    return value
  }

  word<Written extends Word>(): Written {
    return this.words[this.integer()]
  }
}
