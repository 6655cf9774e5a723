import type { Day, Price, Shares, Time } from '../../engine/index.js'
import type { Progress } from '../files/read-bytes.js'

/** A fill of a resting order. */
export interface Execution {
  readonly order: string
  readonly qty: Shares
  readonly price: Price
}

interface Placed {
  readonly time: Time
  /** The line of the file that it comes from. */
  readonly line: number
  /** The order's id in the recording, which becomes its client order id. */
  readonly order: string
}

interface Terms {
  readonly side: 'buy' | 'sell'
  readonly qty: Shares
  readonly price: Price
}

export type Add = { readonly kind: 'add' } & Placed & Terms
/** An IOC order, with the fills that the real market gave it. */
export type Take = { readonly kind: 'take'; readonly executions: readonly Execution[] } & Placed & Terms
/** Lowers the order's total to `qty`, keeping its place. An order that has already filled that much is canceled. */
export type Reduce = { readonly kind: 'reduce'; readonly qty: Shares } & Placed
export type Cancel = { readonly kind: 'cancel' } & Placed

/** What to send, whatever format it was recorded in and wherever it is played. It never depends on a venue's answers. */
export type Instruction = Add | Take | Reduce | Cancel

/** One symbol's day in a file that has been read through once, and found sound. */
export interface Recording {
  readonly file: string
  readonly symbol: string
  readonly day: Day
  readonly start: Time
  readonly rows: number
  /** Reads the file again, and yields a bounded number of instructions at a time. */
  instructions(onProgress?: Progress): AsyncIterable<readonly Instruction[]>
}
