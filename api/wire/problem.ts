import { STATUS_CODES } from 'node:http'
import { Rejection } from '../../engine/index.js'
import type { Wire } from './schema.js'

export type Problem = Wire<'Problem'>

/** Why a request was not carried out. */
export interface Refusal {
  readonly code: Wire<'ProblemCode'>
  readonly detail: string
  readonly field?: string
}

/** Every other code is the rulebook's, and is 422. */
const STATUSES: Partial<Record<Wire<'ProblemCode'>, number>> = {
  invalid_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  duplicate_client_order_id: 409,
  already_exists: 409,
  resume_too_old: 410,
  payload_too_large: 413,
  unsupported_media_type: 415,
  rate_limited: 429,
  internal_error: 500,
  unavailable: 503,
  outcome_unknown: 504,
}

export function problemToWire({ code, detail, field }: Refusal): Problem {
  const status = STATUSES[code] ?? 422
  const problem = { title: STATUS_CODES[status] ?? 'Error', status, code, detail }
  return field === undefined ? problem : { ...problem, field }
}

/** For a fault that was found in a part of a request, by code that knew only that part. */
export function within(part: string, { code, detail, field }: Rejection): Rejection {
  return new Rejection(code, `${part}: ${detail}`, field === undefined ? part : `${part}.${field}`)
}

/** A refusal that is the server's own, where a `Rejection` is the engine's. */
export class Refused implements Refusal {
  constructor(
    readonly code: Wire<'ProblemCode'>,
    readonly detail: string,
    /** With 429 and 503. */
    readonly retryAfterSeconds = 1,
  ) {}
}
