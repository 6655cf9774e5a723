import { type CommandOf, type CommandType, type Outcome, Rejection, type Time, type Views } from '../../engine/index.js'

/** All that the simulator knows of a venue, for as long as it has the venue to itself. */
export interface Floor {
  readonly views: Views
  /** Applies a command at the venue's time. */
  apply<T extends CommandType>(command: CommandOf<T>): Outcome<T>
  /** Moves the venue's clock forward, and does nothing else. */
  advanceTo(time: Time): Promise<void>
}

/** The name under which the audit log shows what the simulator does by itself. */
export const SIMULATOR = 'simulator'

/** For a command without which the caller cannot go on. A participant just lives with a refusal. */
export function insist<T extends CommandType>(outcome: Outcome<T>) {
  if (!outcome.ok) throw outcome.rejection
  return outcome.value
}

export function refuse(detail: string, field?: string): never {
  throw new Rejection('invalid_state', detail, field)
}
