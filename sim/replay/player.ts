import type { Execution, Instruction, Recording, Take } from './recording.js'

export interface Refusal {
  readonly line: number
  readonly code: string
  readonly detail: string
}

/** What a venue made of some instructions. */
export interface Playback {
  commands: number
  trades: number
  readonly fills: Map<Take, Execution[]>
  readonly refusals: Refusal[]
}

/** A venue that is ready for one recording. */
export interface Player {
  /** Resolves once every instruction has been answered. */
  play(instructions: readonly Instruction[]): Promise<Playback> | Playback
  close(): Promise<void> | void
}

export type OpenPlayer = (recording: Recording) => Promise<Player> | Player

/** The member that sends every order of a replay. */
export const REPLAY_MEMBER = 'RPLY'

export function emptyPlayback(): Playback {
  return { commands: 0, trades: 0, fills: new Map(), refusals: [] }
}

/** A cancel that finds no order is expected: the venue may have filled what the real market did not. */
export function noteRefusal(playback: Playback, { kind, line }: Instruction, code: string, detail: string): void {
  const gone = (kind === 'cancel' || kind === 'reduce') && (code === 'too_late' || code === 'not_found')
  if (!gone) playback.refusals.push({ line, code, detail })
}
