import './symbol.css'
import { useEffect } from 'react'
import { Link, Redirect } from 'wouter'
import { usePathname } from 'wouter/use-browser-location'
import { Opener } from '../../kit/action.js'
import { useChoice } from '../../kit/address.js'
import { Segments } from '../../kit/fields.js'
import { Page } from '../../kit/layout.js'
import { SymbolState, signsOf, symbolPath } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { SymbolFinder } from '../../kit/symbol-field.js'
import { api, unwrap } from '../../venue/api.js'
import { useFeed } from '../../venue/feeds.js'
import { refresh, useRead } from '../../venue/reads.js'
import { useHaltsInForce } from '../../venue/supervision.js'
import { type Listing, useSymbols } from '../../venue/symbols.js'
import { HaltSymbolDialog } from '../halts/halt-dialogs.js'
import { EndHalt } from '../halts/halt-tables.js'
import { AuctionPanel } from './auction.js'
import { Candles } from './candles.js'
import { Depth } from './depth.js'
import { QueuePanel } from './queue.js'
import { Summary } from './summary.js'
import { Tape } from './tape.js'

const LAST_SEEN = 'curbstone.symbol'

/** The router decodes only some characters of a path, and not those of `ABR$D`. */
function symbolIn(path: string): string {
  const [, , encoded = ''] = path.split('/')
  try {
    return decodeURIComponent(encoded)
  } catch {
    return encoded
  }
}

export function SymbolPage() {
  const symbol = symbolIn(usePathname())
  return symbol ? <OneSymbol ticker={symbol.toUpperCase()} /> : <AnySymbol />
}

/** The symbol that this tab showed last, or else the first. */
function AnySymbol() {
  const query = { limit: 1 }
  const first = useRead(['first-symbol'], () => unwrap(api.GET('/v1/symbols', { params: { query } })))
  const ticker = sessionStorage.getItem(LAST_SEEN) ?? first.data?.data[0]?.symbol
  if (ticker) return <Redirect to={symbolPath(ticker)} replace />
  return (
    <Page title="Symbol">
      <Loaded read={first}>{() => <Empty title="There are no symbols yet" />}</Loaded>
    </Page>
  )
}

function OneSymbol({ ticker }: { ticker: string }) {
  const read = useSymbols([ticker])
  const listing = read.data?.find(({ symbol }) => symbol === ticker)
  const known = listing?.symbol
  useEffect(() => (known ? sessionStorage.setItem(LAST_SEEN, known) : sessionStorage.removeItem(LAST_SEEN)), [known])
  const about = listing && (
    <span className="row">
      <span className="symbol-name">{listing.name}</span>
      {signsOf(listing).length > 0 && (
        <span>
          <SymbolState symbol={listing} />
        </span>
      )}
    </span>
  )
  const actions = (
    <>
      <SymbolFinder />
      {listing && <HaltButtons ticker={ticker} />}
    </>
  )
  return (
    <Page title={ticker} about={about} actions={actions}>
      <Loaded read={read}>
        {() => (listing ? <Panels key={ticker} listing={listing} /> : <Unknown ticker={ticker} />)}
      </Loaded>
    </Page>
  )
}

function Unknown({ ticker }: { ticker: string }) {
  return (
    <Empty title={`There is no symbol ${ticker}`}>
      All symbols are on the <Link href="/">Market</Link> page.
    </Empty>
  )
}

function HaltButtons({ ticker }: { ticker: string }) {
  const halt = useHaltsInForce().data?.find(({ symbol }) => symbol === ticker)
  return (
    <>
      {halt && <EndHalt key={halt.id} halt={halt} />}
      <Opener operation="addHalt" tone="danger" label="Halt" aria-label={`Halt ${ticker}`}>
        {(close) => <HaltSymbolDialog symbol={ticker} onClose={close} />}
      </Opener>
    </>
  )
}

function Panels({ listing }: { listing: Listing }) {
  const { symbol, listed, state } = listing
  useFeed('status', symbol, ({ type }) => type !== 'snapshot' && refresh(['symbols']))
  const reopens = listed && (state === 'quote_only' || state === 'halted')
  const [chosen, setView] = useChoice('view', ['', 'queue', 'auction'])
  const view = chosen || (reopens ? 'auction' : 'queue')
  const switcher = <Segments label="Queue or auction" options={['queue', 'auction']} value={view} onChange={setView} />
  return (
    <>
      <Summary listing={listing} />
      <div className="symbol grow">
        <Depth listing={listing} />
        <Candles listing={listing} />
        <Tape symbol={symbol} />
        {view === 'auction' ? (
          <AuctionPanel listing={listing} switcher={switcher} />
        ) : (
          <QueuePanel symbol={symbol} switcher={switcher} />
        )}
      </div>
    </>
  )
}
