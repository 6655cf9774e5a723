import { entry } from '../state/rows.js'
import type { Price } from '../units.js'
import { isBeyond } from './direction.js'
import { Level } from './level.js'

/** Price levels in order. The best is kept last, where most levels come and go. */
export class Ladder {
  private readonly levels: Level[] = []

  constructor(readonly buy: boolean) {}

  /** The level `depth` places behind the best. */
  at(depth: number): Level | undefined {
    const { levels } = this
    return depth < levels.length ? levels[levels.length - 1 - depth] : undefined
  }

  /** The level of an order that is queued here. */
  get(price: Price): Level {
    return entry(this.levels, this.positionOf(price))
  }

  find(price: Price): Level | undefined {
    const level = this.levels[this.positionOf(price)]
    return level?.price === price ? level : undefined
  }

  /** The best level that is less aggressive than `price`. */
  behind(price: Price): Level | undefined {
    const position = this.positionOf(price)
    return position > 0 ? this.levels[position - 1] : undefined
  }

  open(price: Price): Level {
    const { levels } = this
    const position = this.positionOf(price)
    const found = position < levels.length ? levels[position] : undefined
    if (found?.price === price) return found
    const level = new Level(price)
    if (found) levels.splice(position, 0, level)
    else levels.push(level)
    return level
  }

  close(level: Level): void {
    if (this.at(0) === level) this.levels.pop()
    else this.levels.splice(this.positionOf(level.price), 1)
  }

  /** Best first. */
  list(): Level[] {
    return this.levels.toReversed()
  }

  /** The position of the first level that is at least as aggressive as `price`. */
  private positionOf(price: Price): number {
    const { levels, buy } = this
    let low = 0
    let high = levels.length
    while (low < high) {
      const middle = (low + high) >> 1
      if (isBeyond(buy, price, levels[middle]?.price ?? price)) low = middle + 1
      else high = middle
    }
    return low
  }
}
