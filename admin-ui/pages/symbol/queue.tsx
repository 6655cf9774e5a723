import type { ReactNode } from 'react'
import { navigate } from 'wouter/use-browser-location'
import { price, qty } from '../../format/figures.js'
import { nyTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useRead } from '../../venue/reads.js'
import { useMay } from '../../venue/session.js'

type Entry = Schemas['QueueEntry']

const MAX_ENTRIES = 500

function readQueue(symbol: string): Promise<Schemas['Queue']> {
  const params = { path: { symbol }, query: { limit: MAX_ENTRIES } }
  return unwrap(api.GET('/v1/admin/symbols/{symbol}/queue', { params }))
}

/** What keeps an order from being a plain displayed one. */
function kindOf({ place, order }: Entry): string {
  if (!order) return ''
  if (place === 'held') return 'All held'
  if (place === 'waiting') return order.time_in_force === 'day' ? 'Waiting' : `Waiting, ${words(order.time_in_force)}`
  if (order.peg) return `${words(order.peg)} peg`
  if (place === 'zero_display') return 'Zero display'
  if (order.modifiers.includes('order_delivery')) return 'Delivery'
  return order.display_qty ? 'Reserve' : ''
}

function priceOf({ shown_price, order }: Entry): string {
  return order?.type === 'market' ? 'Market' : price(shown_price ?? order?.working_price ?? order?.limit_price)
}

const hiddenOf = ({ order, shown_qty }: Entry) => (order ? order.leaves_qty - order.held_qty - shown_qty : 0)
const shares = (howMany: number, tone?: string) => howMany > 0 && <span className={tone}>{qty(howMany)}</span>

function columnsOf(side: 'Bid' | 'Offer', seesAll: boolean): Column<Entry>[] {
  const tone = side === 'Bid' ? 'good' : 'bad'
  const displayed: Column<Entry>[] = [
    { header: side, width: 72, right: true, cell: (entry) => <span className={tone}>{priceOf(entry)}</span> },
    { header: 'Shown', width: 58, right: true, cell: (entry) => shares(entry.shown_qty) },
  ]
  const member: Column<Entry> = { header: 'Member', width: seesAll ? 72 : undefined, cell: (entry) => entry.member }
  if (!seesAll) return [...displayed, member]
  return [
    ...displayed,
    { header: 'Hidden', width: 60, right: true, cell: (entry) => shares(hiddenOf(entry), 'accent') },
    { header: 'Held', width: 52, right: true, cell: (entry) => shares(entry.order?.held_qty ?? 0, 'warn') },
    member,
    {
      header: 'Entered',
      width: 68,
      wideOnly: true,
      cell: ({ order }) => <span className="muted">{nyTime(order?.created_at)}</span>,
    },
    { header: 'Kind', wideOnly: true, cell: (entry) => <span className="muted">{kindOf(entry)}</span> },
  ]
}

export function QueuePanel({ symbol, switcher }: { symbol: string; switcher: ReactNode }) {
  // The roles that may read the curves are those that see hidden shares.
  const seesAll = useMay()('getAuctionCurves')
  const queue = useRead(['queue', symbol, seesAll], () => readQueue(symbol), { everyMs: 1_000 })
  const scope = seesAll
    ? 'Every resting order, hidden and held shares included'
    : 'Your role sees displayed shares only'
  const side = (name: 'Bid' | 'Offer', entries: readonly Entry[]) => (
    <Table
      label={`${name}s in the queue`}
      columns={columnsOf(name, seesAll)}
      rows={entries}
      rowKey={(entry) => `${entry.order_id} ${entry.place}`}
      onOpen={(entry) => navigate(`/trades?tab=orders&order=${entry.order_id}`)}
      empty={<Empty title={`No ${name.toLowerCase()}s rest here`} />}
    />
  )
  return (
    <Panel
      title="Queue"
      about={queue.data?.truncated ? `The first ${MAX_ENTRIES} orders of each side` : scope}
      actions={switcher}
      className="symbol-orders"
    >
      <Loaded read={queue}>
        {({ bids, asks }) => (
          <div className="halves grow">
            {side('Bid', bids)}
            {side('Offer', asks)}
          </div>
        )}
      </Loaded>
    </Panel>
  )
}
