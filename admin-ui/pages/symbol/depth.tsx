import { NOTHING, price, qty } from '../../format/figures.js'
import { Panel } from '../../kit/layout.js'
import { Empty, Loaded, Loading } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { allRows, useRead } from '../../venue/reads.js'
import type { Listing } from '../../venue/symbols.js'
import { RUNGS, type Rung, rungsOf, spreadOf } from './ladder.js'
import { type Book, useBook } from './use-book.js'

type Quote = Schemas['AwayQuote']

const PLACES = Array.from({ length: RUNGS }, (_, place) => place)

function RungRow({ side, rung, most }: { side: 'bid' | 'ask'; rung: Rung | undefined; most: number }) {
  // Empty rungs keep the spread in the middle as levels come and go.
  if (!rung) return <tr inert />
  const [first, ...others] = rung.away
  const awayQty = rung.away.reduce((sum, quote) => sum + quote.qty, 0)
  return (
    <tr className={`rung-${side}`}>
      <th scope="row">
        <span className="unseen">{side === 'bid' ? 'Bid' : 'Offer'} </span>
        {price(rung.price)}
      </th>
      <td className="rung-size">
        <i style={{ width: `${(rung.qty / most) * 100}%` }} />
        <span>{rung.qty > 0 && qty(rung.qty)}</span>
      </td>
      <td className="muted">{first && qty(awayQty)}</td>
      <td className="rung-venues muted">{first && `${first.venue}${others.length > 0 ? ` +${others.length}` : ''}`}</td>
    </tr>
  )
}

/** As in the style sheets. */
const HEAD_PX = 28
const RUNG_PX = 22

/** Shows as many whole rungs as the panel has room for, with the spread in the middle. */
function centered(scroller: HTMLElement): () => void {
  const panel = scroller.parentElement ?? scroller
  const observer = new ResizeObserver(() => {
    const shown = Math.max(1, Math.floor((panel.clientHeight - HEAD_PX) / RUNG_PX))
    scroller.style.maxHeight = `${HEAD_PX + shown * RUNG_PX}px`
    scroller.scrollTo({ top: (RUNGS - Math.floor(shown / 2)) * RUNG_PX })
  })
  observer.observe(panel)
  return () => observer.disconnect()
}

function Ladder({ book, quotes }: { book: Book; quotes: readonly Quote[] }) {
  const bids = rungsOf('bid', book.bids, quotes)
  const asks = rungsOf('ask', book.asks, quotes)
  if (bids.length + asks.length === 0)
    return <Empty title="The book is empty">No order is displayed, and no venue quotes.</Empty>
  const most = Math.max(1, ...[...bids, ...asks].map((rung) => rung.qty))
  const [bid, ask] = [bids[0]?.price, asks[0]?.price]
  return (
    <section
      ref={centered}
      className="table ladder"
      aria-label="Depth ladder"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      tabIndex={0}
      data-stale={book.isLive ? undefined : ''}
    >
      <table aria-label="Depth">
        <thead>
          <tr>
            <th scope="col">Price</th>
            <th scope="col" className="rung-size">
              Here
            </th>
            <th scope="col">Away</th>
            <th scope="col" className="rung-venues">
              Venue
            </th>
          </tr>
        </thead>
        <tbody>
          {PLACES.toReversed().map((place) => (
            <RungRow key={place} side="ask" rung={asks[place]} most={most} />
          ))}
          <tr className="spread">
            <td>{bid && ask ? spreadOf(bid, ask) : NOTHING}</td>
            <td colSpan={3}>spread</td>
          </tr>
          {PLACES.map((place) => (
            <RungRow key={place} side="bid" rung={bids[place]} most={most} />
          ))}
        </tbody>
      </table>
    </section>
  )
}

const size = (shares: number) => <span className="muted">{shares > 0 ? qty(shares) : NOTHING}</span>

const AWAY_COLUMNS: readonly Column<Quote>[] = [
  { header: 'Venue', cell: (quote) => quote.venue },
  { header: 'Shares bid', short: 'Size', width: 50, right: true, cell: (quote) => size(quote.bid_qty) },
  { header: 'Bid', width: 60, right: true, cell: (quote) => price(quote.bid) },
  { header: 'Offer', width: 60, right: true, cell: (quote) => price(quote.ask) },
  { header: 'Shares offered', short: 'Size', width: 56, right: true, cell: (quote) => size(quote.ask_qty) },
]

export function Depth({ listing: { symbol, halt_reason } }: { listing: Listing }) {
  const book = useBook(symbol)
  const ignored = useMarketFact((market) => market.self_help)
  const away = useRead(
    ['away-quotes', symbol],
    () =>
      allRows((query) =>
        unwrap(api.GET('/v1/admin/symbols/{symbol}/away-quotes', { params: { path: { symbol }, query } })),
      ),
    { everyMs: 500 },
  )
  const counted = away.error ? [] : (away.data ?? []).filter(({ venue }) => !ignored.includes(venue))
  return (
    <div className="column symbol-depth">
      <Panel title="Depth" about="Displayed shares" grow>
        {book ? <Ladder book={book} quotes={counted} /> : <Loading />}
      </Panel>
      <Panel
        title="Away quotes"
        about={ignored.length > 0 && `Self-help: ${ignored.join(', ')}`}
        className="symbol-away"
      >
        <Loaded read={away}>
          {(quotes) => (
            <Table
              label="Away quotes"
              columns={AWAY_COLUMNS}
              rows={quotes}
              rowKey={({ venue }) => venue}
              rowClass={({ venue }) => (ignored.includes(venue) ? 'struck' : undefined)}
              empty={<Empty title="No venue quotes it">{halt_reason && 'A halt withdraws all quotes.'}</Empty>}
            />
          )}
        </Loaded>
      </Panel>
    </div>
  )
}
