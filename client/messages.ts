// The stream's feed messages, as asyncapi.yaml describes them.
import type { Schemas } from './rest.js'

interface Feed<Channel, Type> {
  readonly channel: Channel
  readonly type: Type
  readonly seq: number
  readonly time: string
}

type Prices = Pick<Schemas['Symbol'], 'protected_bid' | 'protected_offer'>

/** A message with many types, each with fields of its own. */
type Varied<Channel> = Feed<Channel, string> & { readonly [field: string]: unknown }

export interface Messages {
  book: Feed<'book', 'snapshot' | 'update'> & Schemas['Book']
  quotes: Feed<'quotes', 'snapshot' | 'update'> &
    Prices &
    Pick<Schemas['Symbol'], 'symbol' | 'quote_state'> & {
      bid: string | null
      bid_qty: number
      ask: string | null
      ask_qty: number
    }
  trades: Feed<'trades', 'trade' | 'bust' | 'correction'> &
    Pick<Schemas['Trade'], 'price' | 'qty' | 'conditions' | 'settlement_date'> & {
      symbol: string
      trade_id: string
      print_id: string
      traded_at: string
      previous_price?: string
      previous_qty?: number
    }
  /** `symbol` is null on a message about the whole market. */
  status: Varied<'status'> & { symbol: string | null }
  auction: (Feed<'auction', 'update'> & Schemas['Auction']) | (Feed<'auction', 'result'> & Schemas['AuctionResult'])
  orders: Feed<'orders', Schemas['Step']['step']> &
    Prices & {
      cause: string
      qty: number
      price: string | null
      venue: string | null
      order: Schemas['Order']
      fill: Schemas['Fill'] | null
      delivery?: Schemas['Delivery']
    }
  clearing: Feed<'clearing', Schemas['ClearingRecord']['action']> & Schemas['ClearingRecord']
  routes:
    | (Feed<'routes', 'snapshot'> & { routes: Schemas['Route'][] })
    | (Feed<'routes', 'route' | 'route_closed'> & { route: Schemas['Route'] })
  events: Varied<'events'>
}

export type Channel = keyof Messages
export type PrivateChannel = 'orders' | 'clearing' | 'routes' | 'events'
export type PublicChannel = Exclude<Channel, PrivateChannel>
export type Message = Messages[Channel]
