import { once } from 'node:events'
import type { Test } from 'tap'
import { type ClientOptions, WebSocket } from 'ws'
import { faultIn, messageName } from './test-contract.js'

export interface Message {
  readonly type: string
  readonly channel?: string
  readonly [field: string]: unknown
}

/** A client that keeps all it hears, and fails the test on any message that asyncapi.yaml does not describe. */
export class TestClient {
  readonly heard: Message[] = []
  readonly closed: Promise<{ code: number; reason: string }>
  private readonly asked: ((answer: Message) => void)[] = []
  private lastId = 0
  private taken = 0

  private constructor(readonly socket: WebSocket) {
    this.closed = new Promise((resolve) => {
      socket.once('close', (code, reason) => resolve({ code, reason: String(reason) }))
    })
    socket.on('message', (frame, isBinary) => {
      const message: Message = JSON.parse(String(frame))
      const fault = isBinary ? 'a frame was not text' : faultIn(messageName(message), message)
      if (fault) throw new Error(fault)
      // Some messages are written out by hand.
      if (JSON.stringify(message) !== String(frame)) throw new Error(`${frame} is not written as JSON.stringify would`)
      this.heard.push(message)
      if (!message.channel && message.type !== 'heartbeat') this.asked.shift()?.(message)
    })
  }

  /** A `key` goes in the upgrade's header. */
  static async connect(url: string, key?: string, options: ClientOptions = {}): Promise<TestClient> {
    const headers = { ...options.headers, ...(key === undefined ? {} : { authorization: `Bearer ${key}` }) }
    const client = new TestClient(new WebSocket(`${url.replace('http', 'ws')}/v1/stream`, { ...options, headers }))
    await once(client.socket, 'open')
    return client
  }

  /** Resolves with the next answer in line, whatever its id. */
  sendText(text: string): Promise<Message> {
    this.socket.send(text)
    return new Promise((resolve) => this.asked.push(resolve))
  }

  async ask(op: string, fields: object = {}): Promise<Message> {
    const id = ++this.lastId
    const answer = await this.sendText(JSON.stringify({ op, id, ...fields }))
    if (answer.id !== id) throw new Error(`request ${id} got the answer to ${answer.id}`)
    return answer
  }

  /** The `data` of a request that must succeed. */
  async call(op: string, fields: object = {}): Promise<unknown> {
    const answer = await this.ask(op, fields)
    if (answer.type === 'error') throw new Error(`${op} was refused: ${answer.code}: ${answer.detail}`)
    return answer.data
  }

  subscribe(channel: string, fields: object = {}): Promise<unknown> {
    return this.call('subscribe', { channel, ...fields })
  }

  /** A limit order in XYZ, unless `terms` say otherwise. */
  submit(side: string, qty: number, price: string, terms: object = {}): Promise<unknown> {
    return this.call('submit', { data: { symbol: 'XYZ', side, qty, limit_price: price, ...terms } })
  }

  /** Syncs, and gives the feed messages and heartbeats since the last call. */
  async news(): Promise<Message[]> {
    await this.call('sync')
    const fresh = this.heard.slice(this.taken)
    this.taken = this.heard.length
    return fresh.filter(({ channel, type }) => channel || type === 'heartbeat')
  }

  on(channel: string): Message[] {
    return this.heard.filter((message) => message.channel === channel)
  }
}

/** These messages and no more, each with at least the fields given. */
export function expectMessages(t: Test, messages: readonly Message[], expected: readonly object[]): void {
  t.hasStrict({ count: messages.length, messages }, { count: expected.length, messages: expected })
}

/** Each place where `seq` did not rise by one within a channel and symbol. A snapshot may repeat the last number. */
export function breaksIn(messages: readonly Message[]): string[] {
  const latest = new Map<string, number>()
  const breaks: string[] = []
  for (const { channel, type, symbol, seq } of messages) {
    if (channel === undefined) continue
    const place = channel === 'events' || channel === 'clearing' ? channel : `${channel} ${symbol}`
    const step = Number(seq) - (latest.get(place) ?? Number(seq) - 1)
    if (step !== 1 && !(step === 0 && type === 'snapshot')) breaks.push(`${place}: ${latest.get(place)} to ${seq}`)
    latest.set(place, Number(seq))
  }
  return breaks
}
