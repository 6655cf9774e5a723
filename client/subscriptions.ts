import type { Channel, Message } from './messages.js'
import type { Requests, StreamError } from './requests.js'
import { backoffMs } from './retries.js'

export interface Wanted {
  readonly channel: Channel
  /** On a public channel. */
  readonly symbols: readonly string[] | undefined
  /** On a private channel, the latest message handed over, once that is known. */
  seq: number | undefined
  /** Updates are of no use to it until it has had a snapshot. */
  readonly isBook: boolean
  take(message: Message): void
  started(): void
  refused(error: StreamError): void
}

interface Standing {
  /** The `seq` at which a private channel's replay ends. */
  readonly replayEnd: number
  awaitsSnapshot: boolean
}

export function isPrivate(channel: Channel): boolean {
  return channel === 'orders' || channel === 'clearing' || channel === 'routes' || channel === 'events'
}

/** What the program has subscribed to. Each new connection is asked for all of it again. */
export class Subscriptions {
  private readonly wanted = new Set<Wanted>()
  private readonly begun = new WeakSet<Wanted>()
  /** Those that the venue has taken on this connection. What comes before that belongs to another subscription. */
  private readonly taken = new Map<Wanted, Standing>()
  /** Those that were refused for now on this connection, and have not been taken since. */
  private readonly deferred = new Set<Wanted>()
  private deferrals = 0
  /** Of those that this connection began with, the ones that have yet to be taken or to end their replay. */
  private resuming: { readonly left: Set<Wanted>; done(): void } | undefined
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
    if (!this.wanted.delete(wanted)) return
    this.taken.delete(wanted)
    this.settle(wanted)
    if (!isConnected) return
    const others = [...this.wanted].filter((other) => other.channel === channel)
    const isNeeded = (symbol: string) => symbol === '*' || others.some((other) => covers(other, symbol))
    const symbols = others.length === 0 ? undefined : (wanted.symbols ?? []).filter((symbol) => !isNeeded(symbol))
    const ignore = () => undefined
    if (symbols?.length !== 0) this.requests.sendNow({ op: 'unsubscribe', channel, symbols }, ignore, ignore)
  }

  forgetConnection(): void {
    this.connection++
    this.taken.clear()
    this.deferred.clear()
    this.resuming = undefined
  }

  askForAll(): void {
    for (const wanted of this.wanted) this.askFor(wanted)
  }

  /** Follows `askForAll`. Calls `done` once each has been taken and replayed, or is refused for good. */
  whenResumed(done: () => void): void {
    if (this.wanted.size === 0) done()
    else this.resuming = { left: new Set(this.wanted), done }
  }

  /** The function returned tells whether no subscription has been waiting to be asked for again since this call. */
  watchForDeferrals(): () => boolean {
    const { deferrals } = this
    const wasWhole = this.deferred.size === 0
    return () => wasWhole && deferrals === this.deferrals
  }

  askFor(wanted: Wanted, attempt = 0): void {
    const { channel, symbols, seq } = wanted
    const started = (result: { seq?: number }) => {
      if (!this.wanted.has(wanted)) return
      const awaitsSnapshot = wanted.isBook || (channel === 'routes' && seq === undefined)
      this.taken.set(wanted, { replayEnd: result.seq ?? 0, awaitsSnapshot })
      this.deferred.delete(wanted)
      if (awaitsSnapshot) return
      if (isPrivate(channel)) wanted.seq ??= result.seq
      this.begin(wanted)
      if ((wanted.seq ?? 0) >= (result.seq ?? 0)) this.settle(wanted)
    }
    const refused = (error: StreamError) => {
      const mayPass = error.code === 'unavailable' || error.code === 'rate_limited'
      if (!this.wanted.has(wanted)) return
      if (mayPass && this.begun.has(wanted)) return void this.askLater(wanted, attempt)
      this.settle(wanted)
      wanted.refused(error)
    }
    this.requests.sendNow({ op: 'subscribe', channel, symbols, after_seq: seq }, started, refused)
  }

  /** On the same connection, since a new one would hold up its orders, and might cancel them. */
  private async askLater(wanted: Wanted, attempt: number): Promise<void> {
    const { connection } = this
    this.deferred.add(wanted)
    this.deferrals++
    await this.wait(backoffMs(attempt))
    if (connection === this.connection && this.wanted.has(wanted)) this.askFor(wanted, attempt + 1)
  }

  endAll(reason: StreamError): void {
    this.forgetConnection()
    for (const wanted of this.wanted) wanted.refused(reason)
    this.wanted.clear()
  }

  /** False if a private channel has skipped a message, which only a new connection can make up for. */
  handOver(message: Message): boolean {
    const isSnapshot = message.type === 'snapshot'
    for (const [wanted, standing] of this.taken) {
      if (wanted.channel !== message.channel || (standing.awaitsSnapshot && !isSnapshot)) continue
      if (isPrivate(wanted.channel)) {
        const next = (wanted.seq ?? 0) + 1
        if (!isSnapshot && message.seq < next) continue
        if (!isSnapshot && message.seq > next) return false
        wanted.seq = message.seq
        if (message.seq === standing.replayEnd) this.settle(wanted)
      } else if ('symbol' in message && typeof message.symbol === 'string' && !covers(wanted, message.symbol)) continue
      if (standing.awaitsSnapshot) {
        standing.awaitsSnapshot = false
        this.begin(wanted)
        this.settle(wanted)
      }
      wanted.take(message)
    }
    return true
  }

  private begin(wanted: Wanted): void {
    this.begun.add(wanted)
    wanted.started()
  }

  /** Nothing waits for this one any more. */
  private settle(wanted: Wanted): void {
    this.deferred.delete(wanted)
    if (this.resuming?.left.delete(wanted) && this.resuming.left.size === 0) this.resuming.done()
  }
}

function covers({ symbols = [] }: Wanted, symbol: string): boolean {
  return symbols.includes(symbol) || symbols.includes('*')
}
