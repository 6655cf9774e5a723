import createClient, { type Client } from 'openapi-fetch'
import { type Addresses, Nodes } from './nodes.js'
import { type RetryOptions, withRetries } from './retries.js'
import type { components, paths } from './schema.gen.js'

export type Schemas = components['schemas']
/** Some lists also come as CSV, which is for `fetch` itself. */
type Json = 'application/json' | 'application/problem+json'
export type RestClient = Client<paths, Json>

export interface RestOptions extends RetryOptions {
  /** Such as `http://127.0.0.1:8080`, or a list of a cluster's nodes. */
  readonly url: Addresses
  /** A port's key or an operator's token. Public routes need none. */
  readonly key?: string
  readonly fetch?: (request: Request) => Promise<Response>
}

/** A client whose paths, parameters, bodies and answers are typed by the contract. It repeats a request safely. */
export function createRestClient(options: RestOptions): RestClient {
  const { url, key, fetch: send = (request: Request) => fetch(request) } = options
  const headers = key === undefined ? {} : { authorization: `Bearer ${key}` }
  const nodes = new Nodes(url)
  return createClient<paths, Json>({ baseUrl: nodes.current, headers, fetch: withRetries(send, nodes, options) })
}

/** The venue's refusal of a request. */
export class ProblemError extends Error {
  override readonly name = 'ProblemError'

  constructor(readonly problem: Schemas['Problem']) {
    super(`${problem.code}: ${problem.detail}`)
  }
}

/** The body of a 2xx answer. A refusal is thrown as a `ProblemError`. */
export async function unwrap<T>(
  call: Promise<{ data?: T; error?: Schemas['Problem']; response: Response }>,
): Promise<T> {
  const { data, error, response } = await call
  if (data !== undefined) return data
  if (error?.code !== undefined) throw new ProblemError(error)
  throw new Error(`${response.url} answered ${response.status}, and not as a Curbstone venue does`)
}
