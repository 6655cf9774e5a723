import type { Nodes } from './nodes.js'

export interface RetryOptions {
  /** How often a request is sent again: by default 5 times for each node, and with 0 never. */
  readonly retries?: number
  /** How long one try may take. By default there is no limit with one node, and with several it is 5 seconds. */
  readonly tryTimeoutMs?: number
  /** Waits between tries. Tests give one that does not. */
  readonly wait?: (ms: number) => Promise<void>
}

type Fetch = (request: Request) => Promise<Response>

/** With 429 and 503 nothing was done. With 502 and 504 it may have been, and the key makes a repeat safe. */
const WORTH_REPEATING = new Set([429, 502, 503, 504])
/** Repeating these is harmless as it is, and a key would cost the venue a disk write. */
const NEEDS_NO_KEY = /\/v1\/(dead-man-switch|orders\/preview|admin\/session|admin\/ports\/[^/]+\/preview)$/
const LONGEST_WAIT_MS = 5_000
/** A node that is frozen closes nothing, so only its silence tells. */
const TRY_TIMEOUT_MS = 5_000

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms))
}

/** Doubles from 100 ms, with jitter, so that clients that lost the venue together do not return together. */
export function backoffMs(attempt: number): number {
  return Math.min(100 * 2 ** attempt, LONGEST_WAIT_MS) * (0.75 + Math.random() / 4)
}

/** `randomUUID` is missing from pages that are not served over HTTPS. */
export function newRetryKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-')
}

/** Gives each command an `Idempotency-Key`, and repeats a request for as long as its failure may pass. */
export function withRetries(send: Fetch, nodes: Nodes, options: RetryOptions): Fetch {
  const {
    retries = 5 * nodes.count,
    wait = sleep,
    tryTimeoutMs = nodes.count > 1 ? TRY_TIMEOUT_MS : undefined,
  } = options
  if (retries === 0 && nodes.count === 1 && tryTimeoutMs === undefined) return send
  const first = nodes.current
  return async (request) => {
    const isCommand = request.method !== 'GET' && !NEEDS_NO_KEY.test(new URL(request.url).pathname)
    if (isCommand && !request.headers.has('idempotency-key')) request.headers.set('idempotency-key', newRetryKey())
    // Once a try may have been carried out, a later one's "nothing was done" must not be the last word.
    let doubt: (() => Response) | undefined
    for (let attempt = 0; ; attempt++) {
      const node = nodes.current
      let askedMs = 0
      let outcome: () => Response
      try {
        const copy = node === first ? request.clone() : await movedTo(node, first, request)
        const response = await tryOnce(send, copy, tryTimeoutMs)
        if (!WORTH_REPEATING.has(response.status)) return response
        outcome = () => response
        askedMs = Number(response.headers.get('retry-after')) * 1_000 || 0
        if (response.status !== 429) nodes.leave(node)
        if (isCommand && (response.status === 502 || response.status === 504)) doubt = outcome
        // Only an address with too many wrong keys is asked to wait so long, and its key would still be wrong.
        if (response.status === 429 && askedMs > LONGEST_WAIT_MS) return (doubt ?? outcome)()
      } catch (error) {
        if (request.signal.aborted) throw error
        nodes.leave(node)
        outcome = () => {
          throw error
        }
        if (isCommand) doubt = outcome
      }
      if (attempt === retries) return (doubt ?? outcome)()
      // Each node gets a try before the waits grow, and what one node asks for does not hold for the next.
      const isRoundOver = nodes.current === node || (attempt + 1) % nodes.count === 0
      await wait(Math.max(isRoundOver ? askedMs : 0, backoffMs(Math.floor(attempt / nodes.count))))
    }
  }
}

async function tryOnce(send: Fetch, request: Request, timeoutMs: number | undefined): Promise<Response> {
  const limit = new AbortController()
  const giveUp = () => limit.abort(new DOMException(`there was no answer in ${timeoutMs} ms`, 'TimeoutError'))
  const timer = timeoutMs === undefined ? undefined : setTimeout(giveUp, timeoutMs)
  try {
    const signal = timer === undefined ? undefined : AbortSignal.any([request.signal, limit.signal])
    const response = await send(signal ? new Request(request, { signal }) : request)
    // A connection can also be lost halfway through the answer.
    await response.clone().arrayBuffer()
    return response
  } finally {
    clearTimeout(timer)
  }
}

async function movedTo(node: string, first: string, request: Request): Promise<Request> {
  const { method, headers, signal, credentials } = request
  const path = request.url.slice(new URL(`${first}/`).href.length - 1)
  const body = await request.clone().text()
  return new Request(node + path, { method, headers, signal, credentials, body: body || undefined })
}
