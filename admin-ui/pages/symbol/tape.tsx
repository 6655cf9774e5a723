import { navigate } from 'wouter/use-browser-location'
import { price, qty } from '../../format/figures.js'
import { nyTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { useRead } from '../../venue/reads.js'

/** `tick` is the sign of the move from the trade before. */
type Print = Schemas['Trade'] & { readonly tick: number }

const MAX_PRINTS = 100

function withTicks(newestFirst: readonly Schemas['Trade'][]): Print[] {
  return newestFirst.map((trade, index) => {
    const before = newestFirst[index + 1] ?? trade
    return { ...trade, tick: Math.sign(Number(trade.price) - Number(before.price)) }
  })
}

function Remarks({ print: { status, conditions } }: { print: Print }) {
  const remarks = (status === 'active' ? conditions : [status, ...conditions]).map(words).join(', ')
  const isAuction = conditions.some((condition) => condition.endsWith('_auction'))
  return (
    <span className={status !== 'active' ? 'bad' : isAuction ? 'accent' : 'muted'} title={remarks}>
      {remarks}
    </span>
  )
}

const toneOf = ({ status, tick }: Print) =>
  status === 'busted' ? 'struck' : tick > 0 ? 'good' : tick < 0 ? 'bad' : undefined

const COLUMNS: readonly Column<Print>[] = [
  { header: 'Time', width: 74, cell: (print) => <span className="muted">{nyTime(print.time)}</span> },
  {
    header: 'Price',
    width: 60,
    right: true,
    cell: (print) => <span className={toneOf(print)}>{price(print.price)}</span>,
  },
  { header: 'Shares', width: 62, right: true, cell: (print) => qty(print.qty) },
  { header: 'Remarks', cell: (print) => <Remarks print={print} /> },
]

export function Tape({ symbol }: { symbol: string }) {
  const date = useMarketFact((market) => market.trading_date)
  const params = { path: { symbol }, query: { date, direction: 'desc', limit: MAX_PRINTS } } as const
  const read = async () => withTicks((await unwrap(api.GET('/v1/symbols/{symbol}/trades', { params }))).data)
  const prints = useRead(['tape', symbol, date], read, { everyMs: 1_000 })
  return (
    <Panel title="Tape" about="Trades here" className="symbol-tape">
      <Loaded read={prints}>
        {(rows) => (
          <Table
            label="Tape"
            columns={COLUMNS}
            rows={rows}
            rowKey={({ id }) => id}
            onOpen={({ id }) => navigate(`/trades?trade=${id}`)}
            empty={<Empty title="No trades today" />}
          />
        )}
      </Loaded>
    </Panel>
  )
}
