import type { Log } from '../sequencer/log.js'
import type { Lines } from './seams.js'
import { MISSED_ROLL_CALLS } from './timing.js'

type Numbering = Pick<Lines, 'enroll' | 'cancelOrdersOf'>

/** A follower as the leader knows it, from its joining until it falls silent. */
export class Visit {
  missedRollCalls = 0
  private lastNumber = 0
  /** The leader's number for each of the follower's connections. */
  private readonly connections = new Map<number, number>()

  constructor(
    readonly node: string,
    private readonly lines: Numbering,
  ) {}

  /** False for a call that has been overtaken: its order must not be entered after its connection's cancels. */
  takeInTurn(number: number): boolean {
    if (number <= this.lastNumber) return false
    this.lastNumber = number
    this.missedRollCalls = 0
    return true
  }

  numberFor(connection: number): number {
    const number = this.connections.get(connection) ?? this.lines.enroll()
    this.connections.set(connection, number)
    return number
  }

  /** Cancels the orders of all connections but these. */
  async keepOnly(open: readonly number[]): Promise<void> {
    const isOpen = new Set(open)
    const lost = [...this.connections].filter(([connection]) => !isOpen.has(connection))
    for (const [connection] of lost) this.connections.delete(connection)
    await Promise.all(lost.map(([, number]) => this.lines.cancelOrdersOf(number)))
  }
}

/** The followers of one term. */
export class Visitors {
  private readonly visits = new Map<number, Visit>()
  private lastVisit = 0

  constructor(
    private readonly lines: Numbering,
    private readonly log: Log,
  ) {}

  join(node: string): number {
    this.visits.set(++this.lastVisit, new Visit(node, this.lines))
    return this.lastVisit
  }

  find(visit: number): Visit | undefined {
    return this.visits.get(visit)
  }

  /** Called as often as followers call the roll. */
  beat(): void {
    for (const [id, visit] of this.visits) {
      if (++visit.missedRollCalls <= MISSED_ROLL_CALLS) continue
      this.visits.delete(id)
      this.log(`${visit.node} is no longer heard; its connections count as lost.`, { level: 'info', node: visit.node })
      void visit.keepOnly([])
    }
  }
}
