import { price, qty } from '../../format/figures.js'
import { nyDate, nyTimeMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import { useParam } from '../../kit/address.js'
import { AS_CSV, CsvButton } from '../../kit/csv.js'
import { narrowed, type RecordColumn, Records } from '../../kit/detail.js'
import { DateFilter, IdFinder, MemberFilter, RunFilter, SymbolFilter, useFilter } from '../../kit/filters.js'
import { Panel } from '../../kit/layout.js'
import { PagedTable } from '../../kit/paging.js'
import { Empty } from '../../kit/states.js'
import { api, unwrap } from '../../venue/api.js'
import { TradeDetail } from './trade-detail.js'
import { kindWords, TradeStatus } from './trade-facts.js'
import type { Trade } from './trade-reads.js'

const party = (side: Trade['buy'], trade: Trade) => side?.member ?? <span className="muted">{trade.venue}</span>

const COLUMNS: readonly RecordColumn<Trade>[] = [
  { header: 'Trade', width: 76, cell: ({ id }) => <span className="muted">{id}</span> },
  { header: 'Date', width: 98, spare: true, cell: ({ time }) => <span className="muted">{nyDate(time)}</span> },
  { header: 'Time, ET', width: 104, cell: ({ time }) => nyTimeMs(time) },
  { header: 'Symbol', width: 70, cell: ({ symbol }) => <strong>{symbol}</strong> },
  { header: 'Shares', width: 70, right: true, cell: (trade) => qty(trade.qty) },
  { header: 'Price', width: 84, right: true, cell: (trade) => price(trade.price) },
  { header: 'Buyer', width: 80, cell: (trade) => party(trade.buy, trade) },
  { header: 'Seller', width: 66, cell: (trade) => party(trade.sell, trade) },
  { header: 'Kind', spare: true, cell: (trade) => <span className="muted">{kindWords(trade)}</span> },
  {
    header: 'Conditions',
    wideOnly: true,
    spare: true,
    cell: ({ conditions }) => <span className="muted">{conditions.map(words).join(', ')}</span>,
  },
  {
    header: 'Settles',
    width: 98,
    wideOnly: true,
    spare: true,
    cell: (trade) => <span className="muted">{trade.settlement_date}</span>,
  },
  { header: 'Status', width: 92, cell: ({ status }) => <TradeStatus status={status} /> },
]

export function TradeSearch() {
  const filters = {
    symbol: useFilter('symbol'),
    member: useFilter('member'),
    date: useFilter('date'),
    run_id: useFilter('run'),
  }
  const [selected, select] = useParam('trade')
  const isFiltered = Object.values(filters).some(Boolean)
  const csv = (
    <CsvButton
      name={['trades', filters.symbol, filters.member, filters.date]}
      read={(page) => api.GET('/v1/admin/trades', { ...AS_CSV, params: { query: { ...filters, ...page } } })}
    />
  )
  return (
    <Records>
      <Panel title="Trades" about="Here and routed away" actions={csv} grow>
        <div className="filters">
          <SymbolFilter />
          <MemberFilter />
          <DateFilter />
          <RunFilter />
          <IdFinder name="trade" label="Go to trade" />
        </div>
        <PagedTable
          label="Trades"
          filters={filters}
          read={(page) =>
            unwrap(api.GET('/v1/admin/trades', { params: { query: { ...filters, ...page, direction: 'desc' } } }))
          }
          order="newest first"
          columns={narrowed(COLUMNS, selected !== '')}
          rowKey={({ id }) => id}
          selectedKey={selected}
          onOpen={({ id }) => select(id)}
          empty={
            isFiltered ? (
              <Empty title="No trade matches">A symbol must be given in full.</Empty>
            ) : (
              <Empty title="Nothing has traded in this run">Trades appear here as they are made.</Empty>
            )
          }
        />
      </Panel>
      {selected && <TradeDetail key={selected} id={selected} run={filters.run_id} onClose={() => select('')} />}
    </Records>
  )
}
