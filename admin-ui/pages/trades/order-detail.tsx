import { price, qty } from '../../format/figures.js'
import { nyDate, nyDateTime, nyTimeMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Detail, DetailPart } from '../../kit/detail.js'
import { Badge, Fact, Facts } from '../../kit/layout.js'
import { SideName } from '../../kit/market-signs.js'
import { MemberLink } from '../../kit/record-links.js'
import { Loaded } from '../../kit/states.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { allRows, useRead } from '../../venue/reads.js'
import { OrderSteps } from './order-steps.js'

type Order = Schemas['Order']

export function OrderStatus({ order }: { order: Order }) {
  if (order.leaves_qty > 0) return <Badge tone="info">{order.filled_qty > 0 ? 'Partly filled' : 'Open'}</Badge>
  return <span className={order.status === 'filled' ? undefined : 'muted'}>{words(order.status)}</span>
}

export function limitWords(order: Order): string {
  return order.limit_price ? price(order.limit_price) : order.peg ? 'Pegged' : words(order.type)
}

/** The time in force, and whatever else the order carries. */
export function termsOf(order: Order): string {
  const terms = [
    order.time_in_force,
    ...order.modifiers,
    order.peg && `${order.peg} peg`,
    order.display_qty !== null && `shows ${qty(order.display_qty)}`,
    order.min_qty !== null && `at least ${qty(order.min_qty)}`,
    order.stp && `stp ${order.stp}`,
  ]
  return terms.filter(Boolean).join(', ')
}

export function OrderDetail({ id, onClose }: { id: string; onClose: () => void }) {
  const path = { id }
  const read = useRead(['order', id], async () => {
    const order = await unwrap(api.GET('/v1/admin/orders/{id}', { params: { path } }))
    const steps = await allRows((query) =>
      unwrap(api.GET('/v1/admin/orders/{id}/history', { params: { path, query } })),
    )
    return { order, steps }
  })
  return (
    <Detail title={`Order ${id}`} onClose={onClose}>
      <Loaded read={read}>
        {({ order, steps }) => (
          <>
            <div className="detail-part-head">
              <span className="detail-lead">
                <SideName side={order.side} /> {qty(order.qty)} {order.symbol}
                {order.limit_price ? ` at ${limitWords(order)}` : `, ${limitWords(order).toLowerCase()}`}
              </span>
              <OrderStatus order={order} />
            </div>
            <OrderFacts order={order} />
            <DetailPart title="History">
              <OrderSteps steps={steps} />
            </DetailPart>
          </>
        )}
      </Loaded>
    </Detail>
  )
}

function OrderFacts({ order }: { order: Order }) {
  return (
    <Facts>
      <Fact name="Member">
        <MemberLink mpid={order.member} />, port {order.port_id}
      </Fact>
      <Fact name="Client order id">{order.client_order_id}</Fact>
      {order.account && <Fact name="Account">{order.account}</Fact>}
      <Fact name="Entered">{`${nyDate(order.created_at)} ${nyTimeMs(order.created_at)} ET`}</Fact>
      <Fact name="Terms">{termsOf(order)}</Fact>
      {order.expire_at && <Fact name="Expires">{nyDateTime(order.expire_at)} ET</Fact>}
      <Fact name="Filled">
        {qty(order.filled_qty)}
        {order.filled_avg_price && ` at ${price(order.filled_avg_price)} on average`}
      </Fact>
      {order.leaves_qty > 0 && (
        <Fact name="Open">
          {qty(order.leaves_qty)}
          {order.working_price && `, working at ${price(order.working_price)}`}
          {order.held_qty > 0 && `, ${qty(order.held_qty)} held`}
        </Fact>
      )}
      {order.canceled_qty > 0 && (
        <Fact name="Canceled">
          {qty(order.canceled_qty)}
          {order.cancel_reason && ` (${order.cancel_reason})`}
        </Fact>
      )}
      {order.busted_qty > 0 && <Fact name="Busted">{qty(order.busted_qty)}</Fact>}
    </Facts>
  )
}
