import { NO_PRICE, Rejection, type TapeMessage } from '../../engine/index.js'
import { idFromWire } from './ids.js'
import { indexCloseFromWire, indexFromWire, optionalPriceFromWire, priceFromWire } from './prices.js'
import type { Wire } from './schema.js'
import { dayFromWire, optionalTimeFromWire } from './times.js'

export function tapeFromWire(body: Wire<'TapeRequest'>): TapeMessage[] {
  return body.messages.map((message, position) => messageFromWire(message, `messages[${position}].`))
}

function messageFromWire(message: Wire<'TapeMessage'>, at: string): TapeMessage {
  switch (message.type) {
    case 'quote': {
      const [bid, bidQty] = quoteSide(message, 'bid', at)
      const [offer, offerQty] = quoteSide(message, 'ask', at)
      return { type: 'quote', symbol: message.symbol, venue: message.venue, bid, bidQty, offer, offerQty }
    }
    case 'print':
      return { ...message, price: priceFromWire(message.price, `${at}price`) }
    case 'bands':
      return {
        type: 'bands',
        symbol: message.symbol,
        lower: priceFromWire(message.lower, `${at}lower`),
        upper: priceFromWire(message.upper, `${at}upper`),
        effectiveAt: optionalTimeFromWire(message.effective_at, `${at}effective_at`),
      }
    case 'halt':
    case 'resume':
      return message
    case 'index':
      return { ...message, value: indexFromWire(message.value, `${at}value`) }
    case 'index_close':
      return {
        type: 'index_close',
        index: message.index,
        day: dayFromWire(message.date, `${at}date`),
        value: indexCloseFromWire(message.value, `${at}value`),
      }
    case 'route_result':
      return {
        type: 'route_result',
        routeId: idFromWire(message.route_id, 'route', `${at}route_id`),
        qty: message.qty,
        price: optionalPriceFromWire(message.price, `${at}price`),
      }
  }
}

export function quoteSide(
  quote: Pick<Wire<'TapeQuote'>, 'bid' | 'bid_qty' | 'ask' | 'ask_qty'>,
  side: 'bid' | 'ask',
  at: string,
): [price: number, qty: number] {
  const price = quote[side]
  const qty = quote[`${side}_qty`]
  if (price === undefined || price === null || qty === 0) return [NO_PRICE, 0]
  if (qty === undefined) {
    throw new Rejection('invalid_request', `${at}${side}_qty is required with ${side}`, `${at}${side}_qty`)
  }
  return [priceFromWire(price, at + side), qty]
}
