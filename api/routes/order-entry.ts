import type { Port } from '../../engine/index.js'
import type { Turn } from '../sequencer/venue.js'
import {
  checkValue,
  crossFromWire,
  crossToWire,
  orderFromWire,
  orderToWire,
  previewToWire,
  type Wire,
} from '../wire/index.js'
import { applied, attempt, created, isFailure, ok, present } from './answer.js'
import type { Handlers } from './call.js'
import {
  cancelOrder,
  replaceOrder,
  replaceQuotes,
  respondToDelivery,
  submitOrder,
  tooLateIfOlder,
} from './trading-actions.js'

const MAX_CANCELED_SHOWN = 1_000

export const orderEntryRoutes = {
  submitOrder: (call) => call.execute((turn) => submitOrder(turn, call.port, call.body)),

  submitBatch: (call) =>
    call.execute((turn) => ok({ data: call.body.orders.map((entry) => submitEntry(turn, call.port, entry)) })),

  async replaceOrder(call) {
    const answer = await call.execute((turn) => replaceOrder(turn, call.port, call.path.id, call.body))
    return tooLateIfOlder(call.venue, call.port, call.path.id, answer)
  },

  async cancelOrder(call) {
    const answer = await call.execute((turn) => cancelOrder(turn, call.port, call.path.id))
    return tooLateIfOlder(call.venue, call.port, call.path.id, answer)
  },

  cancelAllOrders: (call) =>
    call.executeLong(async (turn) => {
      const data: Wire<'Order'>[] = []
      let count = 0
      for (;;) {
        const { orderIds, more } = applied(turn, {
          type: 'cancel_all',
          port: call.port.id,
          symbol: call.query.symbol,
        }).value
        count += orderIds.length
        for (const id of orderIds.slice(0, MAX_CANCELED_SHOWN - data.length))
          data.push(orderToWire(present(turn.views.order(id))))
        if (!more) return ok({ count, data })
        await turn.pause()
      }
    }),

  submitCross: (call) =>
    call.execute((turn) => {
      const { orderId, repeated } = applied(turn, {
        type: 'cross',
        port: call.port.id,
        cross: crossFromWire(call.body),
      }).value
      const side = (id: number) => ({ order: present(turn.views.order(id)), fills: turn.views.firstFills(id) })
      const cross = crossToWire(side(orderId), side(orderId + 1))
      return repeated ? ok(cross) : created(cross)
    }),

  replaceQuotes: (call) => call.execute((turn) => replaceQuotes(turn, call.port, call.body)),

  respondToDelivery: (call) => call.execute((turn) => respondToDelivery(turn, call.port, call.path.id, call.body)),

  previewOrder: ({ venue, port, body }) =>
    venue.read((views) => {
      const preview = views.preview(port.id, orderFromWire(body))
      if ('rejection' in preview) throw preview.rejection
      return ok(previewToWire(preview.order, preview.steps))
    }),
} satisfies Partial<Handlers>

function submitEntry(turn: Turn, port: Port, entry: unknown): Wire<'OrderResult'> | Wire<'BatchError'> {
  const answer = attempt(() => submitOrder(turn, port, checkValue('OrderRequest', entry)))
  return isFailure(answer) ? { error: answer.body } : answer.body
}
