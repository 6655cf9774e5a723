import { formatTime, HALT_REASONS } from '../../../engine/index.js'
import type { Action, Fields } from '../scenario.js'
import { Body, listItems } from './fields.js'
import type { Grammar } from './grammar.js'
import { readDate, type Story, TIME_WORD } from './story.js'
import { haltScope } from './tape-lines.js'
import type { Words } from './words.js'

const fields = (words: Words, story: Story, fixed?: Fields) => new Body(words, story, fixed).finish()
const isOn = (words: Words) => words.oneOf('a switch', ['on', 'off']) === 'on'

function resume(words: Words): Action {
  const { symbol = null } = haltScope(words)
  const reason =
    words
      .optional(/^reason=/i)
      ?.replace(/^.*?=/, '')
      .toLowerCase() ?? null
  if (reason !== null && !HALT_REASONS.some((known) => known === reason)) {
    words.fail(`"${reason}" is not a reason for a halt (${HALT_REASONS.join(', ')})`)
  }
  return { verb: 'resume', symbol, reason }
}

function term(words: Words, story: Story): Action {
  const name = words.name('an order term').toLowerCase()
  return { verb: 'term', name, body: fields(words, story, { enabled: isOn(words) }) }
}

function closure(words: Words, story: Story): Action {
  const date = readDate(words)
  if (words.optional(/^off$/i)) return { verb: 'remove_closure', date }
  const clock = words.optional(TIME_WORD)
  const body = new Body(words, story, { date })
  if (clock) body.set('close_at', formatTime(story.time(`${date} ${clock}`, words)))
  return { verb: 'closure', body: body.finish() }
}

function event(words: Words, story: Story): Action {
  const body = new Body(words, story).finish((window) => window.set('symbols', listItems(words.symbol())))
  return { verb: 'event', body }
}

function review(words: Words, story: Story): Action {
  const trade = words.tradeNumber()
  return { verb: 'review', trade, member: words.peek() === undefined ? null : story.mpid(words.name('a member')) }
}

function aboutTrade(verb: 'bust' | 'correct') {
  return (words: Words, story: Story): Action => ({ verb, trade: words.tradeNumber(), body: fields(words, story) })
}

export const OPERATOR_STEPS: Grammar<Action> = {
  symbol: [
    'symbol SYM field=value…',
    (words, story) => ({ verb: 'symbol', body: fields(words, story, { symbol: words.symbol() }) }),
  ],
  update_symbol: [
    'update_symbol SYM field=value…',
    (words, story) => ({ verb: 'update_symbol', symbol: words.symbol(), body: fields(words, story) }),
  ],
  member: [
    'member MPID field=value…',
    (words, story) => ({ verb: 'member', member: story.mpid(words.name('a member')), body: fields(words, story) }),
  ],
  limits: [
    'limits MPID field=value…',
    (words, story) => ({ verb: 'limits', member: story.mpid(words.name('a member')), body: fields(words, story) }),
  ],
  kill_switch: [
    'kill_switch MPID on|off',
    (words, story) => ({ verb: 'kill', member: story.mpid(words.name('a member')), killed: isOn(words) }),
  ],
  fee: [
    'fee KIND AMOUNT field=value…',
    (words, story) => {
      const row = { kind: words.name('a kind of fee'), amount: words.price('an amount') }
      return { verb: 'fee', body: fields(words, story, row) }
    },
  ],
  halt: [
    'halt SYM|market [reason=…]',
    (words, story) => ({ verb: 'halt', body: fields(words, story, haltScope(words)) }),
  ],
  resume: ['resume SYM|market [reason=…]', resume],
  ipo: ['ipo SYM', (words) => ({ verb: 'ipo', symbol: words.symbol() })],
  extend: ['extend SYM', (words) => ({ verb: 'extend', symbol: words.symbol() })],
  uncross: ['uncross SYM', (words) => ({ verb: 'uncross', symbol: words.symbol() })],
  rule: [
    'rule ID from=DATE until=DATE',
    (words, story) => ({ verb: 'rule', name: words.name('a rule').toLowerCase(), body: fields(words, story) }),
  ],
  term: ['term NAME on|off [from=DATE]', term],
  settings: ['settings name=value…', (words, story) => ({ verb: 'settings', body: fields(words, story) })],
  closure: ['closure DATE [TIME or off] [reason=…]', closure],
  self_help: [
    'self_help VENUE on|off',
    (words) => ({ verb: 'self_help', venue: words.name('a venue').toUpperCase(), declared: isOn(words) }),
  ],
  approve: [
    'approve SYM OFFICER',
    (words) => ({ verb: 'approve', symbol: words.symbol(), officer: words.name('an officer').toLowerCase() }),
  ],
  review: ['review N [MPID]', review],
  bust: ['bust N [ground=…]', aboutTrade('bust')],
  stand: ['stand N', (words) => ({ verb: 'stand', trade: words.tradeNumber() })],
  correct: ['correct N field=value…', aboutTrade('correct')],
  event: ['event SYM… from=TIME to=TIME', event],
}
