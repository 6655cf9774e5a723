import { LONGEST_VALUE } from './cells.js'
import type { Fault } from './input-error.js'

type Mark = '.' | ','

const SINGLE_MARK = /^(\d*)([.,])(\d*)$/
const GROUPED = /^([1-9]\d{0,2}([.,' \u2019\u00a0\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/
const SCIENTIFIC = /^(\d)(?:[.,](\d+))?e([-+]?\d\d?)$/i
const SIGNS = /^[-+\u2212($ ]+|[)$ \u00a0]+$/g
/** A spreadsheet's accounting format puts a negative amount in brackets. */
const NEGATIVE = /^[$ ]*([-\u2212]|\(.*\)$)/
const ONE_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/

/**
 * How one table writes its numbers. `1,234` alone could be either of two numbers, so the decimal mark is learned from
 * the first number that leaves no doubt; until then the delimiter decides, where it can.
 */
export class NumberStyle {
  constructor(
    private readonly delimiter: string,
    private learned?: Mark,
  ) {}

  get isSettled(): boolean {
    return this.learned !== undefined
  }

  /** Learns from a cell, and tells whether the cell is one that needs the decimal mark settled. */
  study(text: string): boolean {
    if (this.learned || text.length > LONGEST_VALUE) return false
    this.plain(text)
    return ONE_GROUP.test(text.replace(SIGNS, ''))
  }

  /** The number with a decimal point and no grouping, or what is wrong with it. */
  plain(text: string): string | Fault {
    if (text.length > LONGEST_VALUE) return { fault: 'is too long for a number' }
    if (/^-?\d+$/.test(text)) return text
    const unsigned = this.unsigned(text.replace(SIGNS, ''))
    return typeof unsigned === 'string' && NEGATIVE.test(text) ? `-${unsigned}` : unsigned
  }

  private unsigned(text: string): string | Fault {
    if (/^\d+$/.test(text)) return text
    if (ONE_GROUP.test(text)) return this.oneGroup(text)
    const single = SINGLE_MARK.exec(text)
    if (single && text.length > 1) return this.decimal(single[1] || '0', single[2], single[3])
    const grouped = GROUPED.exec(text)
    if (grouped?.[1]) return this.decimal(grouped[1].replace(/\D/g, ''), grouped[3], grouped[4])
    const scientific = SCIENTIFIC.exec(text)
    return scientific ? withoutExponent(scientific) : { fault: 'is not a number' }
  }

  private decimal(whole: string, mark: string | undefined, fraction: string | undefined): string {
    if (mark === '.' || mark === ',') this.learned ??= mark
    return fraction ? `${whole}.${fraction}` : whole
  }

  private oneGroup(text: string): string | Fault {
    const mark = text.includes('.') ? '.' : ','
    const usual = this.delimiter === ';' ? ',' : '.'
    const decimalMark = this.learned ?? (this.delimiter === ',' || mark === usual ? usual : undefined)
    const asDecimal = text.replace(mark, '.')
    const asWhole = text.replace(mark, '')
    if (decimalMark) return mark === decimalMark ? asDecimal : asWhole
    return {
      fault: `could be ${asWhole} or ${asDecimal}, and no row settles it; give --decimal point or --decimal comma`,
    }
  }
}

/** A spreadsheet saves 16113575 as 1.61E+07, so the digits must reach as far as the units. */
function withoutExponent([, first = '', fraction = '', exponent = '']: RegExpExecArray): string | Fault {
  const shift = Number(exponent)
  if (shift > fraction.length) {
    return { fault: 'has an exponent, so digits may have been lost; save the column with all its digits' }
  }
  const digits = '0'.repeat(Math.max(0, -shift)) + first + fraction
  const point = 1 + Math.max(0, shift)
  return `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.0*$|(?<=[1-9])0+$/, '')
}
