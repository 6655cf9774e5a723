import { divideHalfUp, SMALL_TICK } from '../prices.js'
import { entry } from '../state/rows.js'
import { MINUTE, NEVER, NO_PRICE, type Price, SECOND, type Time, whole } from '../units.js'

/** What is known about a sale, as bits. */
export const IN_REGULAR_HOURS = 1
export const IN_AUCTION = 2
export const IN_HALT = 4
const BEFORE_HALT = 8

// A sale is four numbers. A print from the tape has the trade id 0.
const [TIME, PRICE, TRADE_ID, FLAGS, WIDTH] = [0, 1, 2, 3, 4]
const CHUNK_SHIFT = 12
const CHUNK_NUMBERS = 1 << CHUNK_SHIFT
const MEAN_WINDOW = 5 * MINUTE

export interface ClosingSale {
  readonly tradeId: number
  readonly price: Price
}

/** A symbol's eligible trades today, here and on the tape, oldest first. */
export class Sales {
  // The sales from `start` up to `end` are summed for the mean.
  private start = 0
  private end = 0
  private sum = 0n
  private count = 0
  private meanPrice: Price | undefined = undefined

  /** How many numbers are in use. */
  length = 0
  firstPrice: Price = NO_PRICE
  lastPrice: Price = NO_PRICE
  /** The first starts small and doubles, since most symbols trade little. After it, growing copies nothing. */
  private readonly chunks: Float64Array[] = []

  /** The numbers become its own. */
  constructor(numbers?: Float64Array) {
    for (let at = 0; numbers && at < numbers.length; at += CHUNK_NUMBERS) {
      this.chunks.push(numbers.subarray(at, at + CHUNK_NUMBERS))
      this.length = numbers.length
    }
    this.readEnds()
  }

  /** For a snapshot. Returns where they end. */
  copyTo(numbers: Float64Array, at: number): number {
    for (const [number, chunk] of this.chunks.entries()) {
      const start = number * CHUNK_NUMBERS
      if (start < this.length) numbers.set(chunk.subarray(0, this.length - start), at + start)
    }
    return at + this.length
  }

  add(time: Time, price: Price, tradeId: number, flags: number): void {
    const number = this.length >> CHUNK_SHIFT
    const at = this.length & (CHUNK_NUMBERS - 1)
    const last = number < this.chunks.length ? this.chunks[number] : undefined
    const chunk = last && at < last.length ? last : this.makeRoom(number)
    chunk[at + TIME] = time
    chunk[at + PRICE] = price
    chunk[at + TRADE_ID] = tradeId
    chunk[at + FLAGS] = flags
    if (this.length === 0) this.firstPrice = price
    this.lastPrice = price
    this.length += WIDTH
  }

  /** Gives one of our trades another price or, with no price, takes it out. */
  restate(tradeId: number, price: Price): void {
    const at = this.findLast((sale) => this.read(sale, TRADE_ID) === tradeId)
    if (at < 0) return
    if (price === NO_PRICE) {
      this.length -= WIDTH
      for (let to = at; to < this.length; to++) this.write(to, 0, this.read(to, WIDTH))
    } else this.write(at, PRICE, price)
    this.readEnds()
    this.forgetSum()
  }

  /** On a clock that stands still, the time alone cannot tell the sales before a halt from those after its reopening. */
  markHalt(time: Time): void {
    let at = this.length - WIDTH
    for (; at >= 0 && this.read(at, TIME) === time; at -= WIDTH)
      this.write(at, FLAGS, this.read(at, FLAGS) | BEFORE_HALT)
    if (at < this.length - WIDTH) this.forgetSum()
  }

  /** The ids of our own trades from `from` to `to`. */
  tradeIds(from: Time, to: Time): number[] {
    const ids: number[] = []
    for (let at = this.length - WIDTH; at >= 0 && this.read(at, TIME) >= from; at -= WIDTH) {
      if (this.read(at, TRADE_ID) !== 0 && this.read(at, TIME) <= to) ids.push(this.read(at, TRADE_ID))
    }
    return ids.reverse()
  }

