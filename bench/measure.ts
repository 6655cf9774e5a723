import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

/** Rates are per second. `notes` are further figures from the same run. */
export interface Measured {
  readonly ours: number
  readonly baseline: number
  readonly notes?: Readonly<Record<string, number>>
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN
}

setFlagsFromString('--expose-gc')
const collectGarbage: () => void = runInNewContext('gc')

/** Neither side pays for the garbage that the other has left. */
export function secondsFor(work: () => void): number {
  collectGarbage()
  const startMs = performance.now()
  work()
  return (performance.now() - startMs) / 1_000
}

/** Runs both sides in turns, so that a busy machine slows them alike. The first turn only warms them up. */
export function inTurns(rounds: number, round: () => Measured): Measured {
  const results = Array.from({ length: rounds + 1 }, round).slice(1)
  return { ours: median(results.map(({ ours }) => ours)), baseline: median(results.map(({ baseline }) => baseline)) }
}

export function expectSame(what: string, actual: unknown, expected: unknown): void {
  const [found, wanted] = [JSON.stringify(actual), JSON.stringify(expected)]
  if (found !== wanted) throw new Error(`${what}: expected ${wanted.slice(0, 200)}, found ${found.slice(0, 200)}`)
}

export function xorshift32(seed: number): () => number {
  let state = seed
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return state >>> 0
  }
}
