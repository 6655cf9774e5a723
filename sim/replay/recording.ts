import type { Day, Price, Shares, TapeMessage, Time } from '../../engine/index.js'
import type { Spelling } from '../files/read-table.js'

/** A fill of a resting order. */
export interface Execution {
  readonly order: string
  readonly qty: Shares
  readonly price: Price
}

/** When something happened, and the line of the file that says so. */
export interface Place {
  readonly time: Time
  readonly file: string
  readonly line: number
}

interface Placed extends Place {
  /** The order's id in the recording, which becomes its client order id. */
  readonly order: string
}

export type Side = 'buy' | 'sell'

export interface Terms {
  readonly side: Side
  readonly qty: Shares
  readonly price: Price
}

export type Add = { readonly kind: 'add' } & Placed & Terms
/** An IOC order, with the fills that the real market gave it. */
export type Take = { readonly kind: 'take'; readonly executions: readonly Execution[] } & Placed & Terms
/** Lowers the order's total to `qty`, keeping its place. An order that has already filled that much is canceled. */
export type Reduce = { readonly kind: 'reduce'; readonly qty: Shares } & Placed
export type Cancel = { readonly kind: 'cancel' } & Placed

export type OrderInstruction = Add | Take | Reduce | Cancel

/** A quote or a print of the away market. */
export type Tape = {
  readonly kind: 'tape'
  readonly message: Extract<TapeMessage, { type: 'quote' | 'print' }>
} & Place

export type Level = readonly [price: Price, qty: Shares, orders?: number]

/** Best price first. */
export interface Book {
  readonly bids: readonly Level[]
  readonly asks: readonly Level[]
}

/** A look at the venue's best levels. Without the `recorded` book, it is looked for among the recording's `books`. */
export type Look = { readonly kind: 'look'; readonly depth: number; readonly recorded?: Book } & Place

/** What to send, whatever format it was recorded in and wherever it is played. It never depends on a venue's answers. */
export type Instruction = OrderInstruction | Tape | Look

/** What a recording holds, and so which figures apply to it. `counts` are the numbers of orders in its books. */
export type Content = 'orders' | 'books' | 'counts' | 'quotes' | 'prints'

/** What happened in one symbol, from files that have been read through once and found sound. */
export interface Recording {
  readonly files: readonly string[]
  readonly symbol: string
  readonly holds: readonly Content[]
  readonly start: Time
  readonly end: Time
  readonly rows: number
  /** Reads the files again, and yields a bounded number of instructions at a time. */
  instructions(): AsyncIterable<readonly Instruction[]>
  /** Books that are not row for row with the orders, and have no times. */
  books?(): AsyncIterable<readonly Book[]>
}

/** How to read a recording's files, and what to take in place of what they say. */
export interface Reading extends Spelling {
  readonly symbol?: string
  readonly day?: Day
  readonly onProgress?: (file: string, bytesOnDisk: number) => void
  /** Takes what had to be assumed. */
  readonly onNotice?: (notice: string) => void
}

/** For a file that names no symbol. The fills do not depend on it. */
export const UNNAMED_SYMBOL = 'XYZ'
