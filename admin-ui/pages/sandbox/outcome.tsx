import { count, price, qty } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { CommandButton } from '../../kit/action.js'
import { setParams, useParam } from '../../kit/address.js'
import { Badge, Callout, Panel } from '../../kit/layout.js'
import { SideName } from '../../kit/market-signs.js'
import { Empty, Loaded, Loading } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, problemCode, type Schemas, unwrap } from '../../venue/api.js'
import { explainFailure, isInDoubt, useCommand } from '../../venue/commands.js'
import { allRows, useRead } from '../../venue/reads.js'
import { OrderSteps } from '../trades/order-steps.js'

type Order = Schemas['Order']
type Progress = Pick<
  Order,
  'filled_qty' | 'filled_avg_price' | 'leaves_qty' | 'held_qty' | 'canceled_qty' | 'cancel_reason' | 'working_price'
>

/** Where each of an order's shares is, in a line. */
function progressOf(order: Progress): string {
  const open = order.leaves_qty - order.held_qty
  return [
    order.filled_qty > 0 && `${qty(order.filled_qty)} filled at ${price(order.filled_avg_price)}`,
    order.held_qty > 0 && `${qty(order.held_qty)} held for a route or a delivery`,
    open > 0 && `${qty(open)} open${order.working_price ? ` at ${price(order.working_price)}` : ''}`,
    order.canceled_qty > 0 &&
      `${qty(order.canceled_qty)} canceled${order.cancel_reason ? ` (${order.cancel_reason})` : ''}`,
  ]
    .filter(Boolean)
    .join(', ')
}

function Cancel({ order: { id, port_id } }: { order: Order }) {
  const params = { path: { id: port_id, order_id: id } }
  const cancel = useCommand(() => unwrap(api.DELETE('/v1/admin/ports/{id}/orders/{order_id}', { params })))
  return (
    <CommandButton
      operation="cancelTicketOrder"
      aria-label={`Cancel order ${id}`}
      isPending={cancel.isPending}
      onPress={() => cancel.mutate()}
    >
      Cancel
    </CommandButton>
  )
}

/** It goes on for as long as the order lives. */
function Story({ id }: { id: string }) {
  const path = { id }
  const read = () =>
    Promise.all([
      unwrap(api.GET('/v1/admin/orders/{id}', { params: { path } })),
      allRows((query) => unwrap(api.GET('/v1/admin/orders/{id}/history', { params: { path, query } }))),
    ])
  return (
    <Loaded read={useRead(['ticket-order', id], read, { everyMs: 1_000 })}>
      {([order, steps]) => (
        <>
          <div className="outcome-head">
            <strong>
              <SideName side={order.side} /> {qty(order.qty)} {order.symbol}{' '}
              {order.limit_price && `at ${price(order.limit_price)}`}
            </strong>
            <Badge tone={order.status === 'filled' ? 'good' : order.leaves_qty > 0 ? 'info' : 'neutral'}>
              {words(order.status)}
            </Badge>
            <span className="muted small grow right">Order {order.id}</span>
          </div>
          <Callout tone="neutral">{progressOf(order)}</Callout>
          <OrderSteps steps={steps} />
        </>
      )}
    </Loaded>
  )
}

function Refusal({ error }: { error: Error }) {
  const code = problemCode(error)
  const isRefused = !isInDoubt(error)
  return (
    <>
      <div className="outcome-head">
        <strong>{isRefused ? 'Refused, and nothing was done' : 'No answer'}</strong>
        {code && <code className="muted">{code}</code>}
      </div>
      <Callout tone="bad">{explainFailure(error)}</Callout>
    </>
  )
}

function Preview({ preview }: { preview: Schemas['Preview'] }) {
  return (
    <>
      <div className="outcome-head">
        <strong>A preview: nothing was sent</strong>
      </div>
      <Callout>{progressOf(preview)}</Callout>
      <OrderSteps steps={preview.steps} />
      <p className="muted small">{preview.caveat}</p>
    </>
  )
}

interface OutcomeProps {
  readonly preview: Schemas['Preview'] | undefined
  readonly error: Error | null
  readonly isPending: boolean
}

function Told({ preview, error, isPending }: OutcomeProps) {
  const [ids] = useParam('order')
  if (ids) return ids.split(',', 2).map((id) => <Story key={id} id={id} />)
  if (isPending) return <Loading />
  if (error) return <Refusal error={error} />
  if (preview) return <Preview preview={preview} />
  return (
    <Empty title="Nothing has been sent">
      Send or preview an order to see each step that it takes, and the rule behind it.
    </Empty>
  )
}

export function Outcome(props: OutcomeProps) {
  return (
    <Panel title="What happened" padded grow>
      <Told {...props} />
    </Panel>
  )
}

const OPEN_COLUMNS: readonly Column<Order>[] = [
  { header: 'Symbol', width: 66, cell: (order) => order.symbol },
  { header: 'Side', cell: (order) => <SideName side={order.side} /> },
  { header: 'Open', width: 64, right: true, cell: (order) => qty(order.leaves_qty) },
  { header: 'Price', width: 70, right: true, cell: (order) => price(order.working_price ?? order.limit_price) },
  { header: 'Actions', width: 82, right: true, unlabeled: true, cell: (order) => <Cancel order={order} /> },
]
const MAX_OPEN_ORDERS = 100

export function OpenOrders({ member }: { member: string }) {
  const [shown] = useParam('order')
  const query = { member, status: 'open', direction: 'desc', limit: MAX_OPEN_ORDERS } as const
  const orders = useRead(['ticket-open-orders', member], () =>
    unwrap(api.GET('/v1/admin/orders', { params: { query } })),
  )
  const about = orders.data?.next_cursor ? `The latest ${count(MAX_OPEN_ORDERS, 'order')}` : undefined
  return (
    <Panel title={`Open orders of ${member}`} about={about} className="open-orders">
      <Loaded read={orders}>
        {({ data }) => (
          <Table
            label="Open orders"
            columns={OPEN_COLUMNS}
            rows={data}
            rowKey={({ id }) => id}
            selectedKey={shown}
            onOpen={({ id }) => setParams({ order: id })}
            empty={<Empty title="None is open" />}
          />
        )}
      </Loaded>
    </Panel>
  )
}
