import type { Progress } from '../files/read-bytes.js'
import type { OpenPlayer, Playback, Refusal } from './player.js'
import type { Execution, Recording } from './recording.js'

/** How many lines a result names, of each kind. */
const EXAMPLES = 20

export interface ReplayResult {
  readonly rows: number
  commands: number
  trades: number
  executions: number
  executionsMatched: number
  refused: number
  /** The time that the venue took, without the reading of the file. */
  elapsedMs: number
  /** The first few of each. A difference is named by the line on which its run of executions begins. */
  readonly refusals: Refusal[]
  readonly differingLines: number[]
}

/** Plays a recording, and compares the venue's fills with the real market's by resting order, size and price. */
export async function replay(recording: Recording, open: OpenPlayer, onProgress?: Progress): Promise<ReplayResult> {
  const result: ReplayResult = {
    rows: recording.rows,
    commands: 0,
    trades: 0,
    executions: 0,
    executionsMatched: 0,
    refused: 0,
    elapsedMs: 0,
    refusals: [],
    differingLines: [],
  }
  const player = await open(recording)
  try {
    for await (const instructions of recording.instructions(onProgress)) {
      const began = performance.now()
      const playback = await player.play(instructions)
      result.elapsedMs += performance.now() - began
      score(result, playback)
    }
  } finally {
    await player.close()
  }
  return result
}

function score(result: ReplayResult, { commands, trades, fills, refusals }: Playback): void {
  result.commands += commands
  result.trades += trades
  result.refused += refusals.length
  result.refusals.push(...refusals.slice(0, EXAMPLES - result.refusals.length))
  for (const [{ executions, line }, made] of fills) {
    const matched = countMatches(executions, made)
    result.executions += executions.length
    result.executionsMatched += matched
    if (matched < executions.length && result.differingLines.length < EXAMPLES) result.differingLines.push(line)
  }
}

/** Each fill can stand for only one execution. */
function countMatches(recorded: readonly Execution[], made: readonly Execution[]): number {
  const unmatched = [...made]
  for (const { order, qty, price } of recorded) {
    const position = unmatched.findIndex((fill) => fill.order === order && fill.qty === qty && fill.price === price)
    if (position >= 0) unmatched.splice(position, 1)
  }
  return made.length - unmatched.length
}
