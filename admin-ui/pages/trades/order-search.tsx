import { qty } from '../../format/figures.js'
import { nyDate, nyTimeMs } from '../../format/time.js'
import { useChoice, useParam } from '../../kit/address.js'
import { narrowed, type RecordColumn, Records } from '../../kit/detail.js'
import { Segments } from '../../kit/fields.js'
import {
  DateFilter,
  IdFinder,
  MemberFilter,
  RunFilter,
  SymbolFilter,
  TextFilter,
  useFilter,
} from '../../kit/filters.js'
import { Panel } from '../../kit/layout.js'
import { SideName } from '../../kit/market-signs.js'
import { PagedTable, setFilters } from '../../kit/paging.js'
import { Empty } from '../../kit/states.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useSession } from '../../venue/session.js'
import { limitWords, OrderDetail, OrderStatus, termsOf } from './order-detail.js'

const STATUSES = ['all', 'open', 'closed'] as const

const COLUMNS: readonly RecordColumn<Schemas['Order']>[] = [
  { header: 'Order', width: 76, cell: ({ id }) => <span className="muted">{id}</span> },
  {
    header: 'Date',
    width: 98,
    wideOnly: true,
    spare: true,
    cell: (order) => <span className="muted">{nyDate(order.created_at)}</span>,
  },
  { header: 'Entered, ET', width: 104, spare: true, cell: (order) => nyTimeMs(order.created_at) },
  { header: 'Member', width: 64, cell: ({ member }) => member },
  { header: 'Symbol', width: 70, cell: ({ symbol }) => <strong>{symbol}</strong> },
  { header: 'Side', width: 76, cell: ({ side }) => <SideName side={side} /> },
  { header: 'Shares', width: 70, right: true, cell: (order) => qty(order.qty) },
  { header: 'Limit', width: 84, right: true, cell: limitWords },
  {
    header: 'Filled',
    width: 70,
    right: true,
    cell: (order) => <span className={order.filled_qty ? undefined : 'muted'}>{qty(order.filled_qty)}</span>,
  },
  { header: 'Status', width: 112, cell: (order) => <OrderStatus order={order} /> },
  { header: 'Terms', spare: true, cell: (order) => <span className="muted">{termsOf(order)}</span> },
  {
    header: 'Client order id',
    wideOnly: true,
    spare: true,
    cell: (order) => <span className="muted">{order.client_order_id}</span>,
  },
]

export function OrderSearch() {
  const [status] = useChoice('status', STATUSES)
  const filters = {
    status,
    symbol: useFilter('symbol'),
    member: useFilter('member'),
    date: useFilter('date'),
    client_order_id: useFilter('client_id'),
    run_id: useFilter('run'),
  }
  const [selected, select] = useParam('order')
  const isViewer = useSession().operator.role === 'viewer'
  return (
    <Records>
      <Panel
        title="Orders"
        about={
          isViewer
            ? 'A viewer does not see orders with hidden shares'
            : 'Open one for its history, with the reason for each step'
        }
        actions={
          <Segments
            label="Status"
            options={STATUSES}
            value={status}
            onChange={(next) => setFilters({ status: next })}
          />
        }
        grow
      >
        <div className="filters">
          <SymbolFilter />
          <MemberFilter />
          <DateFilter />
          <TextFilter name="client_id" label="Client order id" placeholder="All" pattern={/^[ -~]{1,128}$/} />
          <RunFilter />
          <IdFinder name="order" label="Go to order" />
        </div>
        <PagedTable
          label="Orders"
          filters={filters}
          read={(page) =>
            unwrap(api.GET('/v1/admin/orders', { params: { query: { ...filters, ...page, direction: 'desc' } } }))
          }
          order="newest first"
          columns={narrowed(COLUMNS, selected !== '')}
          rowKey={({ id }) => id}
          selectedKey={selected}
          onOpen={({ id }) => select(id)}
          empty={<Empty title="No order matches">An order that was refused is not kept.</Empty>}
        />
      </Panel>
      {selected && <OrderDetail id={selected} onClose={() => select('')} />}
    </Records>
  )
}
