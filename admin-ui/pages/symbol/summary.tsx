import { NOTHING, price, qty } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Fact, Facts } from '../../kit/layout.js'
import { Change } from '../../kit/market-signs.js'
import { type Listing, lastSaleOf } from '../../venue/symbols.js'

function pair(low: string | null, joint: string, high: string | null): string {
  return low || high ? `${price(low)} ${joint} ${price(high)}` : NOTHING
}

export function Summary({ listing }: { listing: Listing }) {
  const { previous_close, halt_reason, etp, leverage } = listing
  const last = lastSaleOf(listing)
  const kind = [
    listing.listed ? 'Here' : 'Elsewhere',
    `tier ${listing.tier}`,
    etp && (leverage === 1 ? 'ETP' : `${leverage}x ETP`),
    listing.djia_component && 'DJIA',
  ]
  return (
    <section className="panel symbol-summary" aria-label="Summary">
      <Facts strip>
        <Fact name="Last, any venue">
          <strong>{price(last)}</strong> {last && <Change now={last} before={previous_close} />}
        </Fact>
        {halt_reason ? (
          <Fact name="Halted for">{words(halt_reason)}</Fact>
        ) : (
          <Fact name="Protected quote">{pair(listing.protected_bid, '×', listing.protected_offer)}</Fact>
        )}
        <Fact name="Bands">{pair(listing.lower_band, '–', listing.upper_band)}</Fact>
        <Fact name="Reference">{price(listing.luld_reference)}</Fact>
        {listing.issue_price && !last ? (
          <Fact name="Issue price">{price(listing.issue_price)}</Fact>
        ) : (
          <Fact name="Previous close">{price(previous_close)}</Fact>
        )}
        <Fact name="Open">{price(listing.official_open)}</Fact>
        <Fact name="Close">{price(listing.official_close)}</Fact>
        <Fact name="Volume here">{qty(listing.volume)}</Fact>
        <Fact name="Listed">{kind.filter(Boolean).join(', ')}</Fact>
      </Facts>
    </section>
  )
}
