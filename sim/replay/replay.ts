import type { Time } from '../../engine/index.js'
import type { Pace } from './pace.js'
import type { OpenPlayer } from './player.js'
import type { Instruction, Recording } from './recording.js'
import { Score } from './score.js'

export interface ReplayOptions {
  /** Without it, the recording is played as fast as the venue takes it. */
  readonly pace?: Pace
  /** Takes the recorded time that has been reached. */
  readonly onTime?: (time: Time) => void
}

/** Plays a recording, and compares the venue's fills and books with the real market's. */
export async function replay(recording: Recording, open: OpenPlayer, options: ReplayOptions = {}): Promise<Score> {
  const { pace, onTime } = options
  const player = await open(recording)
  const score = new Score(recording)
  async function play(instructions: readonly Instruction[]): Promise<void> {
    const last = instructions.at(-1)
    if (!last) return
    const began = performance.now()
    const playback = await player.play(instructions)
    score.elapsedMs += performance.now() - began
    await score.add(playback)
    onTime?.(last.time)
  }
  try {
    for await (const instructions of recording.instructions()) {
      if (!pace) await play(instructions)
      for await (const { due, time } of pace?.beats(instructions) ?? []) {
        await player.advance?.(time)
        onTime?.(time)
        await play(due)
      }
    }
  } finally {
    await player.close()
    await score.close()
  }
  return score
}
