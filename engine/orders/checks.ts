// Checks on single values, shared by orders, replaces, crosses and the tape.
import { ceilToTick, floorToTick, formatPrice, isOnTick, tickAt } from '../prices.js'
import { reject } from '../rejection.js'
import { MAX_ORDER_VALUE, MAX_PRICE, MAX_QTY, type Price, type Shares } from '../units.js'
import { isTerm, TERMS, type Term } from './terms.js'

const MAX_ACCOUNT_LENGTH = 64

/** Any multiple of $0.000001 that is in range. */
export function checkAmount(price: Price, field: string): void {
  if (!Number.isInteger(price) || price <= 0 || price > MAX_PRICE) {
    reject('invalid_price', `${field} must be above 0 and at most ${formatPrice(MAX_PRICE)}`, field)
  }
}

export function checkPrice(price: Price, field: string): void {
  checkAmount(price, field)
  if (isOnTick(price)) return
  const choices = [floorToTick(price), ceilToTick(price)].filter(Boolean).map(formatPrice).join(' or ')
  const tick = formatPrice(tickAt(price))
  reject('invalid_price', `${field} ${formatPrice(price)} is finer than the $${tick} tick; use ${choices}`, field)
}

export function checkShares(qty: Shares, field: string, least = 1, most = MAX_QTY): void {
  if (!Number.isInteger(qty) || qty < least || qty > most) {
    reject('invalid_qty', `${field} must be a whole number of shares from ${least} to ${most}`, field)
  }
}

export function checkValue(qty: Shares, price: Price): void {
  if (qty * price <= MAX_ORDER_VALUE) return
  const most = Math.floor(MAX_ORDER_VALUE / price)
  reject('invalid_qty', `an order may be worth at most $1 billion; at this price, use a qty of at most ${most}`, 'qty')
}

export function checkReserve(displayQty: Shares, qty: Shares, roundLot: Shares): void {
  if (displayQty > 0 && displayQty < qty && displayQty % roundLot === 0) return
  const detail = `display_qty must be a multiple of the round lot (${roundLot}) and less than qty (${qty})`
  reject('invalid_qty', detail, 'display_qty')
}

export function checkConnection(connection: number): void {
  if (connection > 0 && (connection | 0) === connection) return
  reject('invalid_request', 'connection must be a whole number from 1 to 2147483647', 'connection')
}

export function checkAccount(account: string | null | undefined, field: string): void {
  if (typeof account === 'string' && (account.length === 0 || account.length > MAX_ACCOUNT_LENGTH)) {
    reject('invalid_request', `${field} must be 1 to ${MAX_ACCOUNT_LENGTH} characters`, field)
  }
}

/** The server checks a request against the contract, but a program that embeds the engine may send anything. */
export function checkOneOf(value: string | undefined, choices: readonly string[], field: string): void {
  if (value !== undefined && !choices.includes(value)) {
    reject('invalid_request', `${field} ${value} is not one of ${choices.join(', ')}`, field)
  }
}

export function checkModifiers(modifiers: readonly string[]): Term[] {
  return [...new Set(modifiers)].map((name) => {
    if (isTerm(name) && (TERMS[name].kind === 'modifier' || TERMS[name].kind === 'retired')) return name
    return reject('invalid_request', `${name} is not a modifier`, 'modifiers')
  })
}
