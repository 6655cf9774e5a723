import { type Event, isAuction } from '../../engine/index.js'
import type { PublicChannel } from './venue.js'

export interface PublicPlace {
  readonly channel: PublicChannel
  /** '' for the market as a whole. */
  readonly symbol: string
}

const NOWHERE: readonly PublicPlace[] = []
const MARKET_STATUS: readonly PublicPlace[] = [{ channel: 'status', symbol: '' }]

/**
 * The public messages that an event makes, one for each place. The sequencer numbers the feeds by this, and the
 * stream writes them by it. `book` and `quotes` come from a command's changes, not from its events.
 */
export function publicPlaces(event: Event): readonly PublicPlace[] {
  switch (event.type) {
    case 'trade':
      // An auction's trades are one print, which its `auction` event makes.
      return event.trade.kind === 'routed' || isAuction(event.trade.kind) ? NOWHERE : on('trades', event.trade.symbol)
    case 'bust':
      return event.trade.kind === 'routed' ? NOWHERE : on('trades', event.trade.symbol)
    case 'correction': {
      const { trade, before } = event
      const shows = trade.kind !== 'routed' && (trade.price !== before.price || trade.qty !== before.qty)
      return shows ? on('trades', trade.symbol) : NOWHERE
    }
    case 'auction':
      return event.qty > 0
        ? [...on('auction', event.symbol), ...on('trades', event.symbol)]
        : on('auction', event.symbol)
    case 'auction_update':
      return on('auction', event.symbol)
    case 'halt':
    case 'halt_lifted':
      return on('status', event.halt.symbol ?? '')
    case 'symbol':
    case 'symbol_state':
    case 'session':
    case 'reopening':
    case 'indication':
    case 'bands':
    case 'limit_state':
    case 'short_sale_restriction':
      return on('status', event.symbol)
    case 'run':
    case 'clock':
    case 'phase':
    case 'closure':
    case 'rule':
    case 'term':
    case 'fee':
    case 'notice':
    case 'self_help':
    case 'breaker':
      return MARKET_STATUS
    default:
      return NOWHERE
  }
}

function on(channel: PublicChannel, symbol: string): PublicPlace[] {
  return [{ channel, symbol }]
}
