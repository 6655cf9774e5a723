// The console's order ticket in a sandbox: an operator trades through a member's port, and the audit log says so.
import { type Port, Rejection, type Views } from '../../engine/index.js'
import type { Turn } from '../sequencer/venue.js'
import { idFromWire } from '../wire/index.js'
import { type Answer, applied, found, isFailure } from './answer.js'
import type { Call, Handlers } from './call.js'
import { cancelOrder, previewOrder, submitCross, submitOrder } from './trading-actions.js'

export const ticketRoutes = {
  submitTicketOrder: (call) => audited(call, 'submit', (turn, port) => submitOrder(turn, port, call.body)),

  submitTicketCross: (call) => audited(call, 'cross', (turn, port) => submitCross(turn, port, call.body)),

  cancelTicketOrder: (call) => audited(call, 'cancel', (turn, port) => cancelOrder(turn, port, call.path.order_id)),

  previewTicketOrder: ({ venue, path, body }) =>
    venue.read((views) => previewOrder(views, tradingPort(views, path.id), body)),
} satisfies Partial<Handlers>

function audited<Body extends { readonly id: string }>(
  call: Call<'submitTicketOrder'> | Call<'submitTicketCross'> | Call<'cancelTicketOrder'>,
  request: 'submit' | 'cross' | 'cancel',
  trade: (turn: Turn, port: Port) => Answer<Body>,
): Promise<Answer<Body>> {
  return call.execute((turn) => {
    const port = tradingPort(turn.views, call.path.id)
    const seqBefore = turn.views.lastSeq()
    const answer = trade(turn, port)
    if (!isFailure(answer) && turn.views.lastSeq() > seqBefore) {
      applied(turn, {
        type: 'use_ticket',
        by: call.operator.name,
        portId: port.id,
        request,
        orderId: Number(answer.body.id),
      })
    }
    return answer
  })
}

function tradingPort(views: Views, id: string): Port {
  const port = found(views.port(idFromWire(id, 'port')), `port ${id}`)
  if (port.enabled && (port.kind === 'order_entry' || port.kind === 'bulk_quoting')) return port
  throw new Rejection(
    'invalid_state',
    `port ${id} cannot trade; choose an enabled order_entry or bulk_quoting port`,
    'id',
  )
}
