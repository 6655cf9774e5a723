// Prices and money stay the decimal strings that the venue sent: only separators are added.
export const NOTHING = '–'
const MINUS = '−'

function grouped(decimal: string): string {
  const [whole = '', fraction] = decimal.split('.')
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',').replace('-', MINUS)
  return fraction === undefined ? digits : `${digits}.${fraction}`
}

/** `1,634.50`, and `0.6180`: under a dollar the tick is $0.0001, and a column of such prices should line up. */
export function price(decimal: string | null | undefined): string {
  return decimal === null || decimal === undefined
    ? NOTHING
    : grouped(decimal.replace(/^0\.\d+/, (cheap) => cheap.padEnd(6, '0')))
}

/** `−$1,200.35` */
export function money(decimal: string | null | undefined): string {
  return decimal === null || decimal === undefined ? NOTHING : grouped(decimal).replace(/\d/, '$$$&')
}

/** `12,400` */
export function qty(shares: number | null | undefined): string {
  return shares === null || shares === undefined ? NOTHING : grouped(String(shares))
}

/** How far a price is from another, in percent. It is for the eye, so a float does. */
export function changePercent(now: string | null | undefined, before: string | null | undefined): number | undefined {
  return now && before && Number(before) > 0 ? (Number(now) / Number(before) - 1) * 100 : undefined
}

/** `+1.25%` */
export function signedPercent(percent: number | undefined): string {
  if (percent === undefined) return NOTHING
  const size = Math.abs(percent).toFixed(2)
  return `${size === '0.00' ? '' : percent > 0 ? '+' : MINUS}${grouped(size)}%`
}

/** `1 symbol`, `11,000 symbols` */
export function count(howMany: number, noun: string): string {
  return `${qty(howMany)} ${noun}${howMany === 1 ? '' : 's'}`
}
