import type { Time } from '../../engine/index.js'
import type { Book, Execution, Instruction, Look, Recording, Take } from './recording.js'

export interface Refusal {
  readonly file: string
  readonly line: number
  readonly code: string
  readonly detail: string
}

/** What a venue made of some instructions. */
export interface Playback {
  commands: number
  trades: number
  quotes: number
  prints: number
  /** The quotes after which the market was locked, or crossed. */
  locked: number
  crossed: number
  readonly fills: Map<Take, Execution[]>
  readonly books: Map<Look, Book>
  readonly refusals: Refusal[]
}

/** A venue that is ready for one recording. */
export interface Player {
  /** Resolves once every instruction has been answered. */
  play(instructions: readonly Instruction[]): Promise<Playback> | Playback
  /** Moves the venue's clock on between instructions, where somebody could be watching it. */
  advance?(time: Time): Promise<void>
  close(): Promise<void> | void
}

export type OpenPlayer = (recording: Recording) => Promise<Player> | Player

/** The member that sends every order of a replay. */
export const REPLAY_MEMBER = 'RPLY'

/** The real market has already honored the away quotes, so its orders are neither routed nor held back by them again. */
export function modifiersFor({ holds }: Pick<Recording, 'holds'>): ['bbo_iso'] | undefined {
  return holds.includes('quotes') ? ['bbo_iso'] : undefined
}

export function emptyPlayback(): Playback {
  const counts = { commands: 0, trades: 0, quotes: 0, prints: 0, locked: 0, crossed: 0 }
  return Object.assign(counts, { fills: new Map(), books: new Map(), refusals: [] })
}

/** A cancel that finds no order is expected: the venue may have filled what the real market did not. */
export function noteRefusal(playback: Playback, { kind, file, line }: Instruction, code: string, detail: string): void {
  const gone = (kind === 'cancel' || kind === 'reduce') && (code === 'too_late' || code === 'not_found')
  if (!gone) playback.refusals.push({ file, line, code, detail })
}
