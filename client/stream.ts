import { Link, type LinkOptions } from './link.js'
import { LocalBook } from './local-book.js'
import type { Channel, Message, Messages, PrivateChannel, PublicChannel } from './messages.js'
import { type Addresses, Nodes } from './nodes.js'
import { type Answer, Requests, StreamError } from './requests.js'
import type { Schemas } from './rest.js'
import { backoffMs, newRetryKey, sleep } from './retries.js'
import { isPrivate, Subscriptions, type Wanted } from './subscriptions.js'

export type StreamState = 'connecting' | 'live' | 'closed'

export interface StreamOptions extends LinkOptions {
  /** The venue's address or addresses, as for REST. */
  readonly url: Addresses
  readonly key?: string
  /** Orders sent on a connection are canceled when it is lost, even though the stream then reconnects. */
  readonly cancelOnDisconnect?: boolean
  /** How long a request may wait for its answer, reconnections included: 10 seconds by default. */
  readonly timeoutMs?: number
  readonly onState?: (state: StreamState) => void
  /** For what fails with nobody waiting: a revoked key, or a subscription that is refused after a reconnection. */
  readonly onError?: (error: StreamError) => void
}

export interface Subscription {
  /** On a private channel, the `seq` to resume from in a later process. */
  readonly seq: number | undefined
  unsubscribe(): void
}

type OrderId = { readonly order_id: string } | { readonly client_order_id: string }
type Frame = Answer | Message | { readonly type: 'heartbeat' }

const KEY_REVOKED = 4001
const TIMEOUT_MS = 10_000

/** The venue's WebSocket. It reconnects, resumes private channels without a gap, and repeats requests safely. */
export class Stream {
  state: StreamState = 'connecting'
  private readonly link: Link
  private readonly requests: Requests
  private readonly subscriptions: Subscriptions
  private readonly books = new Map<LocalBook, (book: LocalBook) => void>()

  constructor(private readonly options: StreamOptions) {
    const socketUrl = (url: string) => new URL(`${url.replace(/^http/i, 'ws').replace(/\/$/, '')}/v1/stream`).href
    this.link = new Link(new Nodes([options.url].flat().map(socketUrl)), options, {
      opened: () => this.signIn(),
      received: (frame) => this.receive(JSON.parse(frame)),
      lost: (code, reason) => this.lose(code, reason),
    })
    this.requests = new Requests(this.link, options.timeoutMs ?? TIMEOUT_MS)
    this.subscriptions = new Subscriptions(this.requests, options.wait ?? sleep)
  }

  /** Resolves once the venue has begun it. A public channel's messages during a reconnection are not made up for. */
  subscribe<C extends PublicChannel>(
    channel: C,
    what: { symbols?: readonly string[] },
    onMessage: (message: Messages[C]) => void,
  ): Promise<Subscription>
  /** Every message after `afterSeq` comes exactly once, in order. Without it, the channel starts live. */
  subscribe<C extends PrivateChannel>(
    channel: C,
    what: { afterSeq?: number },
    onMessage: (message: Messages[C]) => void,
  ): Promise<Subscription>
  subscribe(
    channel: Channel,
    what: { symbols?: readonly string[]; afterSeq?: number },
    take: Wanted['take'],
  ): Promise<Subscription> {
    return this.follow({ channel, symbols: what.symbols, seq: what.afterSeq, isBook: false, take })
  }

  /** Keeps a symbol's book. It resolves with the first snapshot in; `onChange` is also called when it stops being live. */
  async book(
    symbol: string,
    onChange: (book: LocalBook) => void = () => undefined,
  ): Promise<{ book: LocalBook; unsubscribe(): void }> {
    const book = new LocalBook(symbol.toUpperCase())
    const take = (message: Messages['book']) => {
      book.apply(message)
      this.books.set(book, onChange)
      if (book.isLive) onChange(book)
      else this.link.redial(0, `the book of ${book.symbol} failed its check`)
    }
    const subscription = await this.follow({ channel: 'book', symbols: [symbol], seq: undefined, isBook: true, take })
    const unsubscribe = () => {
      subscription.unsubscribe()
      this.books.delete(book)
      book.isLive = false
    }
    return { book, unsubscribe }
  }

  submit(order: Schemas['OrderRequest']): Promise<Schemas['OrderResult']> {
    return this.trade('submit', order)
  }

  replace(changes: OrderId & Schemas['ReplaceRequest']): Promise<Schemas['OrderResult']> {
    return this.trade('replace', changes)
  }

