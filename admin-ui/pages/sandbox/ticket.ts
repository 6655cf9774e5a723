// What is typed into the ticket, and the request that it stands for. Whether the terms go together is for the venue
// to say: its refusal is part of what the ticket teaches.
import { fromNewYork } from '../../format/time.js'
import { decimal, wholeOrNull } from '../../kit/typed.js'
import type { Schemas } from '../../venue/api.js'

type Order = Schemas['OrderRequest']
type Cross = Schemas['CrossRequest']

export interface Ticket {
  readonly type: 'limit' | 'market' | 'cross'
  readonly symbol: string
  readonly side: Schemas['Side']
  readonly qty: string
  readonly price: string
  readonly timeInForce: Schemas['TimeInForce']
  /** A time of day in New York. */
  readonly expiresAt: string
  readonly displayQty: string
  readonly peg: NonNullable<Order['peg']> | ''
  readonly minQty: string
  readonly stp: NonNullable<Order['stp']> | ''
  readonly account: string
  readonly clientOrderId: string
  readonly modifiers: readonly Schemas['Modifier'][]
  readonly settlement: Schemas['Settlement']
  readonly settlementDate: string
  readonly yieldSide: NonNullable<Cross['yield_side']> | ''
  readonly sellSide: NonNullable<Cross['sell_side']>
  readonly buyMember: string
  readonly sellMember: string
  readonly buyAccount: string
  readonly sellAccount: string
}

export const BLANK_TICKET: Ticket = {
  type: 'limit',
  symbol: '',
  side: 'buy',
  qty: '100',
  price: '',
  timeInForce: 'day',
  expiresAt: '',
  displayQty: '',
  peg: '',
  minQty: '',
  stp: '',
  account: '',
  clientOrderId: '',
  modifiers: [],
  settlement: 'regular',
  settlementDate: '',
  yieldSide: '',
  sellSide: 'sell',
  buyMember: '',
  sellMember: '',
  buyAccount: '',
  sellAccount: '',
}

const given = (text: string) => text.trim() || undefined
const shares = (text: string) => Number(decimal(text))
const sharesIfGiven = (text: string) => wholeOrNull(text) ?? undefined

/** Modifiers do not carry over, since those of another type would be out of sight. */
export function withType(ticket: Ticket, type: Ticket['type']): Ticket {
  return { ...ticket, type, modifiers: [], timeInForce: type === 'market' ? 'ioc' : 'day' }
}

/** A field that the ticket does not show for this order is not sent. */
export function orderOf(ticket: Ticket, date: string): Order {
  const order: Order = {
    client_order_id: given(ticket.clientOrderId),
    symbol: ticket.symbol.trim(),
    side: ticket.side,
    qty: shares(ticket.qty),
    time_in_force: ticket.timeInForce,
    expire_at: ticket.timeInForce === 'gtd' ? fromNewYork(date, ticket.expiresAt.trim()) : undefined,
    modifiers: [...ticket.modifiers],
    stp: ticket.stp || undefined,
    account: given(ticket.account),
  }
  if (ticket.type === 'market') return { ...order, type: 'market' }
  return {
    ...order,
    type: 'limit',
    limit_price: given(decimal(ticket.price)),
    display_qty: sharesIfGiven(ticket.displayQty),
    peg: ticket.peg || undefined,
    min_qty: sharesIfGiven(ticket.minQty),
  }
}

export function crossOf(ticket: Ticket): Cross {
  return {
    client_order_id: given(ticket.clientOrderId),
    symbol: ticket.symbol.trim(),
    qty: shares(ticket.qty),
    price: given(decimal(ticket.price)),
    modifiers: [...ticket.modifiers],
    settlement: ticket.settlement === 'regular' ? undefined : ticket.settlement,
    settlement_date: ticket.settlement === 'sellers_option' ? given(ticket.settlementDate) : undefined,
    yield_side: ticket.yieldSide || undefined,
    sell_side: ticket.sellSide,
    buy_member: given(ticket.buyMember),
    sell_member: given(ticket.sellMember),
    buy_account: given(ticket.buyAccount),
    sell_account: given(ticket.sellAccount),
  }
}
