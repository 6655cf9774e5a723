import { MINUTE, SECOND } from '../../engine/index.js'
import type { WallClock } from '../sequencer/wall-clock.js'

export const FAILURES_A_MINUTE = 30
export const MAX_ADDRESSES = 10_000

interface Tally {
  readonly since: number
  count: number
  lastKeyHash: string | undefined
  isReported: boolean
}

/** Counts each address's wrong keys, tokens and codes, a minute at a time. */
export class FailedSignIns {
  total = 0
  /** In the order in which their minutes began. */
  private readonly tallies = new Map<string, Tally>()

  constructor(private readonly wall: Pick<WallClock, 'elapsed'>) {}

  /** Returns the address's count. A program that repeats one withdrawn key is not guessing, so that counts once. */
  add(address: string, keyHash?: string): number {
    const tally = this.tallyOf(address)
    if (keyHash === undefined || keyHash !== tally.lastKeyHash) tally.count++
    tally.lastKeyHash = keyHash
    this.total++
    return tally.count
  }

  /** True once in each minute in which the address is over the limit. */
  isNewlyOver(address: string): boolean {
    const tally = this.tallyOf(address)
    if (tally.isReported || tally.count <= FAILURES_A_MINUTE) return false
    tally.isReported = true
    return true
  }

  secondsLeft(address: string): number {
    return Math.ceil((this.tallyOf(address).since + MINUTE - this.wall.elapsed()) / SECOND)
  }

  private tallyOf(address: string): Tally {
    const now = this.wall.elapsed()
    const known = this.tallies.get(address)
    if (known && now < known.since + MINUTE) return known
    this.tallies.delete(address)
    const [oldest] = this.tallies.keys()
    if (oldest !== undefined && this.tallies.size >= MAX_ADDRESSES) this.tallies.delete(oldest)
    const tally = { since: now, count: 0, lastKeyHash: undefined, isReported: false }
    this.tallies.set(address, tally)
    return tally
  }
}
