import type { AuctionType } from '../../auctions/auction.js'
import type { HaltReason } from '../../halts/halt.js'
import type { CancelReason } from '../../orders/vocabulary.js'
import type { Finding } from '../../reviews/review.js'
import type { SymbolState } from '../../symbols/symbol.js'
import type { TradeKind } from '../../trades/trade.js'
import { type Day, DOLLAR, type Price, type Shares } from '../../units.js'

interface TradeOutcome {
  readonly id: number
  readonly kind: TradeKind
  readonly qty: Shares
  readonly price: Price
  readonly referencePrice: Price
  readonly buyId: number
  readonly sellId: number
  /** 0 in an auction, a cross or an away fill. */
  readonly takerId: number
  readonly settlementDay: Day
}

const lot = (qty: Shares, price: Price) => `${qty} @${price / DOLLAR}`

/** The events that matter, each as a line of text, so that the model's and the engine's can be compared and read. */
export const outcome = {
  trade: (trade: TradeOutcome) =>
    `trade ${trade.id} ${trade.kind} ${lot(trade.qty, trade.price)} buy=${trade.buyId} sell=${trade.sellId} ` +
    `taker=${trade.takerId} reference=${trade.referencePrice / DOLLAR} settles=${trade.settlementDay}`,
  auction: (symbol: string, type: AuctionType, qty: Shares, price: Price) =>
    `auction ${symbol} ${type} ${lot(qty, price)}`,
  delivery: (id: number, makerId: number, takerId: number, qty: Shares, price: Price) =>
    `delivery ${id} maker=${makerId} taker=${takerId} ${lot(qty, price)}`,
  route: (id: number, orderId: number, qty: Shares, price: Price, venue: string) =>
    `route ${id} order=${orderId} ${lot(qty, price)} ${venue}`,
  canceled: (orderId: number, qty: Shares, reason: CancelReason | null) => `canceled ${orderId} ${qty} ${reason}`,
  halt: (id: number, symbol: string | null, reason: HaltReason) => `halt ${id} ${symbol ?? 'market'} ${reason}`,
  lifted: (id: number) => `lifted ${id}`,
  state: (symbol: string, state: SymbolState, reason: HaltReason | null) => `state ${symbol} ${state} ${reason}`,
  breaker: (level: number) => `breaker ${level}`,
  restricted: (symbol: string, until: Day) => `restricted ${symbol} until=${until}`,
  review: (id: number, tradeId: number, finding: Finding, status: string) =>
    `review ${id} trade=${tradeId} ${finding} ${status}`,
  busted: (tradeId: number) => `busted ${tradeId}`,
  corrected: (tradeId: number, qty: Shares, price: Price) => `corrected ${tradeId} ${lot(qty, price)}`,
}
