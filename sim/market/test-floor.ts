import {
  type CommandOf,
  type CommandType,
  Engine,
  type Event,
  type EventOf,
  type OrderRequest,
  type Outcome,
  parseNewYorkTime,
  type Time,
} from '../../engine/index.js'
import { type Floor, insist } from './floor.js'
import { Simulator } from './simulator.js'

export const OPERATOR = { by: 'admin' }

export function newYork(text: string): Time {
  const time = parseNewYorkTime(text)
  if (time === undefined) throw new Error(`${text} is not a New York time`)
  return time
}

/** A bare engine with a running simulator, a member `USER`, and a record of all that happened. */
export class TestFloor implements Floor {
  readonly engine = new Engine()
  readonly views = this.engine.views
  simulator = new Simulator(this)
  events: Event[] = []
  /** Each as `command: detail`. */
  refusals: string[] = []
  latestTradeId = 0
  readonly userPort: number

  constructor(at = '2013-06-03 10:00', seed = 1, clock = 0) {
    this.engine.apply({ type: 'found', production: false, clock }, newYork(at))
    insist(this.apply({ type: 'add_member', ...OPERATOR, mpid: 'USER' }))
    const port = { member: 'USER', kind: 'order_entry', keyHash: 'user' } as const
    this.userPort = insist(this.apply({ type: 'add_port', ...OPERATOR, ...port })).portId
    this.simulator.update({ running: true, seed }, OPERATOR)
  }

  get now(): Time {
    return this.engine.now
  }

  apply<T extends CommandType>(command: CommandOf<T>, time?: Time): Outcome<T> {
    const outcome = this.engine.apply(command, time)
    if (!outcome.ok) this.refusals.push(`${command.type}: ${outcome.rejection.detail}`)
    for (const event of outcome.events) {
      this.events.push(event)
      if (event.type === 'trade') this.latestTradeId = event.trade.id
    }
    this.simulator.hear(outcome.events)
    return outcome
  }

  async advanceTo(time: Time): Promise<void> {
    while (!insist(this.apply({ type: 'tick' }, time)).done);
  }

  /** As a clock that runs: no step is left out. */
  async runUntil(time: Time): Promise<void> {
    while (this.now < time) {
      await this.advanceTo(Math.min(time, this.simulator.dueAt))
      this.simulator.act()
      await this.simulator.skipClosedHours()
    }
  }

  /** Forgets all that the simulator had in memory. */
  restart(): void {
    this.simulator = new Simulator(this)
    this.simulator.attend()
  }

  submit(order: OrderRequest) {
    const { orderId } = insist(this.apply({ type: 'submit', port: this.userPort, order }))
    const atOnce = this.views.order(orderId)
    this.simulator.attend()
    return { orderId, atOnce }
  }

  seen<T extends Event['type']>(type: T): EventOf<T>[] {
    return this.events.filter((event): event is EventOf<T> => event.type === type)
  }

  /** The simulated symbols that are not trading with a two-sided book of our own. */
  idleSymbols(): string[] {
    return (this.simulator.market?.stocks ?? []).flatMap(({ symbol }) => {
      const view = this.views.symbol(symbol)
      return view?.state === 'trading' && view.bid > 0 && view.offer > 0 ? [] : symbol
    })
  }
}
