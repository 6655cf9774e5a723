import fc from 'fast-check'
import t from 'tap'
import { addDays, covers, faultOf, outcomesOf, planFromWire, switched } from './rule-plan.js'
import { extent, timeScale } from './time-scale.js'

const START = '2012-12-25'
const DAYS = Array.from({ length: 30 }, (_, n) => addDays(START, n))
const day = fc.constantFrom(...DAYS.slice(2, 15))
const span = fc
  .tuple(day, fc.option(fc.nat(8)))
  .map(([from, more]) => ({ from, until: more === null ? null : addDays(from, more) }))

function rulesWith(dates, tiedTo = 'luld') {
  return [
    { id: 'luld', pilot: null, tied_to: null, ...dates },
    { id: 'sp500_breakers', pilot: 'luld', tied_to: tiedTo, ...dates },
  ]
}

t.test('the differences are exactly the days that change, for the rule and the one tied to it', async (t) => {
  const property = fc.property(span, span, day, (before, after, today) => {
    const rules = rulesWith(before)
    const outcomes = outcomesOf(rules, rules[0], after, today)
    const isRight = ({ differences }, date) => {
      const holds = differences.filter((days) => covers(days, date)).map((days) => days.holds)
      return String(holds) === (covers(before, date) === covers(after, date) ? '' : String(covers(after, date)))
    }
    return outcomes.length === 2 && outcomes.every((outcome) => DAYS.every((date) => isRight(outcome, date)))
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 7, numRuns: 300 }))
})

t.test('switching always gives dates that the venue takes, and turns today over', async (t) => {
  const property = fc.property(span, day, (dates, today) => {
    const next = switched(dates, today)
    return faultOf(next) === undefined && covers(next, today) !== covers(dates, today)
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 7, numRuns: 1_000 }))
})

t.test('an untied rule stays behind, and takes its pilot’s dates when it is tied again', async (t) => {
  const [luld, breakers] = rulesWith({ from: '2013-04-08', until: null }, null)
  const moved = { ...luld, from: '2013-07-01' }
  t.equal(outcomesOf([luld, breakers], luld, moved, '2013-06-03').length, 1)
  t.match(outcomesOf([moved, breakers], breakers, planFromWire({ from: null }, breakers), '2013-06-03'), [
    { after: { from: '2013-07-01', tied_to: 'luld', in_force: false } },
  ])
})

t.test('an enlarged year takes half of the timeline, and a far date does not crush it', async (t) => {
  const scale = timeScale(['2010-09-10', '2025-11-03'], 2013)
  t.equal(extent(scale, { from: '2013-01-01', until: '2013-12-31' })?.width, 50)
  t.same(
    scale.ticks.slice(0, 5).map(({ label }) => label),
    ['2013', 'Apr', 'Jul', 'Oct', '2014'],
  )
  const far = { from: '0001-01-01', until: '9999-12-31' }
  t.same(extent(timeScale([far.from, far.until], 2013), far), { left: 0, width: 100 })
})
