import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import t from 'tap'
import { HOUR } from '../units.js'
import {
  dateOf,
  dayFromDate,
  dayOf,
  FIRST_DAY,
  formatClock,
  formatDay,
  formatTime,
  LAST_DAY,
  parseDay,
  parseNewYorkTime,
  parseTime,
  timeAt,
} from './dates.js'

const utc = (time: number | undefined) => (time === undefined ? undefined : formatTime(time))
const anyTime = fc.integer({ min: timeAt(FIRST_DAY, 0), max: timeAt(LAST_DAY + 1, 0) - 1 })

t.test('a date is read only if it exists', async (t) => {
  t.same(dateOf(dayFromDate(2013, 6, 3)), { year: 2013, month: 6, day: 3, weekday: 1 })
  t.equal(parseDay('2000-02-29'), 11_016)
  for (const text of [
    '2013-02-29',
    '2100-02-29',
    '2013-04-31',
    '2013-13-01',
    '2013-00-10',
    '2013-6-3',
    '2013-06-03\n',
    '',
  ])
    t.equal(parseDay(text), undefined, JSON.stringify(text))
})

t.test('a time is read with any offset, to the microsecond', async (t) => {
  t.equal(parseTime('2013-06-03T14:00:00.000001Z'), 1_370_268_000_000_001)
  t.equal(utc(parseTime('2013-06-03T10:00:00.5-04:00')), '2013-06-03T14:00:00.500000Z')
  t.equal(utc(parseTime('2013-06-04t00:15:00+05:45')), '2013-06-03T18:30:00.000000Z')
  t.equal(utc(parseTime('2199-12-31T23:59:59.999999999z')), '2199-12-31T23:59:59.999999Z')
  const impossible = [
    '2013-02-30T10:00:00Z',
    '2013-06-03T24:00:00Z',
    '2013-06-03T10:60:00Z',
    '2013-06-03T10:00:60Z',
    '2013-06-03T10:00:00+24:00',
    '2013-06-03T10:00:00.Z',
    '2013-06-03T10:00:00',
    '2013-06-03',
    '9999-01-01T00:00:00Z',
  ]
  for (const text of impossible) t.equal(parseTime(text), undefined, text)
})

t.test('New York wall time follows daylight saving, under the old dates and the new', async (t) => {
  const expected = {
    '2006-03-31 09:30': '2006-03-31T14:30:00.000000Z',
    '2006-04-03 09:30': '2006-04-03T13:30:00.000000Z',
    '2013-03-10 01:59:59.999999': '2013-03-10T06:59:59.999999Z',
    '2013-03-10 02:30': undefined,
    '2013-03-10 03:00': '2013-03-10T07:00:00.000000Z',
    '2013-11-03 01:30': '2013-11-03T05:30:00.000000Z',
    '2013-11-03 02:00:01': '2013-11-03T07:00:01.000000Z',
    '2199-07-01 16:00': '2199-07-01T20:00:00.000000Z',
    '2013-02-30 10:00': undefined,
    '2013-06-03 25:00': undefined,
    '2013-06-03': undefined,
  }
  for (const [text, time] of Object.entries(expected)) t.equal(utc(parseNewYorkTime(text)), time, text)
})

t.test('the date changes at midnight in New York, also on days of 23 and 25 hours', async (t) => {
  const lengths: Record<string, number> = {}
  const misplaced = []
  for (let day = dayFromDate(2013, 1, 1); day < dayFromDate(2014, 1, 1); day++) {
    const [from, until] = [timeAt(day, 0), timeAt(day + 1, 0)]
    if (dayOf(from) !== day || dayOf(until - 1) !== day) misplaced.push(formatDay(day))
    if (until - from !== 24 * HOUR) lengths[formatDay(day)] = (until - from) / HOUR
  }
  t.same(misplaced, [])
  t.same(lengths, { '2013-03-10': 23, '2013-11-03': 25 })
})

t.test('any instant survives being written and read, and has the date and clock that Intl gives it', async (t) => {
  const intl = new Intl.DateTimeFormat('sv-SE', {
    timeZone: 'America/New_York',
    dateStyle: 'short',
    timeStyle: 'medium',
  })
  const agrees = (time: number) =>
    parseTime(formatTime(time)) === time &&
    `${formatDay(dayOf(time))} ${formatClock(time)}` === intl.format((time - (time % 1000)) / 1000)
  t.doesNotThrow(() => fc.assert(fc.property(anyTime, agrees), { seed: 1, numRuns: 500 }))
})

t.test("the host's time zone changes nothing", async (t) => {
  const script = `
    import * as dates from '${new URL('./dates.js', import.meta.url)}'
    import { Calendar } from '${new URL('./calendar.js', import.meta.url)}'
    const late = dates.parseNewYorkTime('2013-03-10 23:59')
    const { open } = new Calendar().session(dates.dayOf(late) + 1)
    console.log(dates.formatDay(dates.dayOf(late)), dates.formatClock(late), dates.formatTime(open))`
  for (const TZ of ['Pacific/Kiritimati', 'Australia/Lord_Howe', 'America/Los_Angeles']) {
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { env: { TZ } })
    t.equal(String(printed), '2013-03-10 23:59:00 2013-03-11T13:30:00.000000Z\n', TZ)
  }
})
