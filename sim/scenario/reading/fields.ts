import { formatTime } from '../../../engine/index.js'
import type { Expectation, Fields, Json } from '../scenario.js'
import { DATE_WORD, type Story, TIME_WORD } from './story.js'
import { DECIMAL, type Words } from './words.js'

// A value's type shows in how it is written, except in these fields.
const TEXT_FIELD = /(^|[._])(account|name|note|reason|id|clock|venue)$/
const PRICE_FIELD = /price$|^previous_close$|^max_\w+_value$|^below_dollar_rate$/
const LIST_FIELD =
  /^(modifiers|brokers|symbols|restricted_symbols|parties|conditions|self_help|implies|needs|incompatible_with|order_types)$/
const MEMBER_FIELD = /(^|[._])(member|clearing_firm|brokers|parties)$/
const DATE_FIELD = /^(from|until)$|date$/
const TIME_VALUE = /^(\d{4}-\d\d-\d\d[T ])?\d\d?:\d\d/i

/** Takes one `field=value`. */
export function readField(words: Words, story: Story): Expectation {
  const word = words.word('field=value')
  const [, name, written] = /^([a-z][\w.]*)=(.*)$/is.exec(word) ?? []
  if (name === undefined || written === undefined) words.fail(`"${word}" is not field=value`)
  const field = name.toLowerCase()
  if (written.startsWith('"')) {
    const quoted = /^"([^"]*)"$/.exec(written)?.[1] ?? words.fail(`the quotation marks of ${field} do not pair up`)
    return { field, text: written, value: readValue(field, quoted, words, story) }
  }
  const clock = DATE_WORD.test(written) ? words.optional(TIME_WORD) : undefined
  const text = clock ? `${written} ${clock}` : written
  if (text === '' && !LIST_FIELD.test(field)) words.fail(`${field}= has no value (null is none)`)
  return { field, text, value: /^null$/i.test(text) ? null : readValue(field, text, words, story) }
}

function readValue(field: string, text: string, words: Words, story: Story): Json {
  if (LIST_FIELD.test(field)) {
    return listItems(text).map((item) => (MEMBER_FIELD.test(field) ? story.mpid(item) : item))
  }
  if (MEMBER_FIELD.test(field)) return story.mpid(text)
  if (TEXT_FIELD.test(field)) return text
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true'
  if (TIME_VALUE.test(text)) return formatTime(story.time(text, words))
  if (DATE_FIELD.test(field) && !DATE_WORD.test(text)) words.fail(`"${text}" is not a date (YYYY-MM-DD)`)
  if (PRICE_FIELD.test(field)) return words.decimal(text.replace(/^@/, '')) ?? text
  return DECIMAL.test(text) ? Number(text) : text
}

/** `a,b`, with or without brackets. */
export function listItems(text: string): string[] {
  return text.split(/[[\],\s"]+/).filter(Boolean)
}

/** A request body in the making. Saying a thing twice is an error, since only one of the two could be sent. */
export class Body {
  private readonly values = new Map<string, Json>()

  constructor(
    private readonly words: Words,
    private readonly story: Story,
    fixed: Fields = {},
  ) {
    for (const [field, value] of Object.entries(fixed)) this.set(field, value)
  }

  set(field: string, value: Json): void {
    const before = this.values.get(field)
    if (Array.isArray(before) && Array.isArray(value)) this.values.set(field, [...before, ...value])
    else if (before === undefined || before === value) this.values.set(field, value)
    else this.words.fail(`${field} is given twice`)
  }

  /** Takes the rest of the line. `bareWord` must take or refuse each word that is not `field=value`. */
  finish(bareWord: (body: Body) => void = () => this.words.end()): Fields {
    for (let word = this.words.peek(); word !== undefined; word = this.words.peek()) {
      if (word.includes('=')) {
        const { field, value } = readField(this.words, this.story)
        this.set(field, value)
      } else bareWord(this)
    }
    return nested([...this.values])
  }
}

/** `buy.account=x` is `{"buy": {"account": "x"}}`. */
function nested(entries: readonly (readonly [string, Json])[]): Fields {
  const fields = new Map<string, Json>()
  for (const [path, value] of entries) {
    const [field = ''] = path.split('.')
    const inner = entries.filter(([other]) => other.startsWith(`${field}.`))
    const children = inner.map(([other, child]) => [other.slice(field.length + 1), child] as const)
    fields.set(field, field === path ? value : nested(children))
  }
  return Object.fromEntries(fields)
}
