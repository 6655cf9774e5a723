import type { Channel, Message } from './messages.js'
import type { Requests, StreamError } from './requests.js'
import { backoffMs } from './retries.js'

export interface Wanted {
  readonly channel: Channel
  /** On a public channel. */
  readonly symbols: readonly string[] | undefined
  /** On a private channel, the latest message handed over, once that is known. */
  seq: number | undefined
  take(message: Message): void
  started(): void
  refused(error: StreamError): void
}

export function isPrivate(channel: Channel): boolean {
  return channel === 'orders' || channel === 'clearing' || channel === 'routes' || channel === 'events'
}

/** What the program has subscribed to. Each new connection is asked for all of it again. */
export class Subscriptions {
  private readonly wanted = new Set<Wanted>()
  private readonly begun = new WeakSet<Wanted>()
  private connection = 0

  constructor(
    private readonly requests: Requests,
    private readonly wait: (ms: number) => Promise<void>,
  ) {}

  has(channel: Channel): boolean {
    return [...this.wanted].some((wanted) => wanted.channel === channel)
  }

  add(wanted: Wanted): void {
    this.wanted.add(wanted)
  }

  /** Forgets one, and tells the venue to stop what no other one needs. */
  remove(wanted: Wanted, isConnected: boolean): void {
    const { channel } = wanted
    if (!this.wanted.delete(wanted) || !isConnected) return
    const others = [...this.wanted].filter((other) => other.channel === channel)
    const isNeeded = (symbol: string) => symbol === '*' || others.some((other) => covers(other, symbol))
    const symbols = others.length === 0 ? undefined : (wanted.symbols ?? []).filter((symbol) => !isNeeded(symbol))
    const ignore = () => undefined
    if (symbols?.length !== 0) this.requests.sendNow({ op: 'unsubscribe', channel, symbols }, ignore, ignore)
  }

  forgetConnection(): void {
    this.connection++
  }

  askForAll(): void {
    for (const wanted of this.wanted) this.askFor(wanted)
  }

  askFor(wanted: Wanted, attempt = 0): void {
    const { channel, symbols, seq } = wanted
    const started = (result: { seq?: number }) => {
      if (isPrivate(channel)) wanted.seq ??= result.seq
      this.begun.add(wanted)
      wanted.started()
    }
    const refused = (error: StreamError) => {
      const mayPass = error.code === 'unavailable' || error.code === 'rate_limited'
      if (mayPass && this.begun.has(wanted)) void this.askLater(wanted, attempt)
      else wanted.refused(error)
    }
    this.requests.sendNow({ op: 'subscribe', channel, symbols, after_seq: seq }, started, refused)
  }

  /** On the same connection, since a new one would hold up its orders, and might cancel them. */
  private async askLater(wanted: Wanted, attempt: number): Promise<void> {
    const { connection } = this
    await this.wait(backoffMs(attempt))
    if (connection === this.connection && this.wanted.has(wanted)) this.askFor(wanted, attempt + 1)
  }

  endAll(reason: StreamError): void {
    for (const wanted of this.wanted) wanted.refused(reason)
    this.wanted.clear()
  }

  /** False if a private channel has skipped a message, which only a new connection can make up for. */
  handOver(message: Message): boolean {
    for (const wanted of this.wanted) {
      if (wanted.channel !== message.channel) continue
      if (!isPrivate(wanted.channel)) {
        const symbol = 'symbol' in message ? message.symbol : null
        if (typeof symbol !== 'string' || covers(wanted, symbol)) wanted.take(message)
      } else if (wanted.seq !== undefined) {
        const isSnapshot = message.type === 'snapshot'
        if (!isSnapshot && message.seq <= wanted.seq) continue
        if (!isSnapshot && message.seq > wanted.seq + 1) return false
        wanted.seq = message.seq
        wanted.take(message)
      }
    }
    return true
  }
}

function covers({ symbols = [] }: Wanted, symbol: string): boolean {
  return symbols.includes(symbol) || symbols.includes('*')
}
