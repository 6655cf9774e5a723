// The unfinished business that a venue has when it is killed: a delivery, a route, a halt and an auction.
import { deepStrictEqual, ok } from 'node:assert/strict'
import type { components } from '../../client/schema.gen.js'
import type { RestCaller } from './rest-caller.js'

export type Schema<Name extends keyof components['schemas']> = components['schemas'][Name]

/** The load's own orders are in XYZ, and in AUCT while that is quote-only. */
const SYMBOLS = ['XYZ', 'DLVR', 'ROUT', 'HALT', 'AUCT']

export class Scene {
  private constructor(
    private readonly rest: RestCaller,
    private readonly key: string,
    private readonly tapeKey: string,
  ) {}

  /** For an empty venue. */
  static async furnish(rest: RestCaller): Promise<Scene> {
    for (const symbol of SYMBOLS) {
      await rest.post('admin/symbols', { symbol, previous_close: '10.00', listed: symbol === 'AUCT' })
    }
    await rest.post('admin/members', { mpid: 'SCEN', order_delivery: true })
    return new Scene(rest, await rest.addPort('order_entry', 'SCEN'), await rest.addPort('tape'))
  }

  /** Resolves with what is then open. */
  async set(): Promise<object> {
    const { rest } = this
    await this.order('DLVR', 'sell', { modifiers: ['order_delivery'] })
    await this.order('DLVR', 'buy')
    const quote = {
      type: 'quote',
      symbol: 'ROUT',
      venue: 'NYSE',
      bid: '9.90',
      bid_qty: 100,
      ask: '10.00',
      ask_qty: 100,
    }
    await rest.post('tape', { messages: [quote] }, this.tapeKey)
    await this.order('ROUT', 'buy')
    await rest.post('admin/halts', { symbol: 'HALT' })
    const { id } = await rest.post<Schema<'Halt'>>('admin/halts', { symbol: 'AUCT' })
    await rest.delete(`admin/halts/${id}`)
    for (const side of ['buy', 'sell']) await this.order('AUCT', side)
    const open = await this.open()
    const counts = [open.deliveries.length, open.routes.length, open.halts.length, open.auction.state]
    deepStrictEqual(counts, [1, 1, 1, 'quote_only'], 'The scene could not be set')
    return open
  }

  async open() {
    const { rest } = this
    const [deliveries, routes, halts, { state }, auction] = await Promise.all([
      rest.list<Schema<'Delivery'>>('admin/deliveries'),
      rest.list<Schema<'Route'>>('admin/routes'),
      rest.list<Schema<'Halt'>>('admin/halts'),
      rest.get<Schema<'Symbol'>>('symbols/AUCT'),
      rest.get<Schema<'Auction'>>('symbols/AUCT/auction'),
    ])
    return { deliveries, routes, halts, auction: { state, type: auction.auction_type, at: auction.scheduled_at } }
  }

  /** Each piece must end as if nothing had happened meanwhile. The delivery is answered, or times out. */
  async conclude(answersDelivery: boolean): Promise<void> {
    const { rest } = this
    const { deliveries, routes, halts } = await this.open()
    for (const { id, order_id } of deliveries) {
      if (answersDelivery) await rest.post(`deliveries/${id}/response`, { qty: 100 }, this.key)
      else await rest.post('admin/clock', { advance_ms: 1_000 })
      await this.expect(order_id, answersDelivery ? 'filled' : 'canceled')
    }
    for (const { id, order_id } of routes) {
      await rest.post('tape', { messages: [{ type: 'route_result', route_id: id, qty: 100 }] }, this.tapeKey)
      await this.expect(order_id, 'filled')
    }
    for (const { id } of halts) await rest.delete(`admin/halts/${id}`)
    const volume = async () => (await rest.get<Schema<'Symbol'>>('symbols/AUCT')).volume
    const before = await volume()
    await rest.post('admin/auctions/AUCT/run')
    ok((await volume()) > before, 'The auction has lost its orders')
    await rest.delete('orders', this.key)
  }

  private order(symbol: string, side: string, terms: object = {}): Promise<unknown> {
    return this.rest.post('orders', { symbol, side, qty: 100, limit_price: '10.00', ...terms }, this.key)
  }

  private async expect(orderId: string, status: string): Promise<void> {
    const order = await this.rest.get<Schema<'Order'>>(`orders/${orderId}`, this.key)
    deepStrictEqual(order.status, status, `Order ${orderId} in ${order.symbol} is ${order.status}, not ${status}`)
  }
}
