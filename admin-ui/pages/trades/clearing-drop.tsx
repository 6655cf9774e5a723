import { money, price, qty } from '../../format/figures.js'
import { nyDateTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { AS_CSV, CsvButton } from '../../kit/csv.js'
import { DateFilter, RunFilter, useFilter } from '../../kit/filters.js'
import { Badge, Panel } from '../../kit/layout.js'
import { SideName } from '../../kit/market-signs.js'
import { MemberField } from '../../kit/member-field.js'
import { PagedTable, setFilters } from '../../kit/paging.js'
import { TradeLink } from '../../kit/record-links.js'
import { Empty, Loaded } from '../../kit/states.js'
import type { Column } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMembers } from '../../venue/members.js'

type ClearingRecord = Schemas['ClearingRecord']

function Action({ action }: Pick<ClearingRecord, 'action'>) {
  if (action === 'new') return <span className="muted">New</span>
  return <Badge tone={action === 'cancel' ? 'bad' : 'warn'}>{words(action)}</Badge>
}

const COLUMNS: readonly Column<ClearingRecord>[] = [
  { header: 'Seq', width: 72, cell: ({ seq }) => <span className="muted">{seq}</span> },
  { header: 'Time, ET', width: 158, cell: ({ time }) => nyDateTime(time) },
  { header: 'Action', width: 90, cell: ({ action }) => <Action action={action} /> },
  { header: 'Trade', width: 72, cell: ({ trade_id }) => <TradeLink id={trade_id} /> },
  { header: 'Symbol', width: 68, cell: ({ symbol }) => <strong>{symbol}</strong> },
  { header: 'Side', width: 72, cell: ({ side }) => <SideName side={side} /> },
  { header: 'Shares', width: 66, right: true, cell: (record) => qty(record.qty) },
  { header: 'Price', width: 80, right: true, cell: (record) => price(record.price) },
  { header: 'Member', width: 76, cell: ({ member }) => member },
  { header: 'Clears', width: 58, cell: (record) => record.clearing_firm },
  {
    header: 'Contra',
    width: 66,
    cell: (record) => record.contra_member ?? <span className="muted">{record.venue}</span>,
  },
  { header: 'Account', wideOnly: true, cell: ({ account }) => account },
  {
    header: 'Liquidity',
    width: 80,
    wideOnly: true,
    cell: ({ liquidity }) => <span className="muted">{words(liquidity)}</span>,
  },
  {
    header: 'Settles',
    width: 98,
    wideOnly: true,
    cell: (record) => <span className="muted">{record.settlement_date}</span>,
  },
  { header: 'Fee', width: 90, right: true, cell: ({ fee }) => money(fee) },
]

/** The firm that clears for the most members has the most to show. */
function busiestFirm(members: readonly Schemas['Member'][]): string | undefined {
  const clients = new Map<string, number>()
  for (const { clearing_firm: firm } of members) clients.set(firm, (clients.get(firm) ?? 0) + 1)
  return [...clients].sort(([, a], [, b]) => b - a)[0]?.[0]
}

export function ClearingDrop() {
  const chosen = useFilter('member')
  return (
    <Loaded read={useMembers()}>
      {(members) => {
        const mpid = chosen ?? busiestFirm(members)
        if (mpid) return <Drop mpid={mpid} />
        return (
          <Panel title="Clearing drop" grow>
            <Empty title="There are no members">Each member has a drop of its own.</Empty>
          </Panel>
        )
      }}
    </Loaded>
  )
}

function Drop({ mpid }: { mpid: string }) {
  const filters = { date: useFilter('date'), run_id: useFilter('run') }
  // The venue reads a day's or a run's records forwards only.
  const direction = filters.date || filters.run_id ? undefined : 'desc'
  const route = '/v1/admin/members/{mpid}/clearing-records'
  const path = { mpid }
  const csv = (
    <CsvButton
      name={['clearing', mpid, filters.date]}
      read={(page) => api.GET(route, { ...AS_CSV, params: { path, query: { ...filters, ...page } } })}
    />
  )
  return (
    <Panel
      title="Clearing drop"
      about={`As ${mpid} receives it: its own sides, and those that it clears`}
      actions={csv}
      grow
    >
      <div className="filters drop-filters">
        <MemberField label="Recipient" value={mpid} onChange={(member) => setFilters({ member })} />
        <DateFilter />
        <RunFilter any="All" />
      </div>
      <PagedTable
        label="Clearing records"
        filters={{ mpid, ...filters }}
        read={(page) => unwrap(api.GET(route, { params: { path, query: { ...filters, ...page, direction } } }))}
        order={direction ? 'newest first' : 'oldest first'}
        columns={COLUMNS}
        rowKey={({ seq }) => String(seq)}
        empty={
          <Empty title={`No records for ${mpid}`}>
            Each trade, correction and bust makes one for each of its sides.
          </Empty>
        }
      />
    </Panel>
  )
}
