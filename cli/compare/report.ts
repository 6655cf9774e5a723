import { DOLLAR, formatDay, formatPrice, type RuleView } from '../../engine/index.js'
import type { Moment, Totals } from '../../sim/compare/chronicle.js'
import { type Comparison, differingRules, type Parting, type Sides } from '../../sim/compare/compare.js'
import type { Regime } from '../../sim/compare/regime.js'

export interface Compared extends Comparison {
  readonly regimes: Sides<Regime>
}

const COUNTS = ['trades', 'volume', 'halts', 'refused', 'fees'] as const
const PRICES = ['first', 'high', 'low', 'last'] as const

export function reportAsJson(compared: readonly Compared[]): string {
  const comparisons = compared.map(({ subject, regimes, parting, responsible, totals }) => ({
    title: subject.title,
    files: subject.files,
    parted: parting !== undefined,
    first_difference: parting ? differenceToJson(parting) : null,
    responsible_rules: responsible.map(({ id }) => id),
    differing_rules: differingRules(regimes).map(({ id }) => id),
    a: { date: formatDay(regimes.a.day), ...totalsToJson(totals.a) },
    b: { date: formatDay(regimes.b.day), ...totalsToJson(totals.b) },
  }))
  return JSON.stringify({ parted: comparisons.some(({ parted }) => parted), comparisons })
}

function differenceToJson({ a, b, aspect }: Parting) {
  return { file: a.file, line: a.line, input: a.input, aspect, a: told(a), b: told(b) }
}

function told({ outcomes, details }: Moment): string[] {
  return [...outcomes, ...details]
}

function totalsToJson({ trades, volume, halts, refused, fees, prices }: Totals) {
  const bySymbol = [...prices].map(([symbol, { first, high, low, last }]) => ({
    symbol,
    first: formatPrice(first),
    high: formatPrice(high),
    low: formatPrice(low),
    last: formatPrice(last),
  }))
  return { trades, volume, halts, refused, fees: money(fees), prices: bySymbol }
}

function money(micros: bigint): string {
  if (micros < 0n) return `-${money(-micros)}`
  return `${micros / BigInt(DOLLAR)}${formatPrice(Number(micros % BigInt(DOLLAR))).slice(1)}`
}

export function reportAsText(compared: Compared): string {
  const { subject, regimes, parting, totals } = compared
  return [
    `${subject.title} (${subject.files.join(', ')})`,
    `  A is ${regimeAsText(regimes.a)}, and B is ${regimeAsText(regimes.b)}.`,
    '',
    ...(parting
      ? [...partingAsText(parting), '', ...causeAsText(compared)]
      : ['  No difference: both do the same at every line.']),
    '',
    ...totalsAsText(totals),
  ].join('\n')
}

function regimeAsText({ day, forced }: Regime): string {
  return [formatDay(day), ...[...forced].map(([id, inForce]) => `with ${id} ${inForce ? 'on' : 'off'}`)].join(' ')
}

function partingAsText({ a, b, aspect }: Parting): string[] {
  const side = (name: string, moment: Moment) =>
    (moment[aspect].length > 0 ? moment[aspect] : ['nothing']).map(
      (text, at) => `    ${at === 0 ? name : ' '}  ${text}`,
    )
  const lead = aspect === 'outcomes' ? 'They first part' : 'The trades are the same throughout. Details first part'
  return [`  ${lead} at ${a.file}:${a.line}`, `    ${a.input}`, ...side('A', a), ...side('B', b)]
}

function causeAsText({ responsible, regimes }: Compared): string[] {
  if (responsible.length > 0) return responsible.flatMap(ruleAsText)
  const ids = differingRules(regimes).map(({ id }) => id)
  const calendar = 'the calendar, such as an early close or the month from which breaker levels are worked out'
  if (ids.length === 0) return [`  The same rules are in force on both days, so the cause is ${calendar}.`]
  return [`  No one rule moves it. The cause is several of ${ids.join(', ')}; or else ${calendar}.`]
}

function ruleAsText({ id, source, inForce, effect, otherwise }: RuleView): string[] {
  const [on, off] = [`on: ${effect}`, `off: ${otherwise}`]
  return [`  Rule responsible: ${id} (${source})`, `    A  ${inForce ? on : off}`, `    B  ${inForce ? off : on}`]
}

function totalsAsText(totals: Sides<Totals>): string[] {
  const sides = [totalsToJson(totals.a), totalsToJson(totals.b)]
  const symbols = new Set(sides.flatMap(({ prices }) => prices.map(({ symbol }) => symbol)))
  const rows = [
    ['', 'A', 'B'],
    ...COUNTS.map((count) => [count, ...sides.map((side) => side[count].toLocaleString('en-US'))]),
    ...[...symbols].flatMap((symbol) =>
      PRICES.map((price) => [
        `${symbol} ${price}`,
        ...sides.map(({ prices }) => prices.find((each) => each.symbol === symbol)?.[price] ?? '-'),
      ]),
    ),
  ]
  return rows.map(
    ([name = '', ...values]) => `  ${name.padEnd(14)}${values.map((value) => value.padStart(14)).join('')}`,
  )
}
