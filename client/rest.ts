import createClient, { type Client } from 'openapi-fetch'
import type { components, paths } from './schema.gen.js'

export type Schemas = components['schemas']
export type RestClient = Client<paths>

export interface RestOptions {
  /** Such as `http://127.0.0.1:8080`. */
  readonly url: string
  /** A port's key or an operator's token. Public routes need none. */
  readonly key?: string
}

/** A client whose paths, parameters, bodies and answers are typed by the contract. */
export function createRestClient({ url, key }: RestOptions): RestClient {
  return createClient<paths>({ baseUrl: url, headers: key === undefined ? {} : { authorization: `Bearer ${key}` } })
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
