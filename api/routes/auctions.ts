import { type AuctionView, formatPrice, type Views } from '../../engine/index.js'
import { approvalToWire, auctionToWire } from '../wire/index.js'
import { applied, created, found, ok } from './answer.js'
import type { Call, Handlers } from './call.js'
import { listOf, type PageQuery, pageOf } from './pages.js'
import { findSymbol } from './symbols.js'

const NO_CURVES = { points: [], marketBuyQty: 0, marketSellQty: 0 }

export const auctionRoutes = {
  getAuction: ({ venue, path }) => venue.read((views) => showAuction(views, path.symbol)),

  getAdminAuction: ({ venue, path }) => venue.read((views) => showAuction(views, path.symbol)),

  getAuctionCurves: ({ venue, path: { symbol } }) =>
    venue.read((views) => {
      const { points, marketBuyQty, marketSellQty } = views.curves(findSymbol(views, symbol).symbol) ?? NO_CURVES
      return ok({
        symbol,
        points: points.map(({ price, buyQty, sellQty }) => ({
          price: formatPrice(price),
          buy_qty: buyQty,
          sell_qty: sellQty,
        })),
        market_buy_qty: marketBuyQty,
        market_sell_qty: marketSellQty,
      })
    }),

  listAuctions: ({ venue, query }) =>
    venue.read((views) => {
      const auctionOf = (symbol: string) => {
        if (symbol !== (query.symbol ?? symbol)) return undefined
        return query.reopening ? reopeningOf(views, symbol) : views.auction(symbol)
      }
      return listBySymbol(views, query, auctionOf, auctionToWire)
    }),

  startIpo: (call) => steer(call, 'start_ipo'),

  extendAuction: (call) => steer(call, 'extend_auction'),

  runAuction: (call) => steer(call, 'run_auction'),

  approveMarketOrders: (call) =>
    call.execute((turn) => {
      const { symbol } = call.body
      applied(turn, { type: 'approve_market_orders', ...call.signed(), symbol })
      return created(approvalToWire(findSymbol(turn.views, symbol)))
    }),

  getApproval: ({ venue, path }) => venue.read((views) => ok(approvalToWire(findSymbol(views, path.symbol)))),

  listApprovals: ({ venue, query }) =>
    venue.read((views) => {
      const approved = (symbol: string) => {
        const view = findSymbol(views, symbol)
        return view.approvals.length > 0 ? view : undefined
      }
      return listBySymbol(views, query, approved, approvalToWire)
    }),
} satisfies Partial<Handlers>

function showAuction(views: Views, symbol: string) {
  const { listed } = findSymbol(views, symbol)
  const missing = listed ? `auction of ${symbol} left today` : `auction of ${symbol}, which is listed elsewhere`
  return ok(auctionToWire(found(views.auction(symbol), missing)))
}

/** The symbol's state is asked first, which is much cheaper than pricing its auction. */
function reopeningOf(views: Views, symbol: string): AuctionView | undefined {
  const { state } = findSymbol(views, symbol)
  const auction = state === 'halted' || state === 'quote_only' ? views.auction(symbol) : undefined
  return auction?.auctionType === 'halt' || auction?.auctionType === 'ipo' ? auction : undefined
}

function steer(
  call: Call<'startIpo'> | Call<'extendAuction'> | Call<'runAuction'>,
  type: 'start_ipo' | 'extend_auction' | 'run_auction',
) {
  return call.execute((turn) => {
    const { symbol } = findSymbol(turn.views, call.path.symbol)
    applied(turn, { type, ...call.signed(), symbol })
    const auction = turn.views.auction(symbol)
    return ok({ symbol, state: findSymbol(turn.views, symbol).state, auction: auction && auctionToWire(auction) })
  })
}

/** Looks at no more symbols than the page needs, since pricing an auction is real work. */
function listBySymbol<Row extends { readonly symbol: string }, Item>(
  views: Views,
  query: PageQuery,
  rowOf: (symbol: string) => Row | undefined,
  toWire: (row: Row) => Item,
) {
  const { limit } = pageOf({ limit: query.limit })
  const rows: Row[] = []
  for (const symbol of views.symbolNames()) {
    const row = symbol > (query.cursor ?? '') ? rowOf(symbol) : undefined
    if (row && rows.push(row) === limit) break
  }
  return listOf(rows, query, ({ symbol }) => symbol, toWire)
}
