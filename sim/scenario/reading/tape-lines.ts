import { INDEXES } from '../../../engine/index.js'
import type { Action, Fields } from '../scenario.js'
import { Body } from './fields.js'
import type { Grammar } from './grammar.js'
import { readDate, type Story } from './story.js'
import type { Words } from './words.js'

function message(type: string, fixed: (words: Words) => Fields) {
  return (words: Words, story: Story): Action => ({
    verb: 'tape',
    body: new Body(words, story, { type, ...fixed(words) }).finish(),
  })
}

function quoteSide(words: Words, side: 'bid' | 'ask'): Fields {
  // Word processors turn a lone hyphen into a dash.
  if (words.optional(/^[-\u2013\u2014]$/)) return {}
  const [price, qty] = words.level()
  return { [side]: price, [`${side}_qty`]: qty }
}

function print(words: Words, story: Story): Action {
  const fixed = { type: 'print', symbol: words.symbol(), qty: words.qty(), price: words.price() }
  const body = new Body(words, story, fixed).finish((marks) => {
    if (words.oneOf('a mark of a print', ['primary', 'ineligible']) === 'primary') marks.set('primary', true)
    else marks.set('eligible', false)
  })
  return { verb: 'tape', body }
}

/** `SYM`, or `market` for no symbol. */
export function haltScope(words: Words): { symbol?: string } {
  return words.optional(/^market$/i) ? {} : { symbol: words.symbol() }
}

export const TAPE_STEPS: Grammar<Action> = {
  quote: [
    'quote SYM VENUE BIDxSIZE ASKxSIZE',
    message('quote', (words) => ({
      symbol: words.symbol(),
      venue: words.name('a venue').toUpperCase(),
      ...quoteSide(words, 'bid'),
      ...quoteSide(words, 'ask'),
    })),
  ],
  print: ['print SYM QTY @PRICE [primary] [ineligible]', print],
  bands: [
    'bands SYM LOWER UPPER [effective_at=TIME]',
    message('bands', (words) => ({ symbol: words.symbol(), lower: words.price(), upper: words.price() })),
  ],
  index: [
    'index sp500|djia VALUE',
    message('index', (words) => ({ index: words.oneOf('an index', INDEXES), value: words.price('a value') })),
  ],
  index_close: [
    'index_close sp500|djia DATE VALUE',
    message('index_close', (words) => ({
      index: words.oneOf('an index', INDEXES),
      date: readDate(words),
      value: words.price('a value'),
    })),
  ],
  tape_halt: ['tape_halt SYM|market [reason=…]', message('halt', haltScope)],
  tape_resume: ['tape_resume SYM|market', message('resume', haltScope)],
}
