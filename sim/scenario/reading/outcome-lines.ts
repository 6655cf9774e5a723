import { spell } from '../outcomes.js'
import type { Grammar } from './grammar.js'
import type { Words } from './words.js'

function trade(words: Words): string {
  const qty = words.qty()
  const price = words.price()
  const early = words.optional(/^sell=./i)
  const buy = words.matching('buy=ID', /^buy=./i)
  const sell = early ?? words.matching('sell=ID', /^sell=./i)
  return spell.trade(qty, price, buy.slice('buy='.length), sell.slice('sell='.length))
}

const venue = (words: Words) => words.name('a venue').toUpperCase()
const code = (words: Words, what: string) => words.matching(what, /^[a-z_]+$/i).toLowerCase()
const canceled = [
  'canceled ID QTY REASON',
  (words: Words) => spell.canceled(words.orderId(), words.qty(), code(words, 'a reason')),
] as const

export const OUTCOMES: Grammar<string> = {
  trade: ['trade QTY @PRICE buy=ID sell=ID', trade],
  auction: [
    'auction SYM TYPE QTY @PRICE',
    (words) => {
      const symbol = words.symbol()
      const type = words.oneOf('a type of auction', ['open', 'close', 'ipo', 'halt'])
      return spell.auction(symbol, type, words.qty(), words.price())
    },
  ],
  delivery: ['delivery ID QTY @PRICE', (words) => spell.delivery(words.orderId(), words.qty(), words.price())],
  route: [
    'route ID QTY @PRICE VENUE',
    (words) => spell.route(words.orderId(), words.qty(), words.price(), venue(words)),
  ],
  away_fill: [
    'away_fill ID QTY @PRICE VENUE',
    (words) => spell.awayFill(words.orderId(), words.qty(), words.price(), venue(words)),
  ],
  canceled,
  cancelled: canceled,
  rejected: ['rejected CODE', (words) => spell.rejected(code(words, 'a code'))],
  busted: ['busted N', (words) => spell.busted(words.tradeNumber())],
}
