import type { Day } from '../../engine/index.js'
import type { Chronicle, Moment } from './chronicle.js'
import type { Regime } from './regime.js'

/** A scenario or a recording, which can be played again and again. */
export interface Subject {
  readonly title: string
  readonly files: readonly string[]
  /** About how many moments it has. */
  readonly size: number
  /** The day on which it begins by itself. */
  readonly day: Day
  /** Yields the same lines in the same batches under every regime. */
  play(regime: Regime, chronicle: Chronicle): AsyncGenerator<Moment[]>
}
