import { InputError } from '../../files/input-error.js'

export const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)$/

/** One line of a scenario, taken a word at a time. Whatever is missing or left over is an error that names the line. */
export class Words {
  /** The line without its comment. */
  readonly text: string
  /** How the line should look, for error messages. */
  usage = ''
  private readonly words: string[]

  constructor(
    private readonly file: string,
    readonly line: number,
    source: string,
  ) {
    // Word processors curl quotation marks, and leave characters that have no width.
    const plain = source.replace(/[\u201c\u201d]/g, '"').replace(/[\u200b-\u200d\u2060]/g, '')
    this.text = (/^(?:="[^"]*"|[^#])*/.exec(plain)?.[0] ?? '').trim()
    const words = this.text.match(/(?:="[^"]*"|\S)+/g) ?? []
    this.words = joinLoneSigns(words)
  }

  fail(detail: string): never {
    throw new InputError(this.file, this.line, this.usage ? `${detail}; write: ${this.usage}` : detail)
  }

  peek(): string | undefined {
    return this.words[0]
  }

  /** Takes the next word if it matches. */
  optional(pattern: RegExp): string | undefined {
    return pattern.test(this.words[0] ?? ' ') ? this.words.shift() : undefined
  }

  word(what: string): string {
    return this.words.shift() ?? this.fail(`${what} is missing`)
  }

  matching(what: string, pattern: RegExp): string {
    const word = this.word(what)
    return pattern.test(word) ? word : this.fail(`"${word}" is not ${what}`)
  }

  /** A word that is neither a field nor a price, so that a missing name is not made up from what follows. */
  name(what: string): string {
    return this.matching(what, /^[^=@][^=]*$/)
  }

  oneOf<T extends string>(what: string, choices: readonly T[]): T {
    const word = this.word(what)
    const choice = choices.find((known) => known === word.toLowerCase())
    return choice ?? this.fail(`"${word}" is not ${what} (${choices.join(', ')})`)
  }

  symbol(): string {
    return this.name('a symbol').toUpperCase()
  }

  orderId(): string {
    return this.name('an order id')
  }

  /** Any number: whether it is a good quantity is for the venue to say. */
  qty(): number {
    return Number(this.matching('a quantity', DECIMAL))
  }

  tradeNumber(): number {
    return Number(this.matching('the number of a trade, counted from 1', /^0*[1-9]\d*$/))
  }

  /** Kept as text, so that a price that is too fine reaches the venue as it was written. */
  price(what = 'a price'): string {
    const word = this.word(what)
    return this.decimal(word.replace(/^@/, '')) ?? this.fail(`"${word}" is not ${what}`)
  }

  decimal(text: string): string | undefined {
    return DECIMAL.test(text) ? text.replace(/^\+|\.$/g, '').replace(/^(-?)\./, '$10.') : undefined
  }

  /** `134.50x200`. */
  level(): [price: string, qty: number] {
    const word = this.word('PRICExQTY')
    const [price = '', qty = '', extra] = word.split(/[x\u00d7]/i)
    const decimal = this.decimal(price)
    if (decimal === undefined || !DECIMAL.test(qty) || extra !== undefined) this.fail(`"${word}" is not PRICExQTY`)
    return [decimal, Number(qty)]
  }

  end(): void {
    const [word] = this.words
    if (word !== undefined) this.fail(`"${word}" does not belong here`)
  }
}

/** `@ 20.00` is `@20.00`, and `qty = 100` is `qty=100`. */
function joinLoneSigns(words: readonly string[]): string[] {
  const joined: string[] = []
  for (const [position, word] of words.entries()) {
    const previous = words[position - 1]
    joined.push(word === '=' || previous === '=' || previous === '@' ? (joined.pop() ?? '') + word : word)
  }
  return joined
}
