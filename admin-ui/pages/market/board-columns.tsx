import { NOTHING, price, qty } from '../../format/figures.js'
import { Change, SymbolState } from '../../kit/market-signs.js'
import type { Column } from '../../kit/table.js'
import { type Listing, lastSaleOf } from '../../venue/symbols.js'

/** Where the last sale lies between the bands. It turns amber in the outer tenth. */
function BandPosition({ listing: { lower_band, upper_band, last_price } }: { listing: Listing }) {
  if (!lower_band || !upper_band || !last_price) return null
  const share = (Number(last_price) - Number(lower_band)) / (Number(upper_band) - Number(lower_band))
  const percent = Math.round(Math.min(Math.max(share, 0), 1) * 100)
  return (
    <span className="band-position" role="img" aria-label={`${percent}% of the way from the lower band to the upper`}>
      <i className={Math.abs(percent - 50) >= 40 ? 'warn' : undefined} style={{ left: `${percent}%` }} />
    </span>
  )
}

const quiet = (text: string) => <span className="muted">{text}</span>
const size = (shares: number) => quiet(shares > 0 ? qty(shares) : NOTHING)

export const BOARD_COLUMNS: readonly Column<Listing>[] = [
  { header: 'Symbol', width: 76, sort: 'symbol', cell: (row) => <span className="ticker">{row.symbol}</span> },
  { header: 'Name', cell: (row) => quiet(row.name) },
  { header: 'State', width: 132, cell: (row) => <SymbolState symbol={row} /> },
  { header: 'Last', width: 68, right: true, sort: 'last', cell: (row) => price(lastSaleOf(row)) },
  {
    header: 'Change',
    width: 76,
    right: true,
    sort: 'change',
    cell: (row) => <Change now={lastSaleOf(row)} before={row.previous_close} />,
  },
  { header: 'Bid size', width: 64, right: true, wideOnly: true, cell: (row) => size(row.bid_qty) },
  { header: 'Bid', width: 72, right: true, cell: (row) => price(row.bid) },
  { header: 'Offer', width: 72, right: true, cell: (row) => price(row.ask) },
  { header: 'Offer size', width: 72, right: true, wideOnly: true, cell: (row) => size(row.ask_qty) },
  { header: 'Lower band', width: 80, right: true, cell: (row) => quiet(price(row.lower_band)) },
  {
    header: 'Between the bands',
    width: 52,
    right: true,
    unlabeled: true,
    cell: (row) => <BandPosition listing={row} />,
  },
  { header: 'Upper band', width: 92, cell: (row) => quiet(price(row.upper_band)) },
  { header: 'Volume', width: 88, right: true, sort: 'volume', cell: (row) => qty(row.volume) },
]
