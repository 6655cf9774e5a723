import { entry, nothingAt } from '../state/rows.js'
import type { Price } from '../units.js'
import { Level } from './level.js'

const MOST_IN_RUN = 32

/** Neighboring levels, the least aggressive first. A key is a price that rises with aggression. */
interface Run {
  readonly keys: number[]
  readonly levels: Level[]
}

/**
 * Price levels in order, linked from the best. They are found through short runs, so that opening or closing one moves
 * only a few others, however many there are.
 */
export class Ladder {
  best: Level | undefined = undefined
  /** The best is last. Only a lone run may be empty. */
  private readonly runs: Run[] = []
  /** For each run but the last, a key that none of its own passes and that all of the next one's do. */
  private readonly ceilings: number[] = []

  constructor(readonly buy: boolean) {}

  /** The level of an order that is queued here. */
  get(price: Price): Level {
    const { best } = this
    return best !== undefined && best.price === price ? best : (this.find(price) ?? nothingAt(price))
  }

  find(price: Price): Level | undefined {
    if (!this.best) return undefined
    const key = this.keyOf(price)
    const { keys, levels } = entry(this.runs, positionIn(this.ceilings, key))
    const at = positionIn(keys, key)
    return at < keys.length && keys[at] === key ? levels[at] : undefined
  }

  /** The best level that is less aggressive than `price`. */
  behind(price: Price): Level | undefined {
    if (!this.best) return undefined
    const key = this.keyOf(price)
    const number = positionIn(this.ceilings, key)
    return this.before(number, positionIn(entry(this.runs, number).keys, key))
  }

  open(price: Price): Level {
    if (this.runs.length === 0) this.runs.push({ keys: [], levels: [] })
    const key = this.keyOf(price)
    const number = positionIn(this.ceilings, key)
    const { keys, levels } = entry(this.runs, number)
    const at = positionIn(keys, key)
    return at < keys.length && keys[at] === key ? entry(levels, at) : this.insert(new Level(price), number, at)
  }

  close(level: Level): void {
    const key = this.keyOf(level.price)
    const number = positionIn(this.ceilings, key)
    const { keys, levels } = entry(this.runs, number)
    const at = positionIn(keys, key)
    this.linkTo(level.behind, number, at + 1)
    for (let to = at; to < keys.length - 1; to++) {
      keys[to] = keys[to + 1] ?? 0
      levels[to] = levels[to + 1] ?? level
    }
    keys.pop()
    levels.pop()
    if (keys.length > 0 || this.runs.length === 1) return
    this.runs.splice(number, 1)
    this.ceilings.splice(Math.min(number, this.ceilings.length - 1), 1)
  }

  /** Best first. */
  list(): Level[] {
    const levels: Level[] = []
    for (let level = this.best; level; level = level.behind) levels.push(level)
    return levels
  }

  private insert(level: Level, number: number, at: number): Level {
    const { keys, levels } = entry(this.runs, number)
    const key = this.keyOf(level.price)
    level.behind = this.before(number, at)
    this.linkTo(level, number, at)
    keys.push(key)
    levels.push(level)
    for (let to = keys.length - 1; to > at; to--) {
      keys[to] = keys[to - 1] ?? 0
      levels[to] = levels[to - 1] ?? level
    }
    keys[at] = key
    levels[at] = level
    if (keys.length > MOST_IN_RUN) {
      const half = MOST_IN_RUN / 2
      this.runs.splice(number + 1, 0, { keys: keys.splice(half), levels: levels.splice(half) })
      this.ceilings.splice(number, 0, entry(keys, half - 1))
    }
    return level
  }

  /** The level before a position in a run. */
  private before(number: number, at: number): Level | undefined {
    if (at > 0) return entry(this.runs, number).levels[at - 1]
    return number > 0 ? entry(this.runs, number - 1).levels.at(-1) : undefined
  }

  /** Puts `level` behind the one at a position, which may be just past the end of its run. */
  private linkTo(level: Level | undefined, number: number, at: number): void {
    const { levels } = entry(this.runs, number)
    if (at < levels.length) entry(levels, at).behind = level
    else if (number + 1 < this.runs.length) entry(entry(this.runs, number + 1).levels, 0).behind = level
    else this.best = level
  }

  private keyOf(price: Price): number {
    return this.buy ? price : 0 - price
  }
}

/** The position of the first key that is at least `key`. */
function positionIn(keys: readonly number[], key: number): number {
  let low = 0
  let high = keys.length
  while (low < high) {
    const middle = (low + high) >> 1
    if ((keys[middle] ?? key) < key) low = middle + 1
    else high = middle
  }
  return low
}
