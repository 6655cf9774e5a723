// Rests an Order Delivery bid, and answers each delivery: it takes at most 300 shares at a time.
// CURBSTONE_KEY=<key of a member with order_delivery> node dist/examples/order-delivery.js SYMBOL PRICE
import { Stream } from 'curbstone/client'

const APPETITE = 300
const [symbol = 'ACME', limit_price = '1.00'] = process.argv.slice(2)
const clientOrderId = `delivery-${Date.now()}`
const url = process.env.CURBSTONE_URL ?? 'http://127.0.0.1:8080'
const stream = new Stream({ url, key: process.env.CURBSTONE_KEY, cancelOnDisconnect: true })

await stream.subscribe('orders', {}, ({ delivery, order }) => {
  if (order.client_order_id !== clientOrderId) return
  if (delivery) {
    // There are 500 ms to answer. Anything less than all of it also cancels the rest of the order.
    const qty = Math.min(delivery.qty, APPETITE)
    console.log(`Asked for ${delivery.qty} at ${delivery.price}; taking ${qty}`)
    stream.respond({ delivery_id: delivery.id, qty }).catch((error: Error) => console.log(error.message))
  } else if (order.leaves_qty === 0) {
    console.log(`Done: ${order.filled_qty} filled, ${order.cancel_reason ?? 'none canceled'}`)
    void stream.sync().then(() => stream.close())
  }
})

await stream.submit({
  client_order_id: clientOrderId,
  symbol,
  side: 'buy',
  qty: 1_000,
  limit_price,
  modifiers: ['order_delivery', 'post_only'],
})
console.log(`Bidding ${limit_price} for 1000 ${symbol}`)
