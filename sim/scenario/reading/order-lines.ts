import { ORDER_TYPES, SIDES, TIMES_IN_FORCE } from '../../../engine/index.js'
import type { Action, Fields } from '../scenario.js'
import { Body } from './fields.js'
import type { Grammar } from './grammar.js'
import type { Story } from './story.js'
import { DECIMAL, type Words } from './words.js'

/** Any other word is sent as a modifier: which of them exist is for the venue to say. */
function terms(words: Words, story: Story, fixed: Fields, priceField: string): Fields {
  return new Body(words, story, fixed).finish((body) => {
    const next = words.peek() ?? ''
    if (DECIMAL.test(next)) words.fail(`"${next}" needs an @ to be a price`)
    if (next.startsWith('@') && !/^@market$/i.test(next)) return body.set(priceField, words.price())
    const word = words
      .matching('a time in force or a modifier', /^@?[a-z]\w*$/i)
      .toLowerCase()
      .replace('@', '')
    if (ORDER_TYPES.some((type) => type === word)) return body.set('type', word)
    if (TIMES_IN_FORCE.some((time) => time === word)) return body.set('time_in_force', word)
    return body.set('modifiers', [word])
  })
}

function order(words: Words, story: Story): Action {
  const id = words.orderId()
  const member = story.mpid(words.name('a member'))
  const fixed = { client_order_id: id, side: words.oneOf('a side', SIDES), qty: words.qty(), symbol: words.symbol() }
  return { verb: 'order', member, body: terms(words, story, fixed, 'limit_price') }
}

function cross(words: Words, story: Story): Action {
  const id = words.orderId()
  const member = story.mpid(words.name('a member'))
  const fixed = { client_order_id: id, qty: words.qty(), symbol: words.symbol() }
  return { verb: 'cross', member, body: terms(words, story, fixed, 'price') }
}

function replace(words: Words, story: Story): Action {
  const id = words.orderId()
  const body = new Body(words, story).finish((changes) => {
    if (words.peek()?.startsWith('@')) changes.set('limit_price', words.price())
    else words.end()
  })
  return { verb: 'replace', order: id, body }
}

function routeAnswer(verb: 'routed' | 'resolve') {
  return (words: Words, story: Story): Action => {
    const id = words.orderId()
    const body = new Body(words, story, { qty: words.qty() })
    if (words.peek()?.startsWith('@')) body.set('price', words.price())
    return { verb, order: id, body: body.finish() }
  }
}

export const ORDER_STEPS: Grammar<Action> = {
  order: ['order ID MPID SIDE QTY SYM [@PRICE or market] …', order],
  cross: ['cross ID MPID QTY SYM [@PRICE] …', cross],
  cancel: ['cancel ID', (words) => ({ verb: 'cancel', order: words.orderId() })],
  cancel_all: [
    'cancel_all MPID [SYM]',
    (words, story) => ({
      verb: 'cancel_all',
      member: story.mpid(words.name('a member')),
      symbol: words.peek() === undefined ? null : words.symbol(),
    }),
  ],
  replace: ['replace ID field=value…', replace],
  respond: ['respond ID QTY', (words) => ({ verb: 'respond', order: words.orderId(), body: { qty: words.qty() } })],
  routed: ['routed ID QTY [@PRICE]', routeAnswer('routed')],
  resolve: ['resolve ID QTY [@PRICE]', routeAnswer('resolve')],
}
