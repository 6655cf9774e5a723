import {
  CENT,
  DOLLAR,
  formatPrice,
  MAX_PRICE,
  type Money,
  NO_PRICE,
  type Price,
  Rejection,
} from '../../engine/index.js'

export type PriceInput = string | number

/** Below 2^53, so that it is exact. */
const MAX_AMOUNT: Money = 9_000_000_000 * DOLLAR
const ZERO = '0'.charCodeAt(0)
const DECIMAL = /^(-?)(\d+)(?:\.(\d{1,6})(\d*))?$/

export function priceToWire(price: Price): string | null {
  return price === NO_PRICE ? null : formatPrice(price)
}

/** Exact, or refused. Whether the price is on the tick is the engine's to say. */
export function priceFromWire(input: PriceInput, field: string): Price {
  const plain = typeof input === 'string' ? readPlain(input) : undefined
  if (plain !== undefined) return inRange(plain, input, field)
  const { micros, rest } = readDecimal(input, field)
  if (/[1-9]/.test(rest)) {
    const detail = `${field} ${input} is finer than a millionth of a dollar, and prices are never rounded; send it as a string on the tick`
    throw new Rejection('invalid_price', detail, field)
  }
  return inRange(micros, input, field)
}

export function optionalPriceFromWire(input: PriceInput | undefined, field: string): Price | undefined {
  return input === undefined ? undefined : priceFromWire(input, field)
}

export function amountToWire(amount: Money | null): string | null {
  return amount === null ? null : formatPrice(amount)
}

/** In millionths, exact or refused. Unlike a price it can be zero or negative, and its range is the engine's to check. */
export function amountFromWire(input: PriceInput, field: string): Money {
  const { micros, rest } = readDecimal(input, field)
  if (/[1-9]/.test(rest))
    throw new Rejection('invalid_request', `${field} ${input} must have at most six decimals`, field)
  if (Math.abs(micros) > MAX_AMOUNT) {
    throw new Rejection('invalid_request', `${field} ${input} must be within ${formatPrice(MAX_AMOUNT)} of zero`, field)
  }
  return micros || 0
}

export function nullableAmountFromWire(input: PriceInput | null | undefined, field: string): Money | null | undefined {
  return input === undefined || input === null ? input : amountFromWire(input, field)
}

/** Index feeds compute in floating point, so their noise is rounded away, half up. */
export function indexFromWire(input: PriceInput, field: string): Price {
  const { micros, rest } = readDecimal(input, field)
  const roundsUp = rest >= '5' && !String(input).startsWith('-')
  return inRange(roundsUp ? micros + 1 : micros, input, field)
}

export function indexCloseFromWire(input: PriceInput, field: string): Price {
  const raised = indexFromWire(input, field) + CENT / 2
  return inRange(raised - (raised % CENT), input, field)
}

/** Nearly every price is digits, a point and up to six more, which can be read without making anything. */
function readPlain(text: string): number | undefined {
  const point = text.indexOf('.')
  const decimals = text.length - point - 1
  if (point < 1 || point > 7 || decimals < 1 || decimals > 6) return undefined
  let micros = 0
  for (let at = 0; at <= point + 6; at++) {
    if (at === point) continue
    const digit = at < text.length ? text.charCodeAt(at) - ZERO : 0
    if (digit < 0 || digit > 9) return undefined
    micros = micros * 10 + digit
  }
  return micros
}

/** `rest` is the digits after the sixth decimal. */
function readDecimal(input: PriceInput, field: string): { micros: number; rest: string } {
  const text = String(input)
  // JavaScript writes the very small and the very large with an exponent.
  if (typeof input === 'number' && text.includes('e')) {
    return Math.abs(input) < 1 ? { micros: 0, rest: '1' } : { micros: input, rest: '' }
  }
  const match = DECIMAL.exec(text)
  if (!match) {
    throw new Rejection(
      'invalid_request',
      `${field} must be a decimal such as "134.50", not ${JSON.stringify(input)}`,
      field,
    )
  }
  const [, sign, dollars, decimals = '', rest = ''] = match
  const micros = Number(dollars) * DOLLAR + Number(decimals.padEnd(6, '0'))
  return { micros: sign ? -micros : micros, rest }
}

function inRange(micros: number, input: PriceInput, field: string): Price {
  if (micros > 0 && micros <= MAX_PRICE) return micros
  throw new Rejection('invalid_price', `${field} ${input} must be above 0 and at most ${formatPrice(MAX_PRICE)}`, field)
}
