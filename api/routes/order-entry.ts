import type { Port } from '../../engine/index.js'
import type { Turn } from '../sequencer/venue.js'
import { checkValue, orderToWire, type Wire } from '../wire/index.js'
import { applied, attempt, isFailure, ok, present } from './answer.js'
import type { Handlers } from './call.js'
import {
  cancelOrder,
  previewOrder,
  replaceOrder,
  replaceQuotes,
  respondToDelivery,
  submitCross,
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

  submitCross: (call) => call.execute((turn) => submitCross(turn, call.port, call.body)),

  replaceQuotes: (call) => call.execute((turn) => replaceQuotes(turn, call.port, call.body)),

  respondToDelivery: (call) => call.execute((turn) => respondToDelivery(turn, call.port, call.path.id, call.body)),

  previewOrder: ({ venue, port, body }) => venue.read((views) => previewOrder(views, port, body)),
} satisfies Partial<Handlers>

function submitEntry(turn: Turn, port: Port, entry: unknown): Wire<'OrderResult'> | Wire<'BatchError'> {
  const answer = attempt(() => submitOrder(turn, port, checkValue('OrderRequest', entry)))
  return isFailure(answer) ? { error: answer.body } : answer.body
}
