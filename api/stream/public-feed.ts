import type { PublicChannel } from '../sequencer/venue.js'
import type { Frame } from './frames.js'
import type { Outlet } from './outlet.js'

/** In place of a symbol: every symbol, those added later included. */
export const EVERY_SYMBOL = '*'
/** In place of a symbol: the market as a whole, which every reader of `status` hears about. */
export const MARKET = ''

export interface PublicMessage {
  readonly symbol: string
  readonly seq: number
  readonly frame: Frame
}

/** A reader that has yet to be sent some of its snapshots. */
export interface Latecomer {
  awaits(symbol: string): boolean
  /** Takes, in place of its outlet, a message of a symbol that it awaits. */
  keep(symbol: string, frame: Frame): void
}

const NOTHING: ReadonlySet<never> = new Set()

/** One public channel: who reads which symbols, and how far each symbol has been told. */
export class PublicFeed {
  /** Subscriptions that are about to begin, for which messages must already be made. */
  joining = 0
  /** How many symbols are read, over all readers. */
  subscriptions = 0
  readonly latecomers = new Map<Outlet, Latecomer>()
  private readonly readersOf = new Map<string, Set<Outlet>>()
  private readonly symbolsOf = new Map<Outlet, Set<string>>()
  /** Nobody is ever skipped, so all readers of a symbol are at the same number. */
  private readonly told = new Map<string, number>()
  /** The positions under `*`, which are long and the same for all, until the next message. */
  private everyPosition: string | undefined

  constructor(readonly channel: PublicChannel) {}

  get hasReaders(): boolean {
    return this.joining > 0 || this.symbolsOf.size > 0
  }

  wants(symbol: string): boolean {
    return this.joining > 0 || this.readersOf.has(symbol) || this.readersOf.has(EVERY_SYMBOL)
  }

  publish({ symbol, seq, frame }: PublicMessage): void {
    this.note(symbol, seq)
    this.tell(this.readersOf.get(symbol), symbol, frame)
    if (symbol !== MARKET) this.tell(this.readersOf.get(EVERY_SYMBOL), symbol, frame)
  }

  /** `seq` is the number of the symbol's latest message that is on disk. */
  note(symbol: string, seq: number): void {
    this.told.set(symbol, seq)
    this.everyPosition = undefined
  }

  readBy(reader: Outlet): ReadonlySet<string> {
    return this.symbolsOf.get(reader) ?? NOTHING
  }

  reads(reader: Outlet, symbol: string): boolean {
    const read = this.readBy(reader)
    return read.has(symbol) || read.has(EVERY_SYMBOL)
  }

  countOf(reader: Outlet): number {
    const read = this.readBy(reader)
    return read.size - (read.has(MARKET) ? 1 : 0)
  }

  join(reader: Outlet, symbols: readonly string[]): void {
    // A reader is listed under `*` or under symbols, never both, so that it hears nothing twice.
    const everything = symbols.includes(EVERY_SYMBOL)
    if (everything) this.leave(reader)
    const before = this.countOf(reader)
    const wantsNames = !everything && !this.readBy(reader).has(EVERY_SYMBOL)
    for (const symbol of symbols) {
      if (symbol !== MARKET && symbol !== EVERY_SYMBOL && !wantsNames) continue
      link(this.readersOf, symbol, reader)
      link(this.symbolsOf, reader, symbol)
    }
    this.subscriptions += this.countOf(reader) - before
  }

  leave(reader: Outlet, symbols: Iterable<string> = this.readBy(reader)): void {
    const before = this.countOf(reader)
    for (const symbol of symbols) {
      unlink(this.readersOf, symbol, reader)
      unlink(this.symbolsOf, reader, symbol)
    }
    this.subscriptions += this.countOf(reader) - before
  }

  /** A symbol that was removed keeps its readers, in case it comes back, but leaves their heartbeats. */
  forget(symbol: string): void {
    this.told.delete(symbol)
    this.everyPosition = undefined
  }

  /** The entries of a heartbeat, as JSON between commas. Under `*`, symbols that have never had a message are left out. */
  positionsOf(reader: Outlet): string {
    const read = this.readBy(reader)
    const latecomer = this.latecomers.get(reader)
    if (!read.has(EVERY_SYMBOL)) return this.positions(read, 0, latecomer)
    if (latecomer) return this.positions(this.told.keys(), 1, latecomer)
    this.everyPosition ??= this.positions(this.told.keys(), 1, undefined)
    return this.everyPosition
  }

  private positions(symbols: Iterable<string>, leastSeq: number, latecomer: Latecomer | undefined): string {
    const entries: object[] = []
    for (const symbol of symbols) {
      const seq = this.told.get(symbol) ?? -1
      if (seq < leastSeq || latecomer?.awaits(symbol)) continue
      entries.push({ channel: this.channel, symbol: symbol === MARKET ? null : symbol, seq })
    }
    return JSON.stringify(entries).slice(1, -1)
  }

  private tell(readers: ReadonlySet<Outlet> | undefined, symbol: string, frame: Frame): void {
    const hasLatecomers = this.latecomers.size > 0
    for (const reader of readers ?? NOTHING) {
      const latecomer = hasLatecomers ? this.latecomers.get(reader) : undefined
      if (latecomer?.awaits(symbol)) latecomer.keep(symbol, frame)
      else reader.broadcast(frame)
    }
  }
}

function link<K, V>(sets: Map<K, Set<V>>, key: K, value: V): void {
  sets.set(key, (sets.get(key) ?? new Set<V>()).add(value))
}

function unlink<K, V>(sets: Map<K, Set<V>>, key: K, value: V): void {
  const set = sets.get(key)
  if (set?.delete(value) && set.size === 0) sets.delete(key)
}
