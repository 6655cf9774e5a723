import { deepStrictEqual, ok } from 'node:assert/strict'
import type { Dice } from '../../engine/model/flow/dice.js'
import { call } from '../serve/test-process.js'
import type { RestCaller } from './rest-caller.js'
import type { Schema } from './scene.js'
import { StreamLine } from './stream-line.js'

type Result = Schema<'OrderResult'>

interface Request {
  /** Its `account` is its own, by which its order is known in the ledger. */
  readonly order: Schema<'OrderRequest'> & { readonly account: string }
  /** Without a client order id, only this makes a repeat safe. */
  readonly retry: string | undefined
  answer?: Result
}

const MEMBER = 'LOAD'
const REST_CLIENTS = 6
const SOCKET_REQUESTS_IN_FLIGHT = 24
/** After a start, so many of the latest requests are sent again, whether they were answered or not. */
const REPEATED = 60

/** One member that trades over REST and a socket at once, reads its `orders` channel, and remembers all that it is told. */
export class OrderLoad {
  private readonly requests: Request[] = []
  private readonly heard: string[] = []
  private bookSeq = 0

  private constructor(
    private readonly rest: RestCaller,
    private readonly key: string,
    private readonly dice: Dice,
  ) {}

  static async join(rest: RestCaller, dice: Dice): Promise<OrderLoad> {
    await rest.post('admin/members', { mpid: MEMBER })
    return new OrderLoad(rest, await rest.addPort('order_entry', MEMBER), dice)
  }

  get sent(): number {
    return this.requests.length
  }

  get unanswered(): number {
    return this.requests.filter(({ answer }) => !answer).length
  }

  /** Trades until the venue stops answering. `atCount` is called at that many answers, with others in flight. */
  async run(count: number, atCount: () => void): Promise<void> {
    const line = await StreamLine.open(this.rest.url, this.key, ({ channel, seq = 0 }, text) => {
      if (channel === 'book') this.bookSeq = seq
      else this.heard.push(text)
    })
    await line.call('subscribe', { channel: 'orders', after_seq: this.heard.length })
    await line.call('subscribe', { channel: 'book', symbols: ['XYZ'] })
    let answers = 0
    const client = async (send: (request: Request) => Promise<Result | undefined>) => {
      for (;;) {
        const request = this.next()
        request.answer = await send(request)
        if (!request.answer) return
        if (++answers === count) atCount()
      }
    }
    const overSocket = async ({ order, retry }: Request) => {
      const answer = await line.ask<Result>('submit', { request_id: retry, data: order })
      ok(answer?.type !== 'error' || isOutage(answer.code), `An order was answered ${JSON.stringify(answer)}`)
      return answer?.data
    }
    await Promise.all([
      ...Array.from({ length: REST_CLIENTS }, () => client((request) => this.overRest(request))),
      ...Array.from({ length: SOCKET_REQUESTS_IN_FLIGHT }, () => client(overSocket)),
    ])
    await line.close()
  }

  /** After a start and before any new order, whose ids and numbers could take the place of lost ones. */
  async checkNothingLost(): Promise<void> {
    const { rest, key } = this
    const answers = this.requests.slice(-2 * REPEATED).flatMap(({ answer }) => answer ?? [])
    const [latest] = answers.sort((a, b) => Number(b.id) - Number(a.id))
    if (latest) deepStrictEqual(termsOf(await rest.get(`orders/${latest.id}`, key)), termsOf(latest))
    const { seq } = await rest.get<Schema<'Book'>>('symbols/XYZ/book')
    ok(seq >= this.bookSeq, `A client saw book update ${this.bookSeq}, but the venue came back at ${seq}`)
    const line = await StreamLine.open(rest.url, key)
    const kept = (await line.call<{ seq: number }>('subscribe', { channel: 'orders' })).seq
    ok(kept >= this.heard.length, `A client saw order message ${this.heard.length}, but the venue came back at ${kept}`)
    await line.close()
  }

  /** A drain answers all that it carries out. */
  async checkNothingUntold(): Promise<void> {
    for (const { order, answer } of this.requests) {
      if (answer || !order.client_order_id) continue
      const found = await this.rest.list(`orders?client_order_id=${order.client_order_id}`, this.key)
      deepStrictEqual(found, [], `${order.client_order_id} was carried out in a shutdown, and not answered`)
    }
  }

  /** Those that were answered must get the same answer, and the others one at last. */
  async repeat(): Promise<void> {
    const from = this.requests.length - REPEATED
    const repeats = this.requests.filter(({ answer }, at) => !answer || at >= from)
    const repeat = async (request: Request) => {
      const [first, again] = [request.answer, await this.overRest(request)]
      ok(again, `The repeat of ${request.order.account} had no answer`)
      if (first) deepStrictEqual([again.id, again.fills], [first.id, first.fills])
      request.answer ??= again
    }
    while (repeats.length > 0) await Promise.all(repeats.splice(0, REST_CLIENTS).map(repeat))
  }

  /** The ledger and a replay of the feed, against all that was ever told. Every request must have been answered. */
  async audit(): Promise<void> {
    const { rest, key, requests } = this
    const orders = await rest.list<Schema<'Order'>>('orders?status=all', key)
    const stored = new Map(orders.map((order) => [order.account, termsOf(order)]))
    deepStrictEqual(orders.length, requests.length, `${requests.length} requests made ${orders.length} orders`)
    const trades = new Map((await rest.list<Schema<'AdminTrade'>>('admin/trades')).map((trade) => [trade.id, trade]))
    for (const { order, answer } of requests) {
      deepStrictEqual(stored.get(order.account), answer && termsOf(answer))
      for (const { trade_id, price, qty } of answer?.fills ?? []) {
        deepStrictEqual([trade_id, trades.get(trade_id)?.price, trades.get(trade_id)?.qty], [trade_id, price, qty])
      }
    }
    const replayed: string[] = []
    const line = await StreamLine.open(rest.url, key, (_, text) => replayed.push(text))
    await line.call('subscribe', { channel: 'orders', after_seq: 0 })
    await line.call('sync')
    await line.close()
    for (const [at, text] of this.heard.entries()) deepStrictEqual(replayed[at], text)
  }

  private next(): Request {
    const { dice } = this
    const name = `r${this.requests.length + 1}`
    const hasId = dice.chance(0.5)
    const order = {
      symbol: dice.chance(0.1) ? 'AUCT' : 'XYZ',
      side: dice.pick(['buy', 'sell'] as const),
      qty: 100 * dice.between(1, 3),
      limit_price: `10.0${dice.between(0, 4)}`,
      account: name,
      client_order_id: hasId ? name : undefined,
    }
    const request = { order, retry: hasId ? undefined : name }
    this.requests.push(request)
    return request
  }

  private async overRest({ order, retry }: Request): Promise<Result | undefined> {
    const headers: Record<string, string> = retry ? { 'idempotency-key': retry } : {}
    const asked = call<Result & { code?: string }>(`${this.rest.url}/v1/orders`, this.key, order, headers)
    const answer = await asked.catch(() => undefined)
    if (!answer || isOutage(answer.body.code)) return undefined
    ok(answer.status < 300, `An order was answered ${JSON.stringify(answer)}`)
    return answer.body
  }
}

function isOutage(code: string | undefined): boolean {
  return code === 'unavailable' || code === 'outcome_unknown'
}

function termsOf({ id, account, client_order_id, symbol, side, qty, limit_price }: Schema<'Order'>) {
  return { id, account, client_order_id, symbol, side, qty, limit_price }
}
