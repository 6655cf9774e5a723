// The baseline: Fastify with nothing but the same body to validate, and a fixed order to return.
import Fastify from 'fastify'
import { contract } from '../../api/wire/contract.js'
import { FIXED_ORDER } from '../socket/fixed-order.js'

const { OrderRequest, OrderResult } = contract().schemas
const app = Fastify({ ajv: { customOptions: { strict: false, coerceTypes: false, removeAdditional: false } } })
app.post('/v1/orders', { schema: { body: OrderRequest, response: { 201: OrderResult } } }, (_, reply) => {
  reply.code(201).send(FIXED_ORDER)
})
console.log(`Fastify is listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`)
