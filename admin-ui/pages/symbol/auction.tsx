import type { ReactNode } from 'react'
import { price, qty } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Fact, Facts, Panel } from '../../kit/layout.js'
import { AUCTION_NAMES, Due } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useRead } from '../../venue/reads.js'
import { useMay } from '../../venue/session.js'
import type { Listing } from '../../venue/symbols.js'
import { AuctionButtons, collarOf } from '../halts/reopenings.js'
import { Curves } from './curves.js'

type Auction = Schemas['Auction']

function Figures({ auction }: { auction: Auction }) {
  const imbalance = auction.reference_buy_qty - auction.reference_sell_qty
  return (
    <Facts>
      <Fact name="Would print">
        <strong>{price(auction.match_price)}</strong>
      </Fact>
      <Fact name="Shares">{qty(auction.match_qty)}</Fact>
      <Fact name="Without collar">{price(auction.indicative_price)}</Fact>
      <Fact name="Collar">{collarOf(auction)}</Fact>
      <Fact name="Tie-breaker">{price(auction.tie_breaker)}</Fact>
      <Fact name="Reference">{price(auction.reference_price)}</Fact>
      <Fact name="Imbalance there">
        {imbalance === 0 ? 'None' : `${words(imbalance > 0 ? 'buy' : 'sell')} ${qty(Math.abs(imbalance))}`}
      </Fact>
    </Facts>
  )
}

function SupplyAndDemand({ auction }: { auction: Auction }) {
  const params = { path: { symbol: auction.symbol } }
  const curves = useRead(
    ['curves', auction.symbol],
    () => unwrap(api.GET('/v1/admin/auctions/{symbol}/curves', { params })),
    {
      everyMs: 1_000,
    },
  )
  return (
    <Loaded read={curves}>
      {(read) =>
        read.points.length > 0 ? (
          <Curves curves={read} auction={auction} />
        ) : (
          <Empty title="No limit order takes part yet" />
        )
      }
    </Loaded>
  )
}

export function AuctionPanel({
  listing: { symbol, listed, state },
  switcher,
}: {
  listing: Listing
  switcher: ReactNode
}) {
  const seesCurves = useMay()('getAuctionCurves')
  const params = { query: { symbol } }
  const auctions = useRead(['auctions', symbol], () => unwrap(api.GET('/v1/admin/auctions', { params })), {
    everyMs: 1_000,
  })
  const [auction] = auctions.data?.data ?? []
  const actions = (
    <>
      {auction && state === 'quote_only' && <AuctionButtons auction={auction} />}
      {switcher}
    </>
  )
  const due = auction && (auction.scheduled_at ? <Due at={auction.scheduled_at} /> : 'After its halt')
  return (
    <Panel
      title={auction ? AUCTION_NAMES[auction.auction_type] : 'Auction'}
      about={due}
      actions={actions}
      className="symbol-orders"
    >
      <Loaded read={auctions}>
        {() =>
          auction ? (
            <div className="auction grow">
              <div className="column">
                {seesCurves ? (
                  <SupplyAndDemand auction={auction} />
                ) : (
                  <Empty title="The curves are not for your role">They count hidden shares.</Empty>
                )}
              </div>
              <Figures auction={auction} />
            </div>
          ) : (
            <Empty title={listed ? 'No auction is left today' : 'Its auctions are run where it is listed'} />
          )
        }
      </Loaded>
    </Panel>
  )
}
