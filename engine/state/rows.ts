const PAGE_SHIFT = 10
export const ROWS_IN_PAGE = 1 << PAGE_SHIFT

/** The same bytes, seen as two kinds of number. */
export class Page {
  readonly floats: Float64Array
  readonly ints: Int32Array

  constructor(buffer: ArrayBufferLike) {
    this.floats = new Float64Array(buffer)
    this.ints = new Int32Array(buffer)
  }
}

/** Rows of 32-bit words, in pages. The garbage collector has nothing to trace in them, and growing copies nothing. */
export class Rows {
  count = 0
  /** A page that a snapshot has is missing here, and is copied from `lent` when it is next used. */
  private pages: (Page | undefined)[] = []
  private lent: (Uint8Array | undefined)[] = []

  /** An even number, so that every row can hold 64-bit numbers. */
  constructor(readonly rowWords: number) {}

  /** Adds a row of zeros, and returns its number. */
  add(): number {
    if ((this.count & (ROWS_IN_PAGE - 1)) === 0) this.pages.push(new Page(this.newBuffer()))
    return this.count++
  }

  /** It is good until the next snapshot. */
  pageOf(row: number): Page {
    return this.pages[row >> PAGE_SHIFT] ?? this.takeBack(row >> PAGE_SHIFT)
  }

  /** Where the row starts in its page's `ints`. In its `floats` it starts at half of that. */
  offsetOf(row: number): number {
    return (row & (ROWS_IN_PAGE - 1)) * this.rowWords
  }

  /** Copies the first `count` words of a row, and returns how many that is. */
  copyWords(row: number, count: number, to: Int32Array, at: number): number {
    const { ints } = this.pageOf(row)
    const from = this.offsetOf(row)
    for (let word = 0; word < count; word++) to[at + word] = ints[from + word] ?? 0
    return count
  }

  clear(): void {
    this.count = 0
    this.pages = []
    this.lent = []
  }

  /** Gives the pages themselves away, so that a snapshot costs the same however many rows there are. */
  save(): Uint8Array[] {
    return this.pages.map((page, number) => {
      const rows = Math.min(ROWS_IN_PAGE, this.count - number * ROWS_IN_PAGE)
      const bytes = page ? new Uint8Array(page.ints.buffer, 0, rows * this.rowWords * 4) : this.lentPage(number)
      this.pages[number] = undefined
      this.lent[number] = bytes
      return bytes
    })
  }

  /** Whole pages become its own. */
  load(pages: readonly Uint8Array[]): void {
    this.count = pages.reduce((bytes, page) => bytes + page.length, 0) / (this.rowWords * 4)
    const wholeBytes = ROWS_IN_PAGE * this.rowWords * 4
    const isWhole = (page: Uint8Array) => page.length === wholeBytes && page.buffer.byteLength === wholeBytes
    this.pages = pages.map((page) => (isWhole(page) ? new Page(page.buffer) : undefined))
    this.lent = pages.map((page) => (isWhole(page) ? undefined : page))
  }

  private takeBack(number: number): Page {
    const buffer = this.newBuffer()
    new Uint8Array(buffer).set(this.lentPage(number))
    const page = new Page(buffer)
    this.pages[number] = page
    this.lent[number] = undefined
    return page
  }

  private lentPage(number: number): Uint8Array {
    return entry(this.lent, number)
  }

  private newBuffer(): ArrayBuffer {
    return new ArrayBuffer(ROWS_IN_PAGE * this.rowWords * 4)
  }
}

/** Where a list of pages lies among a snapshot's. */
export type PageRange = readonly [from: number, to: number]

export function addPages(all: Uint8Array[], pages: readonly Uint8Array[]): PageRange {
  const from = all.length
  for (const page of pages) all.push(page)
  return [from, all.length]
}

/** Numbers for the strings that rows refer to. 0 stands for none. */
export class Names {
  private readonly numbers = new Map<string, number>()

  constructor(readonly list: string[] = []) {
    for (const [position, name] of list.entries()) this.numbers.set(name, position + 1)
  }

  numberOf(name: string | null): number {
    if (name === null) return 0
    let number = this.numbers.get(name)
    if (number === undefined) {
      number = this.list.push(name)
      this.numbers.set(name, number)
    }
    return number
  }

  nameOf(number: number): string | null {
    return number === 0 ? null : entry(this.list, number - 1)
  }
}

/** The entry that a stored position stands for. */
export function entry<T>(list: readonly (T | undefined)[], position: number): T {
  return list[position] ?? nothingAt(position)
}

export function nothingAt(position: number): never {
  throw new RangeError(`nothing is stored at position ${position}`)
}

/** A value's position in its list, from 1; none is 0. */
export function codeIn<T>(list: readonly T[], value: T | null): number {
  return value === null ? 0 : list.indexOf(value) + 1
}

export function optional<T>(list: readonly T[], code: number): T | null {
  return code === 0 ? null : entry(list, code - 1)
}
