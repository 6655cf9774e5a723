import { Cursor } from '../files/cursor.js'
import type { Instruction, Recording } from './recording.js'

const BATCH_INSTRUCTIONS = 2048

/** One symbol's recordings as one, in order of time. At the same instant, an earlier one in the list goes first. */
export function merged(first: Recording, others: readonly Recording[]): Recording {
  if (others.length === 0) return first
  const all = [first, ...others]
  return {
    files: all.flatMap(({ files }) => files),
    symbol: first.symbol,
    holds: [...new Set(all.flatMap(({ holds }) => holds))],
    start: Math.min(...all.map(({ start }) => start)),
    end: Math.max(...all.map(({ end }) => end)),
    rows: all.reduce((sum, { rows }) => sum + rows, 0),
    books: all.find(({ books }) => books)?.books,
    instructions: () => byTime(all.map((recording) => new Cursor(recording.instructions()))),
  }
}

async function* byTime(cursors: readonly Cursor<Instruction>[]): AsyncGenerator<Instruction[]> {
  try {
    for (;;) {
      // With a whole batch ready in each, one that runs out meanwhile has ended.
      for (const cursor of cursors) await cursor.fill(BATCH_INSTRUCTIONS)
      const batch: Instruction[] = []
      while (batch.length < BATCH_INSTRUCTIONS) {
        const earliest = cursors.reduce((best, cursor) => (nextTime(cursor) < nextTime(best) ? cursor : best))
        const instruction = earliest.peek()
        if (!instruction) break
        batch.push(instruction)
        earliest.skip()
      }
      if (batch.length === 0) return
      yield batch
    }
  } finally {
    for (const cursor of cursors) await cursor.close()
  }
}

function nextTime(cursor: Cursor<Instruction>): number {
  return cursor.peek()?.time ?? Number.POSITIVE_INFINITY
}
