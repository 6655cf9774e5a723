import type { CommandType, Outcome, ResultOf } from '../../engine/index.js'

/** The result of one of the venue's own commands, which the engine has no reason to refuse. */
export function accepted<T extends CommandType>(outcome: Outcome<T>): ResultOf<T> {
  if (outcome.ok) return outcome.value
  throw new Error(`The engine refused one of the venue's own commands: ${outcome.rejection.detail}`)
}
