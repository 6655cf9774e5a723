// Every trading request and every message on `orders` carries an order. Written out like this, it takes two thirds of
// the time of `JSON.stringify`, and the text is the same.
import type { Wire } from '../wire/index.js'

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/

export function orderText(order: Wire<'Order'>): string {
  return `{${termsText(order)},${standingText(order)}}`
}

export function orderResultText(order: Wire<'OrderResult'>): string {
  return `{${termsText(order)},${standingText(order)},"fills":${listText(order.fills)}}`
}

function termsText(order: Wire<'Order'>): string {
  return (
    `"id":"${order.id}","client_order_id":${chosen(order.client_order_id)},"member":${chosen(order.member)}` +
    `,"port_id":"${order.port_id}","symbol":${chosen(order.symbol)},"side":"${order.side}","type":"${order.type}"` +
    `,"qty":${order.qty},"limit_price":${ours(order.limit_price)},"time_in_force":"${order.time_in_force}"` +
    `,"expire_at":${ours(order.expire_at)},"modifiers":${listText(order.modifiers)},"display_qty":${order.display_qty}` +
    `,"peg":${ours(order.peg)},"min_qty":${order.min_qty},"stp":${ours(order.stp)},"account":${chosen(order.account)}` +
    `,"cross_id":${ours(order.cross_id)}`
  )
}

function standingText(order: Wire<'Order'>): string {
  return (
    `"status":"${order.status}","filled_qty":${order.filled_qty},"filled_avg_price":${ours(order.filled_avg_price)}` +
    `,"leaves_qty":${order.leaves_qty},"held_qty":${order.held_qty},"canceled_qty":${order.canceled_qty}` +
    `,"busted_qty":${order.busted_qty},"cancel_reason":${ours(order.cancel_reason)}` +
    `,"working_price":${ours(order.working_price)},"lot":"${order.lot}"` +
    `,"created_at":"${order.created_at}","updated_at":"${order.updated_at}"`
  )
}

/** A price, a time, an id or a word of the contract, none of which needs escaping. */
export function ours(text: string | null): string {
  return text === null ? 'null' : `"${text}"`
}

/** A text that somebody outside chose. */
export function chosen(text: string | null): string {
  return text === null || NEEDS_NO_ESCAPE.test(text) ? ours(text) : JSON.stringify(text)
}

function listText(list: readonly unknown[]): string {
  return list.length === 0 ? '[]' : JSON.stringify(list)
}
