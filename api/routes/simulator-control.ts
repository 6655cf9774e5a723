import type { FromOperator, Time } from '../../engine/index.js'
import type { Turn } from '../sequencer/venue.js'

export interface SimulatorState {
  readonly running: boolean
  /** A whole number from 0 to 4,294,967,295. */
  readonly seed: number
  /** The symbols that it makes a market in, in alphabetical order. None while it is stopped. */
  readonly symbols: readonly string[]
}

export interface DrillInfo {
  /** In snake case, such as `news_halt`. */
  readonly name: string
  readonly description: string
  /** The fields of a request that it uses. Any other is refused. */
  readonly takes: readonly ('symbol' | 'member')[]
}

export interface DrillRequest {
  readonly name: string
  readonly symbol?: string
  readonly member?: string
}

export interface DrillReport {
  readonly name: string
  /** `null` when it is about the whole market, or a connection. */
  readonly symbol: string | null
  /** Where the clock stood before, if the drill had to move it forward. */
  readonly clockMovedFrom: Time | null
  /** What has happened and what will, in order of time. */
  readonly steps: readonly { readonly at: Time; readonly what: string }[]
}

/**
 * A sandbox's simulator, as routes see it. A change runs inside the request's turn, which it may hold for long,
 * and leaves its own audit entry. A refusal is a thrown `Rejection`: `not_found` for an unknown drill,
 * `invalid_state` when the market or the date's rules do not allow it, `invalid_request` for a bad field.
 */
export interface SimulatorControl {
  /** For use inside a read or a turn. */
  state(): SimulatorState
  /** Starts or stops it. A seed makes it begin again from the market as it stands. */
  update(turn: Turn, changes: { running?: boolean; seed?: number }, operator: FromOperator): SimulatorState
  drills(): readonly DrillInfo[]
  runDrill(turn: Turn, request: DrillRequest, operator: FromOperator): Promise<DrillReport>
}
