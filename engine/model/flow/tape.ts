import type { Command, TapeMessage } from '../../commands.js'
import { HALT_REASONS, INDEXES } from '../../halts/halt.js'
import { CENT, DOLLAR, NO_PRICE, SECOND } from '../../units.js'
import { breakerIndex, breakerLevels, monthBeforeQuarter } from '../rules/breakers.js'
import { tradingDay } from '../rules/dated-rules.js'
import { protectedQuote } from '../rules/quotes.js'
import { oneTickAbove, roundDown, roundUp } from '../rules/ticks.js'
import { type Crowd, OPERATOR, TAPE_PORT, VENUES } from './crowd.js'

export function onTape(...messages: TapeMessage[]): Command {
  return { type: 'tape', port: TAPE_PORT, messages }
}

export function awayQuote(crowd: Crowd): TapeMessage {
  const { dice } = crowd
  const stock = crowd.stock()
  const locking = crowd.wants('locked markets', 0.1) && protectedQuote(stock).sell
  const bid = locking || crowd.priceNear(stock, crowd.wants('crossed markets', 0.2) ? 3 : 1, -2)
  const offer = Math.max(oneTickAbove(bid), crowd.priceNear(stock, 1, 2))
  const [bidQty, offerQty] = [dice.chance(0.12) ? 0 : crowd.qty(), dice.chance(0.12) ? 0 : crowd.qty()]
  return {
    type: 'quote',
    symbol: crowd.symbolOf(stock),
    venue: dice.pick(VENUES),
    bid: bidQty === 0 ? NO_PRICE : bid + (dice.chance(0.003) ? 50 : 0),
    bidQty,
    offer: offerQty === 0 ? NO_PRICE : offer,
    offerQty,
  }
}

export function print(crowd: Crowd): TapeMessage {
  const { dice } = crowd
  const stock = crowd.stock()
  const price = crowd.wants('far', 0.08) ? crowd.priceFar(stock) : crowd.priceNear(stock, 2)
  return { type: 'print', symbol: stock.symbol, qty: 100, price, primary: dice.chance(0.5), eligible: dice.chance(0.9) }
}

/** Often only a few ticks wide, so that the book meets them. */
export function tapeBands(crowd: Crowd): TapeMessage | undefined {
  const { dice, market } = crowd
  const stock = crowd.stock()
  if (stock.listed && dice.chance(0.97)) return undefined
  const fair = crowd.fairPrice(stock)
  const narrow = dice.chance(0.6)
  const lower = narrow ? crowd.priceNear(stock, 3, -3) : roundUp(fair * 0.95)
  const upper = Math.max(oneTickAbove(lower), narrow ? crowd.priceNear(stock, 3, 3) : roundDown(fair * 1.05))
  const effectiveAt = dice.chance(0.2) ? market.now - dice.between(1, 30) * SECOND : undefined
  return { type: 'bands', symbol: stock.symbol, lower, upper, effectiveAt }
}

export function routeAnswer(crowd: Crowd): Command | undefined {
  const { dice, market } = crowd
  const route = dice.among(market.routes)
  if (!route) return undefined
  const answer = {
    routeId: dice.chance(0.02) ? dice.between(1, route.id + 3) : route.id,
    qty: crowd.answer(route.qty),
    price: dice.chance(0.1) ? route.price + dice.pick([-50, 50]) : undefined,
  }
  return dice.chance(0.1)
    ? { type: 'resolve_route', by: OPERATOR, ...answer }
    : onTape({ type: 'route_result', ...answer })
}

export function tapeHalt(crowd: Crowd): TapeMessage {
  const { dice } = crowd
  const symbol = dice.chance(0.15) ? undefined : crowd.stock().symbol
  if (dice.chance(0.2)) return { type: 'resume', symbol }
  return { type: 'halt', symbol, reason: dice.among(HALT_REASONS.filter((reason) => reason !== 'ipo')) }
}

/** Yesterday's closes when there are no levels, and then values at, just above or below a level. */
export function indexNews(crowd: Crowd): TapeMessage[] {
  const { dice, market } = crowd
  const levels = breakerLevels(market)
  if (levels.length > 0) {
    const level = dice.pick(dice.chance(0.7) ? levels.slice(0, 1) : levels)
    const index = dice.chance(0.9) ? breakerIndex(market) : dice.pick(INDEXES)
    return [{ type: 'index', index, value: level + dice.pick([-CENT, 0, CENT]) }]
  }
  const today = tradingDay(market)
  const [from, to] = monthBeforeQuarter(today)
  const days = [
    market.calendar.previousTradingDay(today),
    ...[from, to - 9].map((day) => market.calendar.tradingDayFrom(day)),
  ]
  const value = () => dice.between(9_000, 15_000) * DOLLAR + dice.between(0, 999) * (CENT / 10)
  return INDEXES.flatMap((index) => days.map((day) => ({ type: 'index_close', index, day, value: value() }) as const))
}
