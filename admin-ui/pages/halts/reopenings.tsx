import { count, NOTHING, price, qty } from '../../format/figures.js'
import { nyTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { Badge, Panel } from '../../kit/layout.js'
import { Due, SymbolLink } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useHaltsInForce, useReopenings, useSymbolsOfNote } from '../../venue/supervision.js'

type Auction = Schemas['Auction']

export function collarOf({ collar_low, collar_high }: Auction): string {
  return collar_low ? `${price(collar_low)} – ${price(collar_high)}` : 'None'
}

export function AuctionButtons({ auction }: { auction: Auction }) {
  const { symbol, match_price, match_qty, scheduled_at } = auction
  const params = { path: { symbol } }
  if (!scheduled_at) return null
  return (
    <span className="row">
      <Opener operation="extendAuction" label="Extend" aria-label={`Extend the auction in ${symbol}`}>
        {(close) => (
          <CommandDialog
            title={`Extend the auction in ${symbol}`}
            confirm="Extend"
            grave
            send={(note) => unwrap(api.POST('/v1/admin/auctions/{symbol}/extension', { params, body: { note } }))}
            done={(status) => `The auction in ${symbol} is now at ${nyTime(status.auction?.scheduled_at)}.`}
            onClose={close}
          >
            <p>
              It is due at {nyTime(scheduled_at)}. The symbol stays quote-only, without trading, for one more period.
            </p>
          </CommandDialog>
        )}
      </Opener>
      <Opener operation="runAuction" label="Run" aria-label={`Run the auction in ${symbol}`}>
        {(close) => (
          <CommandDialog
            title={`Run the auction in ${symbol} now`}
            confirm="Run auction"
            send={(note) => unwrap(api.POST('/v1/admin/auctions/{symbol}/run', { params, body: { note } }))}
            done={`The auction in ${symbol} has run.`}
            onClose={close}
          >
            <p>
              As the orders stand,{' '}
              {match_price
                ? `${count(match_qty, 'share')} would print at ${price(match_price)}`
                : 'nothing would print'}
              . Continuous trading follows.
            </p>
          </CommandDialog>
        )}
      </Opener>
    </span>
  )
}

const COLUMNS: readonly Column<Auction & { reason: Schemas['Symbol']['halt_reason'] | undefined }>[] = [
  { header: 'Symbol', width: 120, cell: ({ symbol }) => <SymbolLink symbol={symbol} /> },
  {
    header: 'Reason',
    width: 140,
    cell: ({ reason }) => reason && <Badge tone={reason === 'luld_pause' ? 'bad' : 'neutral'}>{words(reason)}</Badge>,
  },
  {
    header: 'Runs',
    width: 180,
    cell: ({ scheduled_at: at }) => (at ? <Due at={at} /> : <span className="muted">After its halt</span>),
  },
  { header: 'Extensions', width: 84, right: true, wideOnly: true, cell: (auction) => qty(auction.extensions) },
  { header: 'Would print', width: 96, right: true, cell: (auction) => price(auction.match_price) },
  { header: 'Shares', width: 90, right: true, cell: ({ match_qty }) => (match_qty ? qty(match_qty) : NOTHING) },
  {
    header: 'Without collar',
    width: 110,
    right: true,
    wideOnly: true,
    cell: (auction) => price(auction.indicative_price),
  },
  { header: 'Collar', cell: (auction) => <span className="muted">{collarOf(auction)}</span> },
  {
    header: 'Actions',
    width: 130,
    right: true,
    unlabeled: true,
    cell: (auction) => <AuctionButtons auction={auction} />,
  },
]

const dueMs = ({ scheduled_at }: Auction) => (scheduled_at ? Date.parse(scheduled_at) : Number.MAX_SAFE_INTEGER)
const soonestFirst = (a: Auction, b: Auction) => dueMs(a) - dueMs(b)

export function Reopenings() {
  const auctions = useReopenings()
  const soonest = auctions.data?.toSorted(soonestFirst) ?? []
  const reasons = new Map(useSymbolsOfNote().data?.map(({ symbol, halt_reason }) => [symbol, halt_reason]))
  const marketHalt = useHaltsInForce().data?.find(({ symbol }) => symbol === null)
  const rows = soonest.map((auction) => ({ ...auction, reason: reasons.get(auction.symbol) ?? marketHalt?.reason }))
  const empty = (
    <Empty title="No symbol waits to reopen">A symbol listed here reopens by auction after a halt or a pause.</Empty>
  )
  return (
    <Panel
      title="Pauses and reopening auctions"
      about={auctions.data?.length ? count(auctions.data.length, 'auction') : undefined}
    >
      <Loaded read={auctions}>
        {() => (
          <Table
            label="Pauses and reopening auctions"
            columns={COLUMNS}
            rows={rows}
            rowKey={({ symbol }) => symbol}
            empty={empty}
          />
        )}
      </Loaded>
    </Panel>
  )
}
