/** Rates are per second. `notes` are further figures from the same run. */
export interface Measured {
  readonly ours: number
  readonly baseline: number
  readonly notes?: Readonly<Record<string, number>>
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN
}

export function secondsFor(work: () => void): number {
  const startMs = performance.now()
  work()
  return (performance.now() - startMs) / 1_000
}

const kept = new Map<string, object>()

/**
 * Keeps a side's latest book alive, as a running venue's is. Once no object of a class is left, V8 throws away the
 * code that it compiled for it, and the next turn would measure the compiler.
 */
export function keepAlive<T extends object>(side: string, book: T): T {
  kept.set(side, book)
  return book
}

/** Runs both sides in turns, so that a busy machine slows them alike. The first turns only warm them up. */
export async function inTurns(
  rounds: number,
  round: () => Measured | Promise<Measured>,
  warmUps = 1,
): Promise<Measured> {
  const results: Measured[] = []
  for (let turn = -warmUps; turn < rounds; turn++) {
    const result = await round()
    if (turn >= 0) results.push(result)
  }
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
