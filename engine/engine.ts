import type { CommandOf, CommandType, ResultOf } from './commands.js'
import type { Event } from './events.js'
import type { Rejection } from './rejection.js'
import type { Snapshot } from './state/snapshot-format.js'
import type { Time } from './units.js'
import type { Views } from './views.js'

/** A refused command has events only if timers fell due before it. */
export type Outcome<T extends CommandType> =
  | { readonly ok: true; readonly value: ResultOf<T>; readonly events: readonly Event[] }
  | { readonly ok: false; readonly rejection: Rejection; readonly events: readonly Event[] }

export declare class Engine {
  static restore(snapshot: Snapshot): Engine
  readonly views: Views
  /** The time of the latest command. */
  get now(): Time
  /** When the next timer falls due. Before that, a tick does nothing but move the time. */
  get dueAt(): Time
  /** Runs the timers due by `time` (never before `now`), then the command. Anything that it throws is a fault of the engine. */
  apply<T extends CommandType>(command: CommandOf<T>, time?: Time): Outcome<T>
  /** Takes one command's recorded events as they are, without deciding anything. The `restart` command must follow the last. */
  absorb(events: readonly Event[], time: Time): void
  snapshot(): Snapshot
}
