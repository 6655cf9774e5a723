import { type Level, spellBook } from '../outcomes.js'
import type { Check, Expectation, Subject } from '../scenario.js'
import { fieldsOf } from './checked-fields.js'
import { readField } from './fields.js'
import type { Grammar } from './grammar.js'
import type { Story } from './story.js'
import type { Words } from './words.js'

function check(subjectOf: (words: Words) => Subject) {
  return (words: Words, story: Story): Check => {
    const subject = subjectOf(words)
    const expected: Expectation[] = []
    do expected.push(readField(words, story))
    while (words.peek() !== undefined)
    // Since `null` also means absent, a misspelled field would otherwise pass.
    const known = fieldsOf(subject.kind)
    const unknown = expected.find(({ field }) => !known.includes(field))
    if (unknown)
      words.fail(
        `${unknown.field} is not a field of the ${subject.kind} (${known.filter((field) => !field.includes('.')).join(', ')})`,
      )
    return { verb: 'check', subject, expected }
  }
}

function side(words: Words, name: 'bids' | 'asks'): Level[] {
  words.matching(`the word ${name}`, new RegExp(`^${name}$`, 'i'))
  const levels: Level[] = []
  if (words.optional(/^-$/)) return levels
  while (!/^asks$/i.test(words.peek() ?? 'asks')) levels.push(words.level())
  return levels
}

const lowerName = (words: Words, what: string) => words.name(what).toLowerCase()

export const CHECKS: Grammar<Check> = {
  order: ['check order ID field=value…', check((words) => ({ kind: 'order', name: words.orderId() }))],
  symbol: ['check symbol SYM field=value…', check((words) => ({ kind: 'symbol', name: words.symbol() }))],
  book: [
    'check book SYM bids PRICExQTY… asks PRICExQTY…',
    (words) => ({
      verb: 'check_book',
      symbol: words.symbol(),
      book: spellBook(side(words, 'bids'), side(words, 'asks')),
    }),
  ],
  auction: ['check auction SYM field=value…', check((words) => ({ kind: 'auction', name: words.symbol() }))],
  market: ['check market field=value…', check(() => ({ kind: 'market' }))],
  trade: ['check trade N field=value…', check((words) => ({ kind: 'trade', trade: words.tradeNumber() }))],
  review: ['check review N field=value…', check((words) => ({ kind: 'review', trade: words.tradeNumber() }))],
  rule: ['check rule ID field=value…', check((words) => ({ kind: 'rule', name: lowerName(words, 'a rule') }))],
  term: ['check term NAME field=value…', check((words) => ({ kind: 'term', name: lowerName(words, 'a term') }))],
}