  cancel(order: OrderId): Promise<Schemas['OrderResult']> {
    return this.trade('cancel', order)
  }

  respond(answer: { readonly delivery_id: string; readonly qty: number }): Promise<Schemas['OrderResult']> {
    return this.trade('respond', answer)
  }

  quote(quotes: Schemas['QuotesRequest']): Promise<Schemas['QuotesResult']> {
    return this.trade('quote', quotes)
  }

  /** Resolves once the messages of every command that has been answered, here or anywhere, have been handed over. */
  async sync(): Promise<void> {
    const { timeoutMs = TIMEOUT_MS, wait = sleep } = this.options
    const deadlineMs = performance.now() + timeoutMs
    for (let attempt = 0; ; attempt++) {
      const wasWhole = this.subscriptions.watchForDeferrals()
      await this.requests.send({ op: 'sync' })
      if (wasWhole()) break
      if (performance.now() > deadlineMs) {
        throw new StreamError('unavailable', `a subscription was not taken up again in ${timeoutMs} ms`)
      }
      await wait(backoffMs(attempt))
    }
    if (this.link.isOpen) this.caughtUp()
  }

  close(): void {
    this.end(new StreamError('unavailable', 'the stream has been closed'))
  }

  private trade<Data>(op: string, data: object): Promise<Data> {
    return this.requests.send({ op, request_id: newRetryKey(), data })
  }

  private follow({ channel, symbols, seq, isBook, take }: Omit<Wanted, 'started' | 'refused'>): Promise<Subscription> {
    return new Promise((resolve, reject) => {
      if (this.state === 'closed') throw new StreamError('unavailable', 'the stream has been closed')
      if (isPrivate(channel) && this.subscriptions.has(channel)) {
        throw new StreamError('invalid_request', `this stream already follows ${channel}; unsubscribe first`)
      }
      const unsubscribe = () => this.subscriptions.remove(wanted, this.link.isOpen)
      const wanted: Wanted = {
        channel,
        symbols: symbols?.map((symbol) => symbol.toUpperCase()),
        seq,
        isBook,
        take,
        started() {
          wanted.refused = report
          resolve({
            get seq() {
              return wanted.seq
            },
            unsubscribe,
          })
        },
        refused: (error) => {
          this.subscriptions.remove(wanted, false)
          reject(error)
        },
      }
      const report = (error: StreamError) => this.state === 'closed' || this.report(error)
      this.subscriptions.add(wanted)
      if (this.link.isOpen) this.subscriptions.askFor(wanted)
    })
  }

  /** The venue takes requests in order, so nothing has to wait for the one before it. */
  private signIn(): void {
    const { key, cancelOnDisconnect } = this.options
    const refused = (error: StreamError) =>
      error.code === 'unavailable' ? this.link.redial(0, error.detail) : this.fail(error)
    if (key !== undefined || cancelOnDisconnect)
      this.requests.sendNow({ op: 'auth', key, cancel_on_disconnect: cancelOnDisconnect }, () => undefined, refused)
    this.subscriptions.askForAll()
    this.requests.sendAgain()
    // A `sync` behind a replay would hold up every order until the replay's end.
    this.subscriptions.whenResumed(() => this.requests.sendNow({ op: 'sync' }, () => this.caughtUp(), refused))
  }

  private caughtUp(): void {
    this.link.markHealthy()
    this.enter('live')
  }

  private receive(frame: Frame): void {
    if ('channel' in frame) {
      if (!this.subscriptions.handOver(frame)) this.link.redial(0, `${frame.channel} skipped a message`)
    } else if (frame.type !== 'heartbeat') this.requests.answer(frame)
  }

  private lose(code: number, reason: string): void {
    if (code === KEY_REVOKED) return this.fail(new StreamError('unauthorized', reason))
    this.requests.forgetConnection()
    this.subscriptions.forgetConnection()
    this.enter('connecting')
  }

  private fail(error: StreamError): void {
    this.end(error)
    this.report(error)
  }

  private end(reason: StreamError): void {
    this.link.close()
    this.enter('closed')
    this.requests.end(reason)
    this.subscriptions.endAll(reason)
  }

  private report(error: StreamError): void {
    const { onError = console.error } = this.options
    onError(error)
  }

  private enter(state: StreamState): void {
    for (const [book, onChange] of state === 'live' ? [] : this.books) {
      book.isLive = false
      this.books.delete(book)
      onChange(book)
    }
    if (this.state === state || this.state === 'closed') return
    this.state = state
    this.options.onState?.(state)
  }
}
