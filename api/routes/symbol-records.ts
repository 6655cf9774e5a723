import { formatTime } from '../../engine/index.js'
import type { Venue } from '../sequencer/venue.js'
import {
  auctionResultToWire,
  barToWire,
  boundFromWire,
  officialPricesToWire,
  optionalDayFromWire,
  priceToWire,
  printToWire,
} from '../wire/index.js'
import type { Handlers } from './call.js'
import { byId, listOf, type RunQuery, runRecords } from './pages.js'
import { findSymbol } from './symbols.js'

export const symbolRecordRoutes = {
  async listTrades({ venue, path, query }) {
    const { ledger, page } = await symbolRecords(venue, path.symbol, query)
    return listOf(await ledger.prints(page), query, byId, printToWire)
  },

  async listAuctionResults({ venue, path, query }) {
    const { ledger, page } = await symbolRecords(venue, path.symbol, query)
    return listOf(await ledger.auctions(page), query, byId, auctionResultToWire)
  },

  async listBands({ venue, path, query }) {
    const { ledger, page } = await symbolRecords(venue, path.symbol, query)
    return listOf(await ledger.bands(page), query, byId, ({ time, reference, lower, upper }) => ({
      time: formatTime(time),
      luld_reference: priceToWire(reference),
      lower_band: priceToWire(lower),
      upper_band: priceToWire(upper),
    }))
  },

  async listQuoteOnlyPeriods({ venue, query }) {
    const { ledger, page } = await runRecords(venue, query)
    const periods = await ledger.reopenings({
      ...page,
      symbol: query.symbol,
      day: optionalDayFromWire(query.date, 'date'),
    })
    return listOf(periods, query, byId, ({ symbol, type, reason, time }) => ({
      symbol,
      auction_type: type,
      reason,
      started_at: formatTime(time),
    }))
  },

  async listOfficialPrices({ venue, path, query }) {
    const { ledger, page } = await symbolRecords(venue, path.symbol, query)
    return listOf(await ledger.officialPrices(page), query, byId, officialPricesToWire)
  },

  async listBars({ venue, path, query }) {
    const { ledger, page } = await symbolRecords(venue, path.symbol, query)
    const { runId, symbol, limit, newestFirst, afterId: lastStart } = page
    let from = boundFromWire(query.from)
    let to = boundFromWire(query.to)
    if (lastStart !== undefined && newestFirst) to = lastStart
    else if (lastStart !== undefined) from = lastStart + 1
    const bars = await ledger.bars({ runId, symbol, interval: query.interval ?? '1m', from, to, limit, newestFirst })
    return listOf(bars, query, (bar) => bar.time, barToWire)
  },
} satisfies Partial<Handlers>

async function symbolRecords(venue: Venue, symbol: string, query: RunQuery & { readonly date?: string }) {
  const { ledger, page, isCurrent } = await runRecords(venue, query)
  // An earlier run may have had symbols that a fresh reset has removed.
  if (isCurrent) await venue.read((views) => findSymbol(views, symbol))
  return { ledger, page: { ...page, symbol, day: optionalDayFromWire(query.date, 'date') } }
}
