import { type Event, formatPrice, type QuoteView, type Trade, type Views } from '../../engine/index.js'
import type { PublicChannel } from '../sequencer/venue.js'
import {
  auctionResultToWire,
  auctionToWire,
  eventToWire,
  idToWire,
  marketToWire,
  printToWire,
  quoteToWire,
  ruleToWire,
  symbolToWire,
} from '../wire/index.js'
import { MARKET } from './public-feed.js'

/** What a public message says, without its channel, number and time. Nothing here may name an order or a member. */
export interface Body {
  readonly type: string
  readonly fields: object | undefined
}

function body(type: string, fields: object | undefined): Body {
  return { type, fields }
}

const NO_QUOTE: QuoteView = {
  bid: 0,
  bidQty: 0,
  offer: 0,
  offerQty: 0,
  protectedBid: 0,
  protectedOffer: 0,
  quoteState: 'normal',
}

/** A symbol that a reset removed has an empty quote, and no status. */
export function snapshotBody(channel: PublicChannel, symbol: string, views: Views): Body | undefined {
  if (channel === 'quotes') return quoteBody('snapshot', symbol, views)
  if (channel !== 'status') return undefined
  if (symbol === MARKET) return body('snapshot', marketToWire(views.market()))
  const view = views.symbol(symbol)
  return view && body('snapshot', symbolToWire(view))
}

export function quoteBody(type: 'snapshot' | 'update', symbol: string, views: Views): Body {
  return body(type, quoteToWire(views.quote(symbol) ?? NO_QUOTE))
}

/** What `event`, which is `events[at]`, says on a channel that `publicPlaces` sends it to. */
export function eventBody(
  channel: PublicChannel,
  event: Event,
  events: readonly Event[],
  at: number,
  views: Views,
): Body {
  switch (event.type) {
    case 'trade':
    case 'bust':
      return body(event.type, printFields(event.trade))
    case 'correction':
      return body(event.type, {
        ...printFields(event.trade),
        previous_price: formatPrice(event.before.price),
        previous_qty: event.before.qty,
      })
    case 'auction':
      if (channel === 'auction') return body('result', auctionResultToWire(event))
      return body('trade', printFields({ ...firstTradeAfter(events, at), qty: event.qty }))
    case 'auction_update':
      return body('update', auctionToWire(event.auction))
    default:
      return statusBody(event, views)
  }
}

function firstTradeAfter(events: readonly Event[], at: number): Trade {
  for (let next = at + 1; next < events.length; next++) {
    const event = events[next]
    if (event?.type === 'trade') return event.trade
  }
  throw new Error('an auction matched shares, but no trade followed it')
}

function printFields(trade: Trade) {
  const { id, price, qty, conditions, settlement_date, time } = printToWire(trade)
  return { trade_id: id, print_id: idToWire(trade.printId), price, qty, conditions, settlement_date, traded_at: time }
}

function statusBody(event: Event, views: Views): Body {
  switch (event.type) {
    case 'run':
      return body('reset', { ...marketToWire(views.market()), fresh: event.fresh })
    case 'symbol': {
      const view = views.symbol(event.symbol)
      return body('symbol', view && symbolToWire(view))
    }
    case 'rule': {
      const rule = views.rules().find(({ id }) => id === event.id)
      return body('rule', { rule: rule && ruleToWire(rule) })
    }
    // These hold nothing private, so the public is told just what operators are.
    case 'clock':
    case 'phase':
    case 'closure':
    case 'term':
    case 'fee':
    case 'notice':
    case 'self_help':
    case 'breaker':
    case 'halt':
    case 'halt_lifted':
    case 'symbol_state':
    case 'session':
    case 'reopening':
    case 'indication':
    case 'bands':
    case 'limit_state':
    case 'short_sale_restriction':
      return body(event.type, eventToWire(event))
    default:
      throw new Error(`a ${event.type} event has a public number, but no public message`)
  }
}
