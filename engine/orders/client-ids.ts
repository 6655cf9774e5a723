import { entry } from '../state/rows.js'
import { NO_ROW } from './order.js'

export const MAX_CLIENT_ID_LENGTH = 128

// An entry is the sender (three bytes), the length, and the characters. None spans two pages.
const HEADER = 4
const PAGE_SHIFT = 16
const PAGE_BYTES = 1 << PAGE_SHIFT
const FULL = PAGE_BYTES - HEADER - MAX_CLIENT_ID_LENGTH
const NO_TEXT = new Uint8Array(0)

/** The index is in parts, so that no one order waits while all of it grows. */
const PARTS = 16
const FIRST_SLOTS = 32
/** Longer than a run of ids that differ in their last digit, and odd, so that it reaches every slot. */
const STRIDE = 2 * 11

/**
 * Today's client order ids, by sender. A `Map` of a million strings would cost more time and memory
 * than the orders themselves, so the characters lie in pages under an open-addressed index.
 */
export class ClientIds {
  private pages: Uint8Array[] = []
  private page: Uint8Array = NO_TEXT
  private used = 0
  /** Pairs of a hash and an order's row plus one; 0 is a free slot. */
  private readonly parts: Int32Array[] = Array.from({ length: PARTS }, () => new Int32Array(FIRST_SLOTS * 2))
  private readonly counts = new Int32Array(PARTS)
  private stagedSender = -1
  private stagedId = ''
  private stagedHash = 0
  /** Where the staged id was added, if it was: the answer to an order reads it back at once. */
  private latestAt = -1

  constructor(private readonly entryOf: (row: number) => number) {}

  /**
   * Copies an id to where `add` would keep it, and hashes it. False if it is not a valid id. Reading a string's
   * characters is most of what an id costs, so `find` and `add` use what this has done.
   */
  stage(sender: number, id: string): boolean {
    const { length } = id
    this.stagedSender = this.latestAt = -1
    if (length === 0 || length > MAX_CLIENT_ID_LENGTH) return false
    if (this.page === NO_TEXT) this.turnPage()
    const { page, used } = this
    let hash = sender
    let code = 0
    for (let at = 0; at < length; at++) {
      hash = mix(hash, code)
      code = id.charCodeAt(at)
      if (code < 32 || code > 126) return false
      page[used + HEADER + at] = code
    }
    this.stagedHash = finish(hash, code)
    this.stagedSender = sender
    this.stagedId = id
    return true
  }

  /** The row of the sender's order with this id, or `NO_ROW`. */
  find(sender: number, id: string): number {
    if (!this.isStaged(sender, id) && !this.stage(sender, id)) return NO_ROW
    const hash = this.stagedHash
    const slots = entry(this.parts, hash >>> 28)
    const mask = slots.length - 1
    for (let slot = (hash << 1) & mask; ; slot = (slot + STRIDE) & mask) {
      const row = (slots[slot + 1] ?? 0) - 1
      if (row === NO_ROW || (slots[slot] === hash && this.matchesStaged(this.entryOf(row)))) return row
    }
  }

  /** Keeps the valid id of a new order, and returns where. */
  add(sender: number, id: string, row: number): number {
    if (!this.isStaged(sender, id)) this.stage(sender, id)
    const { page, used } = this
    page[used] = sender
    page[used + 1] = sender >> 8
    page[used + 2] = sender >> 16
    page[used + 3] = id.length
    this.used += HEADER + id.length
    this.stagedSender = -1
    this.insert(this.stagedHash, row)
    const at = ((this.pages.length - 1) << PAGE_SHIFT) + used
    if (this.used > FULL) this.turnPage()
    this.latestAt = at
    return at
  }

  read(at: number): string {
    const page = this.pageOf(at)
    const start = (at & (PAGE_BYTES - 1)) + HEADER
    if (at === this.latestAt) return this.stagedId
    return Reflect.apply(String.fromCharCode, undefined, page.subarray(start, start + (page[start - 1] ?? 0)))
  }

