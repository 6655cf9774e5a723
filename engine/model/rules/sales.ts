// Trades, and the prices that they set.
import type { TradeKind } from '../../trades/trade.js'
import { type Day, NO_PRICE, type Price, SECOND, type Shares } from '../../units.js'
import { regularSettlementDay } from './dated-rules.js'
import type { Order, Sale, Stock, Trade } from './market.js'
import { outcome } from './outcomes.js'

export interface Execution {
  readonly kind: TradeKind
  readonly qty: Shares
  readonly price: Price
  /** An away fill has only one. */
  readonly orders: readonly Order[]
  readonly taker?: Order
  readonly printId?: number
  readonly setsNoPrice?: boolean
  readonly settlementDay?: Day
}

export function execute(stock: Stock, execution: Execution): void {
  const { market } = stock
  const { kind, qty, price, orders } = execution
  const id = ++market.last.trade
  const trade: Trade = {
    id,
    stock,
    kind,
    qty,
    price,
    buy: orders.find((order) => order.bookSide === 'buy') ?? null,
    sell: orders.find((order) => order.bookSide === 'sell') ?? null,
    time: market.now,
    printId: execution.printId ?? id,
    regularHours: market.phase === 'regular' || kind === 'close',
    eligible: kind !== 'routed' && !execution.setsNoPrice,
    referencePrice: stock.saleBefore,
    busted: false,
  }
  for (const order of orders) order.filled += qty
  market.trades.push(trade)
  addSale(stock, trade)
  market.outcomes.push(
    outcome.trade({
      id,
      kind,
      qty,
      price,
      referencePrice: trade.referencePrice,
      buyId: trade.buy?.id ?? 0,
      sellId: trade.sell?.id ?? 0,
      takerId: execution.taker?.id ?? 0,
      settlementDay: execution.settlementDay ?? regularSettlementDay(market),
    }),
  )
}

export function addSale(stock: Stock, sale: Sale): void {
  stock.sales.push(sale)
  if (countsForClose(sale) && sale.price * 10 <= basePrice(stock) * 9) stock.shortSaleTriggered = true
}

export function countsForClose(sale: Sale): boolean {
  return sale.eligible && sale.regularHours
}

export function lastSale(stock: Stock): Price {
  return stock.sales.findLast((sale) => sale.eligible)?.price ?? stock.previousClose
}

/** The previous close or, without one, the day's first eligible trade. */
export function basePrice(stock: Stock): Price {
  return stock.previousClose || (stock.sales.find((sale) => sale.eligible)?.price ?? NO_PRICE)
}

/** Section 9. Prints during the current halt do not count. */
export function finalLastSale(stock: Stock, stoppage = stock.stoppage, time = stock.market.now): Price {
  const sales = stock.sales.slice(0, stoppage?.sales).filter(countsForClose)
  const ours = sales.findLast((sale) => sale.printId !== 0)
  const end = stoppage?.at ?? time
  if (ours && end - ours.time <= SECOND) return ours.price
  return sales.at(-1)?.price ?? stock.closeAtDawn
}
