import type { Test } from 'tap'
import type { StreamOptions } from './plugin.js'
import { TestClient } from './test-client.js'

export const ADMIN_TOKEN = 'a-token-for-the-stream-tests-0123456789'

interface SandboxOptions {
  readonly data?: string
  readonly adminToken?: string
  readonly stream?: Pick<StreamOptions, 'limits' | 'everySecond' | 'onSwitchboard'>
}

interface Started {
  readonly url: string
  close(): Promise<void>
}

/** A running venue as its users reach it: over REST, and with sockets. */
export class TestSandbox {
  private members = 0

  private constructor(
    readonly url: string,
    readonly close: () => Promise<void>,
    /** Lets a second of wall time pass. */
    readonly beat: () => void,
  ) {}

  /** `start` is `startVenue`, which api/ may not import. The venue is closed with the test. */
  static async open(t: Test, start: (options: SandboxOptions) => Promise<Started>, options: SandboxOptions = {}) {
    let beat = () => {}
    const everySecond = (callback: () => void) => {
      beat = callback
      return () => {}
    }
    const { url, close } = await start({
      ...options,
      adminToken: ADMIN_TOKEN,
      stream: { ...options.stream, everySecond },
    })
    t.teardown(close)
    return new TestSandbox(url, close, beat)
  }

  /** The body of a request that must succeed. */
  async rest(method: string, path: string, body?: object, key = ADMIN_TOKEN, headers: object = {}) {
    const response = await fetch(`${this.url}/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${key}`, ...(body && { 'content-type': 'application/json' }), ...headers },
      body: body && JSON.stringify(body),
    })
    const text = await response.text()
    if (!response.ok) throw new Error(`${method} ${path} answered ${text}`)
    const answer: Record<string, unknown> = JSON.parse(text)
    return answer
  }

  admin(path: string, body: object = {}) {
    return this.rest('POST', `/admin${path}`, body)
  }

  /** A new run without symbols, which costs far less than a new venue. Members and numbers go on. */
  startOver(at = '2013-06-03T10:00:00-04:00') {
    return this.admin('/reset', { at, fresh: true })
  }

  addSymbol(symbol: string, fields: object = {}) {
    return this.admin('/symbols', { symbol, previous_close: '10.00', ...fields })
  }

  /** A new member's first `order_entry` key. */
  async addMember(mpid = this.newMpid()): Promise<string> {
    await this.admin('/members', { mpid, order_delivery: true })
    return this.addPort('order_entry', mpid)
  }

  async addPort(kind: string, member?: string): Promise<string> {
    return String((await this.admin('/ports', { kind, member })).key)
  }

  connect(key?: string): Promise<TestClient> {
    return TestClient.connect(this.url, key)
  }

  /** A new member, connected. */
  async trader(mpid?: string): Promise<TestClient> {
    return this.connect(await this.addMember(mpid))
  }

  /** A connection without a key, which has read its snapshots. */
  async watcher(channels: readonly string[], symbols: readonly string[] = ['*']): Promise<TestClient> {
    const client = await this.connect()
    for (const channel of channels) await client.subscribe(channel, { symbols })
    await client.news()
    return client
  }

  /** MPAA, MPAB and so on. */
  private newMpid(): string {
    const count = this.members++
    return `MP${String.fromCharCode(65 + Math.floor(count / 26), 65 + (count % 26))}`
  }
}
