import { CENT, DOLLAR, formatPrice, MAX_PRICE, NO_PRICE, type Price, Rejection } from '../../engine/index.js'

export type PriceInput = string | number

const DECIMAL = /^(-?)(\d+)(?:\.(\d{1,6})(\d*))?$/

export function priceToWire(price: Price): string | null {
  return price === NO_PRICE ? null : formatPrice(price)
}

/** Exact, or refused. Whether the price is on the tick is the engine's to say. */
export function priceFromWire(input: PriceInput, field: string): Price {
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

/** Index feeds compute in floating point, so their noise is rounded away, half up. */
export function indexFromWire(input: PriceInput, field: string): Price {
  const { micros, rest } = readDecimal(input, field)
  return inRange(rest >= '5' ? micros + 1 : micros, input, field)
}

export function indexCloseFromWire(input: PriceInput, field: string): Price {
  const raised = indexFromWire(input, field) + CENT / 2
  return inRange(raised - (raised % CENT), input, field)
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