  /** The last regular-hours sales, newest first: our own trades, as far back as a print from the tape, which cannot be busted. */
  closing(most: number): ClosingSale[] {
    const sales: ClosingSale[] = []
    for (let at = this.length - WIDTH; at >= 0 && sales.length < most && sales.at(-1)?.tradeId !== 0; at -= WIDTH) {
      if (this.read(at, FLAGS) & IN_REGULAR_HOURS)
        sales.push({ tradeId: this.read(at, TRADE_ID), price: this.read(at, PRICE) })
    }
    return sales
  }

  /** The last regular-hours sale anywhere. */
  lastRegularPrice(): Price {
    const at = this.findLast((sale) => (this.read(sale, FLAGS) & IN_REGULAR_HOURS) !== 0)
    return at < 0 ? NO_PRICE : this.read(at, PRICE)
  }

  /** Our own last regular-hours trade if it came in the second before `end`, else the last one anywhere. */
  finalPrice(end: Time): Price {
    const counts = (sale: number) => {
      const flags = this.read(sale, FLAGS)
      return (flags & IN_REGULAR_HOURS) !== 0 && !(flags & IN_HALT && this.read(sale, TIME) >= end)
    }
    const last = this.findLast(counts)
    for (let at = last; at >= 0 && this.read(at, TIME) >= end - SECOND; at -= WIDTH) {
      if (this.read(at, TRADE_ID) !== 0 && counts(at)) return this.read(at, PRICE)
    }
    return last < 0 ? NO_PRICE : this.read(last, PRICE)
  }

  /** The plain mean of the last five minutes, none from before `from`, rounded half up to $0.0001. */
  mean(from: Time, now: Time): Price {
    this.slide(from, now)
    this.meanPrice ??= this.count === 0 ? NO_PRICE : divideHalfUp(this.sum, BigInt(this.count), SMALL_TICK)
    return this.meanPrice
  }

  /** When the oldest sale leaves that mean. */
  meanChangesAt(from: Time, now: Time): Time {
    this.slide(from, now)
    return this.start < this.end ? this.read(this.start, TIME) + MEAN_WINDOW : NEVER
  }

  private forgetSum(): void {
    this.start = this.end = this.count = 0
    this.sum = 0n
    this.meanPrice = undefined
  }

  private slide(from: Time, now: Time): void {
    for (; this.end < this.length; this.end += WIDTH) this.weigh(this.end, 1)
    const oldest = Math.max(from, now - MEAN_WINDOW + 1)
    for (; this.start < this.end && this.read(this.start, TIME) < oldest; this.start += WIDTH)
      this.weigh(this.start, -1)
  }

  private weigh(at: number, sign: 1 | -1): void {
    const flags = this.read(at, FLAGS)
    if (!(flags & IN_REGULAR_HOURS) || flags & (IN_HALT | BEFORE_HALT) || this.continuesAuction(at)) return
    this.sum += BigInt(sign * this.read(at, PRICE))
    this.count += sign
    this.meanPrice = undefined
  }

  /** An auction is one print, however many trades it makes. */
  private continuesAuction(at: number): boolean {
    const before = at - WIDTH
    const flags = this.read(at, FLAGS)
    if (before < 0 || !(flags & IN_AUCTION) || flags !== this.read(before, FLAGS)) return false
    return this.read(at, TIME) === this.read(before, TIME) && this.read(at, PRICE) === this.read(before, PRICE)
  }

  private findLast(test: (at: number) => boolean): number {
    let at = this.length - WIDTH
    while (at >= 0 && !test(at)) at -= WIDTH
    return at
  }

  private readEnds(): void {
    this.firstPrice = this.length > 0 ? whole(this.read(0, PRICE)) : NO_PRICE
    this.lastPrice = this.length > 0 ? whole(this.read(this.length - WIDTH, PRICE)) : NO_PRICE
  }

  private makeRoom(number: number): Float64Array {
    const old = this.chunks[number] ?? []
    const chunk = new Float64Array(number > 0 ? CHUNK_NUMBERS : Math.min(old.length * 2 + 64 * WIDTH, CHUNK_NUMBERS))
    chunk.set(old)
    this.chunks[number] = chunk
    return chunk
  }

  private read(sale: number, field: number): number {
    const at = sale + field
    return this.chunks[at >> CHUNK_SHIFT]?.[at & (CHUNK_NUMBERS - 1)] ?? 0
  }

  private write(sale: number, field: number, value: number): void {
    const at = sale + field
    entry(this.chunks, at >> CHUNK_SHIFT)[at & (CHUNK_NUMBERS - 1)] = value
  }
}
