import { buildApp } from '../../api/app.js'
import type { Venue } from '../../api/sequencer/venue.js'

export interface Call {
  /** Whose key it carries: `admin`, or a name in `keys`. */
  readonly as: string
  /** Such as `POST /v1/orders`. */
  readonly route: string
  readonly body?: object
  readonly idempotencyKey?: string
}

export interface Answered extends Call {
  readonly status: number
  readonly answer: unknown
}

/** What a released folder must still answer in every later release. */
export interface Expectations {
  /** They open nothing but this folder. */
  readonly keys: Record<string, string>
  /** The latest `seq` of each public channel, by `CHANNEL SYMBOL`. */
  readonly feeds: Record<string, number>
  readonly reads: readonly Answered[]
  /** Requests that were made before, and must get their first answers again. */
  readonly repeats: readonly Answered[]
}

/** Calls a venue's REST routes, without a port. */
export async function callerOf(venue: Venue, keys: Readonly<Record<string, string>>) {
  const app = await buildApp(venue)
  async function call(request: Call): Promise<Answered> {
    const [verb, url] = request.route.split(' ')
    const method = (['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const).find((each) => each === verb)
    const { as, idempotencyKey, body } = request
    const headers = {
      authorization: `Bearer ${keys[as]}`,
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
    }
    const response = await app.inject({ method, url, headers, payload: body })
    return { ...request, status: response.statusCode, answer: response.body === '' ? null : response.json() }
  }
  /** Resolves with the answer, which must not be a refusal. */
  async function must(as: string, route: string, body?: object): Promise<unknown> {
    const { status, answer } = await call({ as, route, body })
    if (status >= 300) throw new Error(`${route} ${JSON.stringify(body)} gave ${status} ${JSON.stringify(answer)}`)
    return answer
  }
  return { call, must, close: () => app.close() }
}

export type Caller = Awaited<ReturnType<typeof callerOf>>

/** A text field of an answer. */
export function fieldOf(answer: unknown, name: string): string {
  const value: unknown = typeof answer === 'object' && answer !== null ? Reflect.get(answer, name) : undefined
  if (typeof value !== 'string') throw new Error(`${JSON.stringify(answer)} has no ${name}`)
  return value
}
