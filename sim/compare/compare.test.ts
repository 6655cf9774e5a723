import t from 'tap'
import { formatDay, formatTime, parseDay, parseNewYorkTime } from '../../engine/index.js'
import { scratchFiles } from '../files/scratch-files.js'
import { openLobster } from '../replay/lobster/lobster.js'
import { parseScenarios } from '../scenario/reading/read-scenarios.js'
import { compare } from './compare.js'
import { DayShift } from './day-shift.js'
import { recordingSubject } from './recording-subject.js'
import { type Regime, rulesOf, withRule } from './regime.js'
import { scenarioSubject } from './scenario-subject.js'
import type { Subject } from './subject.js'

const day = (date: string) => parseDay(date) ?? 0
const on = (date: string): Regime => ({ day: day(date), forced: new Map() })

function story(...lines: string[]): Subject {
  const [scenario] = parseScenarios(['scenario A story', ...lines].join('\n'), 'story')
  if (!scenario) throw new Error('There is no scenario')
  return scenarioSubject(scenario)
}

async function compared(subject: Subject, a: Regime, b: Regime) {
  const { parting, responsible, totals } = await compare(subject, { a, b })
  const sides = parting && [parting.a[parting.aspect].join('; '), parting.b[parting.aspect].join('; ')]
  return { found: { line: parting?.a.line, sides, rules: responsible.map(({ id }) => id) }, totals }
}

const sweep = (tier: number) =>
  story(
    `symbol XYZ listed=true tier=${tier} previous_close=20.00`,
    'order a A sell 100 XYZ @20.00',
    'order b B buy 100 XYZ @20.00',
    '  rejected never_mind',
    'order c A sell 200 XYZ @23.00',
    'order d B buy 200 XYZ @23.00',
    'wait 20s',
    'check symbol XYZ state=whatever',
  )

t.test('of many rules that differ, the one that stops the sweep is named', async (t) => {
  const { found, totals } = await compared(sweep(1), on('2010-01-04'), on('2025-01-06'))
  t.strictSame(found, { line: 7, sides: ['trade 200 @23.00 buy=d sell=c', 'working d @21.00'], rules: ['luld'] })
  t.has(totals.a, { trades: 2, volume: 300, halts: 0, fees: 300_000n })
  t.has(totals.b, { trades: 1, volume: 100, halts: 1, fees: 100_000n })
  t.strictSame(totals.a.prices.get('XYZ'), { first: 20e6, high: 23e6, low: 20e6, last: 23e6 })
})

t.test('two rules that are both needed are both named', async (t) => {
  const { found } = await compared(sweep(2), on('2013-04-05'), on('2013-08-05'))
  t.strictSame(found.rules, ['luld', 'luld_phase_2'])
})

t.test('a refusal is a difference, and a story that no rule touches has none', async (t) => {
  const subject = story('symbol XYZ', 'order a A buy 100 XYZ @20.00 auto_ex_only')
  const sides = ['rejected term_not_available', 'canceled a 100 ioc']
  t.strictSame((await compared(subject, on('2013-01-30'), on('2013-06-03'))).found, {
    line: 3,
    sides,
    rules: ['auto_ex_only'],
  })
  t.equal((await compared(subject, on('2013-02-01'), on('2013-06-03'))).found.line, undefined)
})

t.test('settlement is the difference only when the trades are the same', async (t) => {
  const subject = story('symbol XYZ', 'order a A sell 100 XYZ @20.00', 'order b B buy 100 XYZ @20.00')
  const sides = ['settles T+2, fees 0.10', 'settles T+1, fees 0.10']
  t.strictSame((await compared(subject, on('2024-05-24'), on('2024-05-28'))).found, {
    line: 4,
    sides,
    rules: ['settlement_t1'],
  })
})

t.test("a story's dates move with it", async (t) => {
  const subject = story(
    'start 2013-06-03 10:00',
    'symbol XYZ',
    'index_close sp500 2013-05-31 1000',
    'order a A buy 100 XYZ @20.00 gtd expire_at=11:00',
    'index sp500 920',
    'at 2013-06-04 10:00',
  )
  const same = await compared(subject, on('2013-06-03'), on('2014-04-17'))
  t.has(same, { found: { line: undefined }, totals: { b: { halts: 1, refused: 0 } } })
  const { found } = await compared(subject, on('2013-04-05'), on('2013-04-08'))
  t.has(found, { line: 6, sides: { 0: '' } })
  t.strictSame(found.rules, ['sp500_breakers'])
})

t.test('a weekend stays closed, and never turns the clock back', async (t) => {
  const shift = new DayShift(day('2013-06-07'), day('2013-06-04'))
  t.equal(formatDay(shift.day(day('2013-06-10'))), '2013-06-05')
  t.equal(formatTime(shift.time(parseNewYorkTime('2013-06-08 10:00') ?? 0)), '2013-06-05T03:59:59.999999Z')
  const toWinter = new DayShift(day('2013-06-07'), day('2013-01-04'))
  t.equal(formatTime(toWinter.time(parseNewYorkTime('2013-06-08 10:00') ?? 0)), '2013-01-05T15:00:00.000000Z')
})

t.test('a rule that is switched takes no tied rule with it', async (t) => {
  const rules = rulesOf(withRule(on('2013-06-03'), 'luld', false))
  t.strictSame(
    rules.filter(({ id }) => /^(luld|sp500_breakers)$/.test(id)).map(({ inForce }) => inForce),
    [false, true],
  )
})

t.test('a recording meets the bands only as a listed symbol', async (t) => {
  const rows = [
    '36000,1,1,100,200000,-1',
    '36000,1,2,100,230000,-1',
    '36001,4,1,100,200000,-1',
    '36002,4,2,100,230000,-1',
  ]
  const recording = await openLobster(scratchFiles().write(rows.join('\n')), {})
  const found = async (listed: boolean) =>
    (await compared(recordingSubject(recording, { listed }), on('2012-06-21'), on('2013-06-03'))).found
  t.has(await found(true), { line: 4, rules: ['luld'] })
  t.equal((await found(false)).line, undefined)
})