  /** What is written never changes, so the pages are shared. */
  save(): Uint8Array[] {
    return this.pages
      .map((page) => (page === this.page ? page.subarray(0, this.used) : page))
      .filter(({ length }) => length > 0)
  }

  /** Each of the orders must then be indexed again. */
  load(pages: readonly Uint8Array[], orders: number): void {
    const last = pages.at(-1)
    if (!last) return
    const length = 2 ** Math.ceil(Math.log2(Math.max((orders * 4) / PARTS, FIRST_SLOTS * 2)))
    for (let part = 0; part < PARTS; part++) this.parts[part] = new Int32Array(length)
    this.pages = pages.slice(0, -1)
    this.turnPage()
    this.page.set(last)
    this.used = last.length
    if (this.used > FULL) this.turnPage()
  }

  index(row: number): void {
    const at = this.entryOf(row)
    const page = this.pageOf(at)
    const start = (at & (PAGE_BYTES - 1)) + HEADER
    let hash = this.senderOf(at)
    let code = 0
    for (let i = start, end = start + (page[start - 1] ?? 0); i < end; i++) {
      hash = mix(hash, code)
      code = page[i] ?? 0
    }
    this.insert(finish(hash, code), row)
  }

  private isStaged(sender: number, id: string): boolean {
    return sender === this.stagedSender && id === this.stagedId
  }

  private turnPage(): void {
    // What was staged and never added is no part of the state.
    this.page.fill(0, this.used)
    this.page = new Uint8Array(PAGE_BYTES)
    this.used = 0
    this.pages.push(this.page)
  }

  private pageOf(at: number): Uint8Array {
    return entry(this.pages, at >>> PAGE_SHIFT)
  }

  private senderOf(at: number): number {
    const page = this.pageOf(at)
    const start = at & (PAGE_BYTES - 1)
    return (page[start] ?? 0) | ((page[start + 1] ?? 0) << 8) | ((page[start + 2] ?? 0) << 16)
  }

  private matchesStaged(at: number): boolean {
    const { length } = this.stagedId
    const page = this.pageOf(at)
    const start = (at & (PAGE_BYTES - 1)) + HEADER
    let same = this.senderOf(at) === this.stagedSender && page[start - 1] === length
    for (let i = 0; same && i < length; i++) same = page[start + i] === this.page[this.used + HEADER + i]
    return same
  }

  private insert(hash: number, row: number): void {
    const part = hash >>> 28
    const count = (this.counts[part] ?? 0) + 1
    this.counts[part] = count
    const slots = entry(this.parts, part)
    place(count * 4 > slots.length ? this.grow(part) : slots, hash, row + 1)
  }

  private grow(part: number): Int32Array {
    const old = entry(this.parts, part)
    // While the index is small, growing it costs more than the room does.
    const slots = new Int32Array(old.length * (old.length < 1 << 15 ? 8 : 2))
    for (let slot = 0; slot < old.length; slot += 2) {
      const value = old[slot + 1] ?? 0
      if (value !== 0) place(slots, old[slot] ?? 0, value)
    }
    this.parts[part] = slots
    return slots
  }
}

function place(slots: Int32Array, hash: number, value: number): void {
  const mask = slots.length - 1
  let slot = (hash << 1) & mask
  while (slots[slot + 1] !== 0) slot = (slot + STRIDE) & mask
  slots[slot] = hash
  slots[slot + 1] = value
}

function mix(hash: number, code: number): number {
  return Math.imul(hash ^ code ^ 0x811c9dc5, 0x01000193)
}

/** The last character is only added: most ids count up, and so fall in the cache line of the one before. */
function finish(hash: number, lastCode: number): number {
  const spread = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d)
  return ((spread ^ (spread >>> 13)) + lastCode) | 0
}
