type Mark = '.' | ','

const SINGLE_MARK = /^(\d*)([.,])(\d*)$/
const GROUPED = /^([1-9]\d{0,2}([.,' \u2019\u00a0\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/
const ONE_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/

/**
 * How one table writes its numbers. `1,234` alone could be either of two numbers, so the decimal mark is learned from
 * the first number that leaves no doubt; until then the delimiter decides, where it can.
 */
export class NumberStyle {
  private learned: Mark | undefined

  constructor(private readonly delimiter: string) {}

  /** The number with a decimal point and no grouping, or what is wrong with it. */
  plain(text: string): string | { readonly fault: string } {
    if (/^-?\d+$/.test(text)) return text
    const unsigned = this.unsigned(text.replace(/^[-+\u2212]/, ''))
    return typeof unsigned === 'string' && /^[-\u2212]/.test(text) ? `-${unsigned}` : unsigned
  }

  private unsigned(text: string): string | { readonly fault: string } {
    if (/^\d+$/.test(text)) return text
    if (ONE_GROUP.test(text)) return this.oneGroup(text)
    const single = SINGLE_MARK.exec(text)
    if (single && text.length > 1) return this.decimal(single[1] || '0', single[2], single[3])
    const grouped = GROUPED.exec(text)
    if (grouped?.[1]) return this.decimal(grouped[1].replace(/\D/g, ''), grouped[3], grouped[4])
    if (/^[\d.,]+e[-+]?\d+$/i.test(text)) {
      return { fault: 'has an exponent, so digits may have been lost; save the column with all its digits' }
    }
    return { fault: 'is not a number' }
  }

  private decimal(whole: string, mark: string | undefined, fraction: string | undefined): string {
    if (mark === '.' || mark === ',') this.learned ??= mark
    return fraction ? `${whole}.${fraction}` : whole
  }

  private oneGroup(text: string): string | { readonly fault: string } {
    const mark = text.includes('.') ? '.' : ','
    const usual = this.delimiter === ';' ? ',' : '.'
    const decimalMark = this.learned ?? (this.delimiter === ',' || mark === usual ? usual : undefined)
    const asDecimal = text.replace(mark, '.')
    const asWhole = text.replace(mark, '')
    if (decimalMark) return mark === decimalMark ? asDecimal : asWhole
    return { fault: `could be ${asWhole} or ${asDecimal}; save the file without thousands separators` }
  }
}
