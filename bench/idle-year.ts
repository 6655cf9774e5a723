import { DOLLAR, timeAt } from '../engine/index.js'
import { advance, bareEngine, countOf, MONDAY, must } from './bare-engine.js'
import { expectSame, inTurns, type Measured, secondsFor } from './measure.js'

const DAYS = 365

/** Days a second through a year in which nothing is sent, with 10,000 symbols against 10. */
export async function idleYear(): Promise<Measured> {
  const measured = await inTurns(5, () => {
    const [many, few] = [throughYear(10_000), throughYear(10)]
    expectSame('phase changes', many.phases, few.phases)
    return { ours: DAYS / many.seconds, baseline: DAYS / few.seconds }
  })
  return { ...measured, notes: { seconds_for_the_year: DAYS / measured.ours } }
}

function throughYear(symbols: number): { seconds: number; phases: number } {
  const engine = bareEngine()
  for (let position = 0; position < symbols; position++) {
    const listed = position % 2 === 0
    must(engine, { type: 'add_symbol', by: 'system', symbol: `S${position}`, listed, previousClose: 50 * DOLLAR })
  }
  let phases = 0
  const seconds = secondsFor(() =>
    advance(engine, timeAt(MONDAY + DAYS, 10), (events) => {
      phases += countOf('phase', events)
    }),
  )
  return { seconds, phases }
}
