const PAGE_SHIFT = 10
const ROWS_IN_PAGE = 1 << PAGE_SHIFT

/** The same bytes, seen as three kinds of number. */
export class Page {
  readonly floats: Float64Array
  readonly ints: Int32Array
  readonly bytes: Uint8Array

  constructor(buffer: ArrayBufferLike) {
    this.floats = new Float64Array(buffer)
    this.ints = new Int32Array(buffer)
    this.bytes = new Uint8Array(buffer)
  }
}

/**
 * Fixed-size rows in pages that never move. The garbage collector has nothing to trace in them,
 * growing copies nothing, and a snapshot is a copy of bytes.
 */
export class Rows {
  count = 0
  private pages: Page[] = []

  constructor(private readonly rowBytes: number) {}

  /** Adds a row of zeros, and returns its number. */
  add(): number {
    if (this.count === this.pages.length * ROWS_IN_PAGE) {
      this.pages.push(new Page(new ArrayBuffer(ROWS_IN_PAGE * this.rowBytes)))
    }
    return this.count++
  }

  pageOf(row: number): Page {
    const page = this.pages[row >> PAGE_SHIFT]
    if (!page) throw new RangeError(`there is no row ${row}`)
    return page
  }

  /** Where the row starts in its page, in bytes. */
  offsetOf(row: number): number {
    return (row & (ROWS_IN_PAGE - 1)) * this.rowBytes
  }

  clear(): void {
    this.count = 0
    this.pages = []
  }

  save(): Uint8Array {
    const bytes = new Uint8Array(this.count * this.rowBytes)
    this.pages.forEach((page, number) => {
      const start = number * page.bytes.length
      bytes.set(page.bytes.subarray(0, bytes.length - start), start)
    })
    return bytes
  }

  load(bytes: Uint8Array): void {
    const pageBytes = ROWS_IN_PAGE * this.rowBytes
    this.clear()
    this.count = bytes.length / this.rowBytes
    for (let start = 0; start < bytes.length; start += pageBytes) {
      const page = new Page(new ArrayBuffer(pageBytes))
      page.bytes.set(bytes.subarray(start, start + pageBytes))
      this.pages.push(page)
    }
  }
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
export function entry<T>(list: readonly T[], position: number): T {
  const value = list[position]
  if (value === undefined) throw new RangeError(`nothing is stored at position ${position}`)
  return value
}
