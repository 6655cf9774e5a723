// The baseline: Fastify with nothing but the same body to validate, and a fixed order to return.
import Fastify from 'fastify'
import { contract } from '../../api/wire/contract.js'

const ORDER = {
  id: '1',
  client_order_id: 'fixed',
  member: 'ABCD',
  port_id: '1',
  symbol: 'XYZ',
  side: 'buy',
  type: 'limit',
  qty: 400,
  limit_price: '18.85',
  time_in_force: 'day',
  expire_at: null,
  modifiers: [],
  display_qty: null,
  peg: null,
  min_qty: null,
  stp: null,
  account: null,
  cross_id: null,
  status: 'new',
  filled_qty: 0,
  filled_avg_price: null,
  leaves_qty: 400,
  held_qty: 0,
  canceled_qty: 0,
  busted_qty: 0,
  cancel_reason: null,
  working_price: '18.85',
  lot: 'round',
  created_at: '2013-06-03T14:00:00.000000Z',
  updated_at: '2013-06-03T14:00:00.000000Z',
  fills: [],
}

const { OrderRequest, OrderResult } = contract().schemas
const app = Fastify({ ajv: { customOptions: { strict: false, coerceTypes: false, removeAdditional: false } } })
app.post('/v1/orders', { schema: { body: OrderRequest, response: { 201: OrderResult } } }, (_, reply) => {
  reply.code(201).send(ORDER)
})
console.log(`Fastify is listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`)
