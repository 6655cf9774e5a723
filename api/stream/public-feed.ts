import type { PublicChannel } from '../sequencer/venue.js'
import type { Frame, Outlet } from './outlet.js'

/** In place of a symbol: every symbol, those added later included. */
export const EVERY_SYMBOL = '*'
/** In place of a symbol: the market as a whole, which every reader of `status` hears about. */
export const MARKET = ''

export interface PublicMessage {
  readonly symbol: string
  readonly seq: number
  readonly frame: Frame
}

const NOTHING: ReadonlySet<never> = new Set()

/** One public channel: who reads which symbols, and how far each symbol has been told. */
export class PublicFeed {
  /** Subscriptions that are about to begin, for which messages must already be made. */
  joining = 0
  private readonly readersOf = new Map<string, Set<Outlet>>()
  private readonly symbolsOf = new Map<Outlet, Set<string>>()
  /** Nobody is ever skipped, so all readers of a symbol are at the same number. */
  private readonly told = new Map<string, number>()

  constructor(readonly channel: PublicChannel) {}

  wants(symbol: string): boolean {
    return this.joining > 0 || this.readersOf.has(symbol) || this.readersOf.has(EVERY_SYMBOL)
  }

  publish({ symbol, seq, frame }: PublicMessage): void {
    this.told.set(symbol, seq)
    for (const reader of this.readersOf.get(symbol) ?? NOTHING) reader.send(frame)
    if (symbol !== MARKET) for (const reader of this.readersOf.get(EVERY_SYMBOL) ?? NOTHING) reader.send(frame)
  }

  readBy(reader: Outlet): ReadonlySet<string> {
    return this.symbolsOf.get(reader) ?? NOTHING
  }

  countOf(reader: Outlet): number {
    const read = this.readBy(reader)
    return read.size - (read.has(MARKET) ? 1 : 0)
  }

  /** `positions` are the latest numbers of the symbols, which `*` stands for too. */
  join(reader: Outlet, symbols: readonly string[], positions: ReadonlyMap<string, number>): void {
    for (const [symbol, seq] of positions) this.told.set(symbol, seq)
    // A reader is listed under `*` or under symbols, never both, so that it hears nothing twice.
    if (symbols.includes(EVERY_SYMBOL)) this.leave(reader)
    for (const symbol of symbols) {
      if (symbol !== MARKET && this.readBy(reader).has(EVERY_SYMBOL)) continue
      link(this.readersOf, symbol, reader)
      link(this.symbolsOf, reader, symbol)
    }
  }

  leave(reader: Outlet, symbols: Iterable<string> = this.readBy(reader)): void {
    for (const symbol of symbols) {
      unlink(this.readersOf, symbol, reader)
      unlink(this.symbolsOf, reader, symbol)
    }
  }

  /** A symbol that was removed keeps its readers, in case it comes back, but leaves their heartbeats. */
  forget(symbol: string): void {
    this.told.delete(symbol)
  }

  /** Under `*`, symbols that have never had a message are left out. */
  positionsOf(reader: Outlet): { channel: PublicChannel; symbol: string | null; seq: number }[] {
    const read = this.readBy(reader)
    const everything = read.has(EVERY_SYMBOL)
    return [...(everything ? this.told.keys() : read)].flatMap((symbol) => {
      const seq = this.told.get(symbol)
      if (seq === undefined || (everything && seq === 0)) return []
      return [{ channel: this.channel, symbol: symbol === MARKET ? null : symbol, seq }]
    })
  }
}

function link<K, V>(sets: Map<K, Set<V>>, key: K, value: V): void {
  sets.set(key, (sets.get(key) ?? new Set<V>()).add(value))
}

function unlink<K, V>(sets: Map<K, Set<V>>, key: K, value: V): void {
  const set = sets.get(key)
  if (set?.delete(value) && set.size === 0) sets.delete(key)
}
