// The one spelling of each outcome. What a file expects and what the venue did both pass through here.

/** Prices compare as numbers, exactly: `20`, `20.0` and `020.000` are all `20.00`. */
export function spellPrice(decimal: string): string {
  const [, sign = '', whole = '', fraction = ''] = /^(-?)\+?0*(\d*)\.?(\d*?)0*$/.exec(decimal) ?? []
  return `${/[1-9]/.test(whole + fraction) ? sign : ''}${whole || '0'}.${fraction.padEnd(2, '0')}`
}

export const spell = {
  trade: (qty: number, price: string, buy: string, sell: string) =>
    `trade ${qty} @${spellPrice(price)} buy=${buy} sell=${sell}`,
  auction: (symbol: string, type: string, qty: number, price: string) =>
    `auction ${symbol} ${type} ${qty} @${spellPrice(price)}`,
  delivery: (order: string, qty: number, price: string) => `delivery ${order} ${qty} @${spellPrice(price)}`,
  route: (order: string, qty: number, price: string, venue: string) =>
    `route ${order} ${qty} @${spellPrice(price)} ${venue}`,
  awayFill: (order: string, qty: number, price: string, venue: string) =>
    `away_fill ${order} ${qty} @${spellPrice(price)} ${venue}`,
  canceled: (order: string, qty: number, reason: string) => `canceled ${order} ${qty} ${reason}`,
  rejected: (code: string) => `rejected ${code}`,
  busted: (trade: number) => `busted ${trade}`,
}

export type Level = readonly [price: string, qty: number]

export function spellBook(bids: readonly Level[], asks: readonly Level[]): string {
  const side = (levels: readonly Level[]) => levels.map(([price, qty]) => `${spellPrice(price)}x${qty}`)
  return ['bids', ...side(bids), 'asks', ...side(asks)].join(' ')
}

/** Trades must come in the same order, and everything else in any. */
export function sameOutcomes(expected: readonly string[], actual: readonly string[]): boolean {
  const isTrade = (outcome: string) => outcome.startsWith('trade ')
  const arranged = (outcomes: readonly string[]) =>
    [...outcomes.filter(isTrade), ...outcomes.filter((outcome) => !isTrade(outcome)).sort()].join('\n')
  return arranged(expected) === arranged(actual)
}
