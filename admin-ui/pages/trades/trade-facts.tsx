import './trades.css'
import type { ReactNode } from 'react'
import { money, NOTHING, price, qty } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Badge } from '../../kit/layout.js'
import { MemberLink, OrderLink } from '../../kit/record-links.js'
import type { Trade } from './trade-reads.js'

type Side = NonNullable<Trade['buy']>

/** `100 XYZ at 134.50` */
export function tradeWords(trade: Trade): string {
  return `${qty(trade.qty)} ${trade.symbol} at ${price(trade.price)}`
}

export function TradeStatus({ status }: Pick<Trade, 'status'>) {
  if (status === 'active') return <span className="muted">Active</span>
  return <Badge tone={status === 'busted' ? 'bad' : 'warn'}>{words(status)}</Badge>
}

export function kindWords({ kind, venue }: Trade): string {
  if (kind === 'routed') return `Routed to ${venue}`
  return kind === 'continuous' || kind === 'cross' ? words(kind) : `${words(kind)} auction`
}

const SIDE_FACTS: readonly (readonly [string, (side: Side) => ReactNode])[] = [
  ['Member', ({ member }) => <MemberLink mpid={member} />],
  ['Order', ({ order_id }) => <OrderLink id={order_id} />],
  ['Side', ({ side }) => words(side)],
  ['Account', ({ account }) => account ?? NOTHING],
  ['Clearing firm', ({ clearing_firm }) => clearing_firm],
  ['Liquidity', ({ liquidity }) => words(liquidity)],
  ['Fee', ({ fee }) => money(fee)],
]

/** The buyer beside the seller. An away fill has only one of them here. */
export function Parties({ trade }: { trade: Trade }) {
  return (
    <table className="parties" aria-label="Parties">
      <thead>
        <tr>
          <td />
          <th scope="col">Buyer</th>
          <th scope="col">Seller</th>
        </tr>
      </thead>
      <tbody>
        {SIDE_FACTS.map(([name, show]) => {
          const away = name === 'Member' ? `${trade.venue} (away)` : NOTHING
          return (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{trade.buy ? show(trade.buy) : away}</td>
              <td>{trade.sell ? show(trade.sell) : away}</td>
            </tr>
          )
        })}
      </tbody>
    </table>
  )
}
