import type { Command } from '../../commands.js'
import { MODIFIERS } from '../../orders/vocabulary.js'
import { GROUNDS } from '../../reviews/review.js'
import { MINUTE } from '../../units.js'
import { OPERATOR as by, type Crowd, VENUES } from './crowd.js'
import { onTape } from './tape.js'

export const OFFICERS = ['first', 'second']

export function halt(crowd: Crowd): Command {
  const { dice } = crowd
  const symbol = dice.chance(0.2) ? undefined : crowd.stock().symbol
  return { type: 'halt', by, symbol, reason: dice.chance(0.5) ? undefined : dice.pick(['regulatory', 'operational']) }
}

/** Ends a halt in the way that fits it. */
export function resumption({ dice, market }: Crowd): Command | undefined {
  const halt = dice.among(market.halts)
  if (!halt || (halt.endsAt !== 0 && dice.chance(0.9))) return undefined
  if (halt.reason === 'ipo' && halt.stock) return { type: 'start_ipo', by, symbol: halt.stock.symbol }
  if (halt.source === 'tape' && dice.chance(0.8)) return onTape({ type: 'resume', symbol: halt.stock?.symbol })
  return { type: 'lift_halt', by, haltId: halt.id + (dice.chance(0.02) ? 9 : 0) }
}

export function auctionControl(crowd: Crowd): Command | undefined {
  const stock = crowd.stock()
  if (!stock.reopening && crowd.dice.chance(0.97)) return undefined
  return { type: crowd.dice.pick(['run_auction', 'run_auction', 'extend_auction']), by, symbol: stock.symbol }
}

export function review(crowd: Crowd): Command | undefined {
  const { dice, market } = crowd
  const trade = dice.among(dice.chance(0.6) ? market.trades.slice(-4) : market.trades)
  if (!trade) return undefined
  const tradeId = trade.id
  const member = (trade.buy ?? trade.sell)?.member ?? ''
  const symbols = market.stocks.map(({ symbol }) => symbol)
  const from = trade.time - dice.between(0, 4) * MINUTE
  const reviewId = dice.among(market.reviews.filter((review) => review.open))?.id
  return dice.weighted<Command>([
    [2, { type: 'request_review', port: crowd.portOf(member), tradeId }],
    [1, { type: 'open_review', by, tradeId }],
    [4, { type: 'bust', by, tradeId, ground: dice.chance(0.3) ? undefined : dice.pick(GROUNDS) }],
    [1, { type: 'correct', by, tradeId, price: crowd.priceNear(trade.stock, 2) }],
    [1, { type: 'correct', by, tradeId, qty: Math.max(1, trade.qty + dice.pick([-50, -50, 1])) }],
    [reviewId ? 1 : 0, { type: 'let_stand', by, reviewId: reviewId ?? 0 }],
    [
      symbols.length >= 5 ? 3 : 0,
      { type: 'declare_event', by, symbols, from, to: Math.min(market.now, from + 5 * MINUTE) },
    ],
  ])
}

export function housekeeping(crowd: Crowd): Command {
  const { dice, market } = crowd
  const off = dice.among([...market.switchedOff])
  const term = dice.pick(MODIFIERS.filter((modifier) => modifier !== 'not_held'))
  const id = dice.pick([...market.rules.keys()])
  const around = () => market.day + dice.between(-2, 1)
  return dice.weighted<Command>([
    [4, { type: 'self_help', by, venue: dice.pick(VENUES), declared: dice.chance(0.4) }],
    [3, { type: 'approve_market_orders', by: dice.pick(OFFICERS), symbol: crowd.stock().symbol }],
    [off ? 3 : 0.5, { type: 'switch_term', by, term: off ?? term, enabled: off !== undefined }],
    [crowd.taste('rules'), { type: 'update_rule', by, id, from: around(), until: dice.chance(0.6) ? null : around() }],
  ])
}
