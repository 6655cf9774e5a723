import type { Time, Views } from '../../engine/index.js'
import { deepBookFrame, EMPTY_BOOK } from './book-messages.js'
import type { StreamContext } from './context.js'
import type { Frame } from './frames.js'
import type { Outlet } from './outlet.js'
import { EVERY_SYMBOL, type Latecomer, type PublicFeed } from './public-feed.js'

/** The work in a piece, counted in price levels. The first is small, since it need not wait among the chores. */
const PIECE_LEVELS = 2_000
const FIRST_PIECE_LEVELS = 500
const LEVELS_PER_SYMBOL = 10
const FEW_SYMBOLS = FIRST_PIECE_LEVELS / LEVELS_PER_SYMBOL

interface Piece {
  /** The latest number of each of its symbols. */
  readonly positions: Map<string, number>
  readonly snapshots: Frame[]
}

/**
 * A reader on its way into a public channel. Its snapshots are made in pieces, at the pace at which it reads, each at
 * its own point between two commands. It hears nothing of a symbol before that symbol's snapshot, and all after it.
 */
export class Newcomer implements Latecomer {
  private covered: readonly string[] = []
  private next = 0
  /** The symbols whose snapshots are to come, but for those that it already read and so must go on hearing. */
  private readonly awaited = new Set<string>()
  /** What has happened to a deep book since its snapshot was taken, while that is being written out. */
  private held: { readonly symbol: string; readonly frames: Frame[] } | undefined
  private sent: Promise<void> | undefined

  constructor(
    private readonly context: StreamContext,
    private readonly feed: PublicFeed,
    private readonly outlet: Outlet,
  ) {}

  /** Subscribes to `symbols`, which `cover` spells out or refuses, and sends `result` with the first snapshots. */
  async begin(symbols: readonly string[], cover: (views: Views) => readonly string[], result: Frame): Promise<void> {
    const { feed, outlet } = this
    // Even the list of so many symbols is work.
    if (symbols.includes(EVERY_SYMBOL) || symbols.length > FEW_SYMBOLS) await this.context.chores.nextTurn()
    return this.context.feeds.join(feed, (views) => {
      this.covered = cover(views)
      const piece = this.takePiece(views, FIRST_PIECE_LEVELS)
      return () => {
        if (!outlet.isOpen) return
        for (const symbol of this.covered.slice(this.next)) if (!feed.reads(outlet, symbol)) this.awaited.add(symbol)
        if (this.next < this.covered.length) feed.latecomers.set(outlet, this)
        feed.join(outlet, symbols)
        outlet.send(result)
        this.send(piece)
      }
    })
  }

  /** Resolves once the last snapshot has left, or the connection has closed. */
  async finish(): Promise<void> {
    const { feeds, chores } = this.context
    try {
      for (await this.sent; this.next < this.covered.length && this.outlet.isOpen; await this.sent) {
        await chores.nextTurn()
        await feeds.join(this.feed, (views) => this.look(views))
      }
    } finally {
      this.feed.latecomers.delete(this.outlet)
    }
  }

  awaits(symbol: string): boolean {
    return this.awaited.has(symbol)
  }

  keep(symbol: string, frame: Frame): void {
    if (symbol === this.held?.symbol) this.held.frames.push(frame)
  }

  private look(views: Views): () => void {
    const piece = this.takePiece(views, PIECE_LEVELS)
    const symbol = this.covered[this.next]
    if (piece.positions.size > 0 || symbol === undefined) return () => this.send(piece)
    this.next++
    return this.takeDeepBook(symbol, views.market().time, views)
  }

  private takePiece(views: Views, levels: number): Piece {
    const { venue, feeds } = this.context
    const { channel } = this.feed
    const { time } = views.market()
    const piece: Piece = { positions: new Map(), snapshots: [] }
    let room = levels
    for (let symbol = this.covered[this.next]; symbol !== undefined; symbol = this.covered[++this.next]) {
      const book = channel === 'book' ? views.book(symbol, room) : undefined
      // A channel without snapshots begins for all symbols at once, since nothing would make up for a missed message.
      if (channel !== 'trades' && channel !== 'auction') room -= LEVELS_PER_SYMBOL
      if (book) room -= book.bids.length + book.asks.length
      if (room < 0) break
      piece.positions.set(symbol, venue.feedSeq(channel, symbol))
      const snapshot = feeds.publicMessages.snapshot(channel, symbol, time, views)
      if (snapshot) piece.snapshots.push(snapshot.frame)
    }
    return piece
  }

  /** Only the copy of its levels is made at one go. */
  private takeDeepBook(symbol: string, time: Time, views: Views): () => void {
    const { venue, chores } = this.context
    const book = views.book(symbol) ?? EMPTY_BOOK
    const head = { type: 'snapshot', symbol, seq: venue.feedSeq('book', symbol), time } as const
    return () => {
      const frames: Frame[] = []
      this.held = { symbol, frames }
      this.awaited.add(symbol)
      this.feed.note(symbol, head.seq)
      this.sent = deepBookFrame(head, book, PIECE_LEVELS, () => chores.nextTurn()).then((snapshot) => {
        this.held = undefined
        this.awaited.delete(symbol)
        return this.outlet.sendPaced([snapshot, ...frames])
      })
    }
  }

  private send({ positions, snapshots }: Piece): void {
    for (const [symbol, seq] of positions) {
      this.feed.note(symbol, seq)
      this.awaited.delete(symbol)
    }
    this.sent = this.outlet.sendPaced(snapshots)
  }
}
