import { NOTHING, price, qty } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Fact, Facts } from '../../kit/layout.js'
import { Change } from '../../kit/market-signs.js'
import type { Listing } from '../../venue/symbols.js'

function pair(low: string | null, joint: string, high: string | null): string {
  return low || high ? `${price(low)} ${joint} ${price(high)}` : NOTHING
}

export function Summary({ listing }: { listing: Listing }) {
  const { last_price, previous_close, halt_reason, etp, leverage } = listing
  const kind = [
    listing.listed ? 'Here' : 'Elsewhere',
    `tier ${listing.tier}`,
    etp && (leverage === 1 ? 'ETP' : `${leverage}x ETP`),
    listing.djia_component && 'DJIA',
  ]
  return (
    <section className="panel symbol-summary" aria-label="Summary">
      <Facts strip>
        <Fact name="Last">
          <strong>{price(last_price)}</strong> <Change now={last_price} before={previous_close} />
        </Fact>
        {halt_reason ? (
          <Fact name="Halted for">{words(halt_reason)}</Fact>
        ) : (
          <Fact name="Protected quote">{pair(listing.protected_bid, '×', listing.protected_offer)}</Fact>
        )}
        <Fact name="Bands">{pair(listing.lower_band, '–', listing.upper_band)}</Fact>
        <Fact name="Reference">{price(listing.luld_reference)}</Fact>
        <Fact name="Previous close">{price(previous_close)}</Fact>
        <Fact name="Open">{price(listing.official_open)}</Fact>
        <Fact name="Close">{price(listing.official_close)}</Fact>
        <Fact name="Volume">{qty(listing.volume)}</Fact>
        <Fact name="Listed">{kind.filter(Boolean).join(', ')}</Fact>
      </Facts>
    </section>
  )
}
