export interface RetryOptions {
  /** How often a request is sent again: 5 by default, and 0 for never. */
  readonly retries?: number
  /** Waits between tries. Tests give one that does not. */
  readonly wait?: (ms: number) => Promise<void>
}

type Fetch = (request: Request) => Promise<Response>

/** With 429 and 503 nothing was done. With 502 and 504 it may have been, and the key makes a repeat safe. */
const WORTH_REPEATING = new Set([429, 502, 503, 504])
/** Repeating these is harmless as it is, and a key would cost the venue a disk write. */
const NEEDS_NO_KEY = /\/v1\/(dead-man-switch|orders\/preview)$/
const LONGEST_WAIT_MS = 5_000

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
export function withRetries(send: Fetch, { retries = 5, wait = sleep }: RetryOptions): Fetch {
  if (retries === 0) return send
  return async (request) => {
    const isCommand = request.method !== 'GET' && !NEEDS_NO_KEY.test(new URL(request.url).pathname)
    if (isCommand && !request.headers.has('idempotency-key')) request.headers.set('idempotency-key', newRetryKey())
    for (let attempt = 0; ; attempt++) {
      let askedMs = 0
      try {
        const response = await send(request.clone())
        // A connection can also be lost halfway through the answer.
        await response.clone().arrayBuffer()
        if (attempt === retries || !WORTH_REPEATING.has(response.status)) return response
        askedMs = Number(response.headers.get('retry-after')) * 1_000 || 0
      } catch (error) {
        if (attempt === retries || request.signal.aborted) throw error
      }
      await wait(Math.max(askedMs, backoffMs(attempt)))
    }
  }
}
