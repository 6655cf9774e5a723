import { type CommandOf, type CommandType, type Outcome, Rejection } from '../../engine/index.js'
import { ClosedLedgerError, LedgerError } from '../../prisma/ledger/ledger.js'
import { type Turn, VenueError } from '../sequencer/venue.js'
import { idToWire, type Problem, problemToWire, type Refusal, Refused } from '../wire/index.js'

export interface Success<Body> {
  readonly status: 200 | 201
  readonly body: Body
  /** A `Set-Cookie` header. It is a secret, so an answer with one is never made in a turn. */
  readonly cookie?: string
}

export interface Failure {
  readonly status: number
  readonly body: Problem
}

/** Plain JSON, so that it can be kept as a receipt. */
export type Answer<Body> = Success<Body> | Failure

/** A 200 that its route has written out itself. A long one comes in pieces, as fast as the client reads. */
export interface Written {
  readonly type: 'text/csv' | 'application/json' | 'text/plain; version=0.0.4'
  readonly text: string | AsyncIterable<string>
  readonly nextCursor?: string | null
}

export function ok<Body>(body: Body): Success<Body> {
  return { status: 200, body }
}

export function csvFile(text: Written['text'], nextCursor?: string | null): Written {
  return { type: 'text/csv', text, nextCursor }
}

export function created<Body>(body: Body): Success<Body> {
  return { status: 201, body }
}

export function failure(refusal: Refusal): Failure {
  const body = problemToWire(refusal)
  return { status: body.status, body }
}

export function isFailure(answer: Answer<unknown>): answer is Failure {
  return answer.status >= 400
}

/** What to tell the caller about something thrown. For a fault of our own there is nothing. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Rejection || error instanceof Refused) return error
  if (error instanceof VenueError) return { code: error.code, detail: error.message }
  if (error instanceof LedgerError)
    return { code: 'unavailable', detail: 'the records cannot be read just now; try again shortly' }
  return undefined
}

/** The caller is only told to try again, so the operator must be told why. */
export function isLedgerFault(error: unknown): boolean {
  return error instanceof LedgerError && !(error instanceof ClosedLedgerError)
}

/** Makes a `Rejection` an answer, so that a repeat of the request gets it too. */
export function attempt<Body>(work: () => Answer<Body>): Answer<Body> {
  try {
    return work()
  } catch (error) {
    return rejected(error)
  }
}

export function rejected(error: unknown): Failure {
  if (error instanceof Rejection) return failure(error)
  throw error
}

/** Applies a command, and throws its rejection. */
export function applied<T extends CommandType>(turn: Turn, command: CommandOf<T>): Outcome<T> & { readonly ok: true } {
  const outcome = turn.apply<T>(command)
  if (!outcome.ok) throw outcome.rejection
  return outcome
}

export function found<T>(thing: T | undefined, name: string): T {
  if (thing === undefined) throw new Rejection('not_found', `there is no ${name}`)
  return thing
}

export function withId<Row extends { readonly id: number }>(rows: readonly Row[], id: string, thing: string): Row {
  const row = rows.find((each) => idToWire(each.id) === id)
  return found(row, `${thing} ${id}`)
}

/** For what a command has just made or changed, which cannot be missing. */
export function present<T>(thing: T | undefined): T {
  if (thing === undefined) throw new Error('The engine does not show what a command has just made or changed')
  return thing
}
