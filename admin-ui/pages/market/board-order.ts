import { changePercent } from '../../format/figures.js'
import { searchSymbols } from '../../format/symbol-search.js'
import { type Listing, lastSaleOf } from '../../venue/symbols.js'

export const SHOWN = ['all', 'listed', 'traded'] as const
export const SORTS = ['symbol', 'last', 'change', 'volume'] as const

export interface BoardView {
  readonly text: string
  readonly show: (typeof SHOWN)[number]
  readonly sort: (typeof SORTS)[number]
  readonly descending: boolean
}

const FIGURES = {
  last: (listing: Listing) => (lastSaleOf(listing) === null ? undefined : Number(listing.last_price)),
  change: (listing: Listing) => changePercent(lastSaleOf(listing), listing.previous_close),
  volume: ({ volume }: Listing) => volume,
}

/** The rows of the board. A symbol without the figure that is sorted by goes last, either way. */
export function arrange(all: readonly Listing[], { text, show, sort, descending }: BoardView): readonly Listing[] {
  const sign = descending ? -1 : 1
  const shown = all
    .filter((listing) => show === 'all' || (show === 'listed' ? listing.listed : listing.volume > 0))
    .sort((a, b) => (a.symbol < b.symbol ? -1 : 1) * (sort === 'symbol' ? sign : 1))
  const found = searchSymbols(shown, text)
  if (sort === 'symbol') return found
  return found
    .map((listing) => ({ listing, rank: sign * (FIGURES[sort](listing) ?? sign * Number.MAX_VALUE) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ listing }) => listing)
}
