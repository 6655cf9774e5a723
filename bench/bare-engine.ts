import {
  type CommandOf,
  type CommandType,
  dayFromDate,
  Engine,
  type Event,
  type Time,
  timeAt,
} from '../engine/index.js'

export const MONDAY = dayFromDate(2013, 6, 3)
export const TRADER = 1
export const TAPE = 2

/** An engine with one member, its port and a tape port, and no server around it. */
export function bareEngine(start: Time = timeAt(MONDAY, 10)): Engine {
  const engine = new Engine()
  must(engine, { type: 'found', production: false, clock: 0 }, start)
  must(engine, { type: 'add_member', by: 'system', mpid: 'AAAA' })
  must(engine, { type: 'add_port', by: 'system', member: 'AAAA', kind: 'order_entry', keyHash: 'trader' })
  must(engine, { type: 'add_port', by: 'system', kind: 'tape', keyHash: 'tape' })
  return engine
}

export function must<T extends CommandType>(engine: Engine, command: CommandOf<T>, time?: Time): readonly Event[] {
  const outcome = engine.apply(command, time)
  if (!outcome.ok) throw new Error(`${command.type} was refused: ${outcome.rejection.detail}`)
  return outcome.events
}

/** Moves the clock in bounded ticks, as the sequencer does. */
export function advance(engine: Engine, time: Time, see?: (events: readonly Event[]) => void): void {
  while (engine.now < time || engine.dueAt <= time) {
    const events = must(engine, { type: 'tick' }, time)
    see?.(events)
  }
}

export function countOf(type: Event['type'], events: readonly Event[]): number {
  let count = 0
  for (const event of events) if (event.type === type) count++
  return count
}
