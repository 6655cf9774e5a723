import type { Dice } from '../../engine/model/flow/dice.js'
import { call } from '../serve/test-process.js'
import type { RestCaller } from './rest-caller.js'
import type { Schema } from './scene.js'
import { StreamLine } from './stream-line.js'

const MEMBER = 'SOAK'
const PUBLIC_CHANNELS = ['book', 'quotes', 'trades', 'status', 'auction']
const SYMBOLS = ['XYZ', 'ACME', 'KSTL']
const ORDERS_IN_A_VISIT = 6

/** The outside world of a simulated market: one reader of all that never leaves, and a member who keeps calling in. */
export class Visitor {
  private requests = 0
  private ordersSeq = 0

  private constructor(
    private readonly rest: RestCaller,
    private readonly dice: Dice,
    private readonly key: string,
    private readonly watcher: StreamLine,
    private readonly heard: { events: number },
  ) {}

  static async join(rest: RestCaller, dice: Dice): Promise<Visitor> {
    await rest.post('admin/members', { mpid: MEMBER })
    const heard = { events: 0 }
    const watcher = await StreamLine.open(rest.url, rest.adminToken, ({ channel }) => {
      if (channel === 'events') heard.events++
    })
    await watcher.call('subscribe', { channel: 'events' })
    for (const channel of PUBLIC_CHANNELS) await watcher.call('subscribe', { channel, symbols: ['*'] })
    return new Visitor(rest, dice, await rest.addPort('order_entry', MEMBER), watcher, heard)
  }

  /** Since the last call. */
  takeEventCount(): number {
    const { events } = this.heard
    this.heard.events = 0
    return events
  }

  /** A new connection, a replay, keyed orders on both doors, and some reads. The venue may refuse an order. */
  async trade(): Promise<void> {
    const { rest, dice, key } = this
    const line = await StreamLine.open(rest.url, key, ({ channel, seq = 0 }) => {
      if (channel === 'orders') this.ordersSeq = seq
    })
    await line.call('auth', { cancel_on_disconnect: true })
    await line.call('subscribe', { channel: 'orders', after_seq: this.ordersSeq })
    const symbol = dice.pick(SYMBOLS)
    await line.call('subscribe', { channel: 'book', symbols: [symbol] })
    const { protected_bid, protected_offer } = await rest.get<Schema<'Symbol'>>(`symbols/${symbol}`)
    for (let count = 0; count < ORDERS_IN_A_VISIT; count++) {
      const limit_price = dice.pick([protected_bid ?? '1.00', protected_offer ?? '1.00'])
      const order = { symbol, side: dice.pick(['buy', 'sell']), qty: 100, limit_price }
      const retry = `visit-${++this.requests}`
      if (count % 2 === 0) await line.ask('submit', { request_id: retry, data: order })
      else await call(`${rest.url}/v1/orders`, key, order, { 'idempotency-key': retry })
    }
    await rest.get(dice.pick(['fills', 'positions', 'orders', `symbols/${symbol}/trades`]), key)
    await Promise.all([line.close(), this.watcher.call('sync')])
  }

  async leave(): Promise<void> {
    await this.watcher.close()
  }
}
