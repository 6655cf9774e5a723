import type { Time } from '../../engine/index.js'

export const MAX_SEED = 2 ** 32 - 1

/** Random numbers that depend on a seed and a moment alone, so that a restart has no generator to recover. */
export class Dice {
  private state: number

  constructor(seed: number, time: Time) {
    this.state = mix(mix(mix(seed) ^ Math.floor(time / 2 ** 32)) ^ (time % 2 ** 32))
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0
    return mix(this.state) / 2 ** 32
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  /** A whole number, both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1))
  }

  pick<T>(choices: readonly [T, ...T[]]): T {
    return choices[this.between(0, choices.length - 1)] ?? choices[0]
  }

  /** Roughly normal with a deviation of 1, and never beyond 3. */
  bell(): number {
    return 2 * (this.fraction() + this.fraction() + this.fraction()) - 3
  }
}

/** MurmurHash3's finalizer. */
function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35)
  return (second ^ (second >>> 16)) >>> 0
}
