// Integers and text in few bytes. An integer's first byte holds its sign, how many zeros it ends in, and four bits;
// each later byte holds seven bits. Prices are mostly whole cents and quantities round lots, so the zeros count.

const MORE = 128
const NEGATIVE = 64
const SCALES = [1, 100, 10_000] as const
const SCALE_SHIFT = 4
const FIRST_BITS = 15
/** What the first four bytes hold. The rest of any exact integer then fits in 31 bits, where arithmetic is fast. */
const LOW_PART = 2 ** 25
const MAX_INTEGER_BYTES = 8
const MAX_CHARACTER_BYTES = 3

/** A stretch of what a writer holds. It costs far less than a `Uint8Array` of its own. */
export interface Slice {
  readonly writer: ByteWriter
  readonly start: number
  readonly end: number
}

export class ByteWriter {
  bytes = Buffer.allocUnsafe(256)
  length = 0
  private sliced = 0

  integer(value: number): void {
    this.reserve(MAX_INTEGER_BYTES)
    this.length = writeInteger(this.bytes, this.length, value)
  }

  /** By UTF-16 units, so that even half of a surrogate pair comes back. */
  text(text: string | null): void {
    if (text === null) return this.integer(0)
    this.integer(text.length + 1)
    this.reserve(text.length * MAX_CHARACTER_BYTES)
    let at = this.length
    for (let place = 0; place < text.length; place++) at = writeSevens(this.bytes, at, text.charCodeAt(place))
    this.length = at
  }

  /** Each eight cells follow a byte that says which of them differ from `above`. Only those are written, as the distance. */
  distances(cells: Float64Array, above: Float64Array, count: number): void {
    this.reserve(count * (MAX_INTEGER_BYTES + 1))
    const { bytes } = this
    let at = this.length
    let marks = at
    for (let column = 0; column < count; column++) {
      if ((column & 7) === 0) {
        marks = at++
        bytes[marks] = 0
      }
      const cell = cells[column] ?? 0
      const distance = cell - (above[column] ?? 0)
      if (distance === 0) continue
      above[column] = cell
      bytes[marks] = (bytes[marks] ?? 0) | (1 << (column & 7))
      at = writeInteger(bytes, at, distance)
    }
    this.length = at
  }

  fourBytes(value: number): void {
    this.reserve(4)
    this.length = this.bytes.writeUInt32LE(value, this.length)
  }

  /** What has been written since the last slice. */
  slice(): Slice {
    const start = this.sliced
    this.sliced = this.length
    return { writer: this, start, end: this.length }
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return
    const larger = Buffer.allocUnsafe(4 * this.length + more)
    this.bytes.copy(larger, 0, 0, this.length)
    this.bytes = larger
  }
}

// A loop copies a few bytes faster than a call would.
const WORTH_A_CALL = 100

/** Returns its length. */
export function copySlice({ writer: { bytes }, start, end }: Slice, target: Buffer, at: number): number {
  if (end - start >= WORTH_A_CALL) return bytes.copy(target, at, start, end)
  for (let place = start; place < end; place++) target[at + place - start] = bytes[place] ?? 0
  return end - start
}

function writeInteger(bytes: Buffer, at: number, value: number): number {
  const sign = value < 0 ? NEGATIVE : 0
  const size = Math.abs(value)
  const small = size | 0
  if (small !== size) return writeLarge(bytes, at, sign, size)
  const scale = small < 100 || small % 100 !== 0 ? 0 : small % 10_000 !== 0 ? 1 : 2
  const digits = scale === 0 ? small : scale === 1 ? (small / 100) | 0 : (small / 10_000) | 0
  const first = sign | (scale << SCALE_SHIFT) | (digits & FIRST_BITS)
  bytes[at] = digits > FIRST_BITS ? first | MORE : first
  return digits > FIRST_BITS ? writeSevens(bytes, at + 1, digits >> 4) : at + 1
}

function writeLarge(bytes: Buffer, at: number, sign: number, size: number): number {
  if (!Number.isSafeInteger(size)) throw new RangeError(`${size} is not an integer below 2^53`)
  const high = Math.floor(size / LOW_PART)
  const low = size - high * LOW_PART
  bytes[at] = MORE | sign | (low & FIRST_BITS)
  bytes[at + 1] = MORE | (low >> 4)
  bytes[at + 2] = MORE | (low >> 11)
  bytes[at + 3] = MORE | (low >> 18)
  return writeSevens(bytes, at + 4, high | 0)
}

function writeSevens(bytes: Buffer, from: number, value: number): number {
  let at = from
  let rest = value
  for (; rest >= MORE; rest >>= 7) bytes[at++] = rest | MORE
  bytes[at] = rest
  return at + 1
}

export class ByteReader {
  offset = 0

  constructor(private readonly bytes: Uint8Array) {}

  byte(): number {
    const byte = this.bytes[this.offset++]
    if (byte === undefined) throw new RangeError('a packed row is cut short')
    return byte
  }

  integer(): number {
    const first = this.byte()
    const digits = (first & FIRST_BITS) + (first & MORE ? this.sevens() * (FIRST_BITS + 1) : 0)
    const size = digits * (SCALES[(first >> SCALE_SHIFT) & 3] ?? 1)
    return first & NEGATIVE ? -size : size
  }

  text<Written extends string | null>(): Written
  text(): string | null {
    const length = this.integer() - 1
    if (length < 0) return null
    let text = ''
    for (let place = 0; place < length; place++) text += String.fromCharCode(this.sevens())
    return text
  }

  private sevens(): number {
    let value = 0
    for (let unit = 1, byte = MORE; byte & MORE; unit *= MORE) {
      byte = this.byte()
      value += (byte & (MORE - 1)) * unit
    }
    return value
  }
}
