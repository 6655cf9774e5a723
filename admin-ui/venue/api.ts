import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query'
import { createRestClient, ProblemError } from '../../client/index.js'
import { sentence } from '../format/words.js'

export { type Schemas, unwrap } from '../../client/index.js'

export const SESSION_KEY = ['session']
const READ_TIMEOUT_MS = 8_000
const COMMAND_TIMEOUT_MS = 60_000

const unanswered = new Set<Promise<Response>>()

/** A venue that hangs must fail like one that is gone, or its last figures would stay up as if they were live. */
function send(request: Request): Promise<Response> {
  const timeout = AbortSignal.timeout(request.method === 'GET' ? READ_TIMEOUT_MS : COMMAND_TIMEOUT_MS)
  const answer = fetch(request, { signal: AbortSignal.any([request.signal, timeout]) })
  unanswered.add(answer)
  return answer.finally(() => unanswered.delete(answer))
}

const LULL_MS = 50

/** Resolves once no request has been under way for a moment. */
export async function lull(): Promise<void> {
  do {
    await Promise.allSettled(unanswered)
    await new Promise((resolve) => setTimeout(resolve, LULL_MS))
  } while (unanswered.size > 0)
}

const reads = createRestClient({ url: location.origin, retries: 0, fetch: send })
const commands = createRestClient({ url: location.origin, retries: 2, fetch: send })

let nextKey: string | undefined
commands.use({
  onRequest({ request }) {
    if (nextKey !== undefined) request.headers.set('idempotency-key', nextKey)
    nextKey = undefined
  },
})

/** Sends the one command that `send` makes under this `Idempotency-Key`. */
export async function underKey<Result>(key: string, send: () => Promise<Result>): Promise<Result> {
  nextKey = key
  try {
    return await send()
  } finally {
    if (nextKey === key) nextKey = undefined
  }
}

/** The typed client, signed in by the cookie. A command is repeated under one key; a read waits for its next turn. */
export const api = {
  GET: reads.GET,
  POST: commands.POST,
  PUT: commands.PUT,
  PATCH: commands.PATCH,
  DELETE: commands.DELETE,
}

export function problemCode(error: unknown): string | undefined {
  return error instanceof ProblemError ? error.problem.code : undefined
}

/** What went wrong, as a sentence for the operator. */
export function explain(error: Error): string {
  if (error instanceof ProblemError) return sentence(error.problem.detail)
  return error instanceof TypeError || error instanceof DOMException
    ? 'The venue did not answer.'
    : error.message.replace(/(?<!\.)$/, '.')
}

/** The session has ended, or its role has changed, without this page having asked for it. */
function checkSession(error: Error): void {
  const code = problemCode(error)
  if (code === 'unauthorized' || code === 'forbidden') void queries.invalidateQueries({ queryKey: SESSION_KEY })
}

export const queries: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, query) => query.queryKey[0] !== SESSION_KEY[0] && checkSession(error),
  }),
  mutationCache: new MutationCache({ onError: checkSession }),
  defaultOptions: {
    // Nothing is kept once its page is left, so that a page never opens on old figures.
    queries: { retry: false, gcTime: 0, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
})

export const DIRECTORY_KEY = ['symbol-directory']

/** Reads again what is on the page, but for the directory of symbols, which can be megabytes and keeps its own pace. */
export function refreshPage({ cancelRefetch = true } = {}): Promise<void> {
  return queries.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== DIRECTORY_KEY[0] }, { cancelRefetch })
}

/** For when anything may have changed: after a reset, or a time without the venue. */
export function refreshAll(): Promise<void> {
  return queries.invalidateQueries()
}
