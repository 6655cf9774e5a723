import {
  type CommandOf,
  type CommandType,
  Engine,
  type Event,
  type PastTrade,
  type ResultOf,
  type Time,
  type Views,
} from '../../../engine/index.js'
import type { Sender } from '../driver.js'
import { Archive } from './archive.js'

/** An engine with just enough around it to stand in for a server. A refused command throws its `Rejection`. */
export class BareVenue {
  engine = new Engine()
  readonly archive = new Archive()
  private readonly ports = new Map<string, number>()

  constructor(
    start: Time,
    private readonly onApplied: (events: readonly Event[], time: Time) => void,
  ) {
    this.apply({ type: 'found', production: false, clock: 0 }, start)
  }

  get views(): Views {
    return this.engine.views
  }

  apply<T extends CommandType>(command: CommandOf<T>, time = this.engine.now): ResultOf<T> {
    const outcome = this.engine.apply(command, time)
    for (const event of outcome.events) this.archive.take(event)
    this.onApplied(outcome.events, this.engine.now)
    if (!outcome.ok) throw outcome.rejection
    return outcome.value
  }

  /** The sender's port, which is added when it is first needed. */
  port(sender: Sender): number {
    const member = sender.kind === 'member' ? sender.mpid : undefined
    const keyHash = `port:${member ?? ''}`
    const port =
      this.ports.get(keyHash) ??
      this.apply({ type: 'add_port', by: 'system', member, kind: member ? 'order_entry' : 'tape', keyHash }).portId
    this.ports.set(keyHash, port)
    return port
  }

  /** The sender's name as an operator. An officer is appointed when first needed. */
  operator(sender: Sender): string {
    if (sender.kind !== 'officer') return 'system'
    const { name } = sender
    if (!this.views.operators().some((operator) => operator.name === name)) {
      this.apply({ type: 'add_operator', by: 'system', name, role: 'senior_officer', tokenHash: `operator:${name}` })
    }
    return name
  }

  /** A command about an earlier day's trade brings that trade along. */
  about(tradeId: number): { tradeId: number; past?: PastTrade } {
    const trade = this.views.trade(tradeId) ? undefined : this.archive.trades.get(tradeId)
    return trade ? { tradeId, past: this.archive.past(trade) } : { tradeId }
  }
}
