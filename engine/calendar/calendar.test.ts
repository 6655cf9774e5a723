import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { Calendar } from './calendar.js'
import { dateOf, dayFromDate, FIRST_DAY, formatClock, formatDay, parseDay, parseTime, timeAt } from './dates.js'

const data = process.env.CURBSTONE_TEST_DATA
const day = (text: string) => parseDay(text) ?? Number.NaN

function hours(calendar: Calendar, date: string) {
  const session = calendar.session(day(date))
  return session && [session.preOpen, session.open, session.close, session.end].map(formatClock).join(' ')
}

function exceptionsIn(year: number) {
  const calendar = new Calendar()
  const closed = []
  const early = []
  for (let each = dayFromDate(year, 1, 1); each < dayFromDate(year + 1, 1, 1); each++) {
    const session = calendar.session(each)
    if (!session && dateOf(each).weekday % 6 !== 0) closed.push(formatDay(each).slice(5))
    if (session?.earlyClose) early.push(formatDay(each).slice(5))
  }
  return { closed: closed.join(' '), early: early.join(' ') }
}

t.test("every day from 1998 equals the NYSE's", { skip: !data && 'real data: set CURBSTONE_TEST_DATA' }, async (t) => {
  const rows = readFileSync(join(data ?? '', 'reference/xnys.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
  const published = new Map(
    rows.map((row) => [day(row.slice(0, 10)), row.split(',').slice(1, 3).map(parseTime).join()]),
  )
  const calendar = new Calendar()
  const last = Math.max(...published.keys())
  const differing = []
  for (let each = FIRST_DAY; each <= last; each++) {
    const session = calendar.session(each)
    if ((session && `${session.open},${session.close}`) !== published.get(each)) differing.push(formatDay(each))
  }
  t.ok(last >= day('2023-01-13'), 'the file covers 25 years')
  t.same(differing, [])
})

t.test('later years follow the rules', async (t) => {
  t.same(exceptionsIn(2025), {
    closed: '01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25',
    early: '07-03 11-28 12-24',
  })
  t.same(exceptionsIn(2027), { closed: '01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24', early: '11-26' })
  t.match(exceptionsIn(2028).closed, /^01-17 /, "a Saturday New Year's Day is not made up")
  // The years in which a simpler formula for Easter is a week late, and the latest Easter there can be.
  for (const goodFriday of ['2049-04-16', '2076-04-17', '2038-04-23'])
    t.equal(new Calendar().session(day(goodFriday)), undefined, goodFriday)
})

t.test('the post-market lasts an hour from the close', async (t) => {
  t.equal(hours(new Calendar(), '2013-06-03'), '08:00:00 09:30:00 16:00:00 17:00:00')
  t.equal(hours(new Calendar(), '2013-07-03'), '08:00:00 09:30:00 13:00:00 14:00:00')
})

t.test('stepping over closed days', async (t) => {
  const calendar = new Calendar()
  t.equal(formatDay(calendar.tradingDayFrom(day('2012-10-26'))), '2012-10-26')
  t.equal(formatDay(calendar.nextTradingDay(day('2012-10-26'))), '2012-10-31')
  t.equal(formatDay(calendar.previousTradingDay(day('2001-09-17'))), '2001-09-10')
  t.equal(formatDay(calendar.previousTradingDay(day('1998-01-02'))), '1997-12-31')
})

t.test('nothing settles on Columbus Day or Veterans Day', async (t) => {
  const calendar = new Calendar()
  const settles = (date: string, count: number) => formatDay(calendar.settlementDay(day(date), count))
  t.ok(calendar.session(day('2013-10-14')), 'though stocks trade')
  t.equal(settles('2013-06-03', 3), '2013-06-06')
  t.equal(settles('2013-10-09', 3), '2013-10-15')
  t.equal(settles('2013-11-08', 1), '2013-11-12')
  t.equal(settles('2012-11-09', 1), '2012-11-13', 'a Sunday Veterans Day is kept on Monday')
  t.equal(settles('2017-11-09', 1), '2017-11-10', 'a Saturday one is not made up')
  t.equal(settles('2013-06-03', 0), '2013-06-03')
})

t.test("an operator's closure counts at once, and only shortens a day", async (t) => {
  const calendar = new Calendar()
  const closeAt = (date: string, hour: number) =>
    calendar.closures.set(day(date), { closeAt: hour && timeAt(day(date), hour), reason: 'storm' })
  t.equal(calendar.settlementDay(day('2013-06-03'), 1), day('2013-06-04'))
  closeAt('2013-06-04', 0)
  closeAt('2013-06-05', 14)
  closeAt('2013-06-06', 9)
  closeAt('2013-07-03', 15)
  closeAt('2013-07-04', 15)
  t.equal(calendar.settlementDay(day('2013-06-03'), 1), day('2013-06-05'))
  t.equal(hours(calendar, '2013-06-04'), undefined)
  t.equal(hours(calendar, '2013-06-05'), '08:00:00 09:30:00 14:00:00 15:00:00')
  t.equal(hours(calendar, '2013-06-06'), undefined)
  t.equal(hours(calendar, '2013-07-03'), '08:00:00 09:30:00 13:00:00 14:00:00')
  t.equal(hours(calendar, '2013-07-04'), undefined)
  calendar.closures.clear()
  t.equal(hours(calendar, '2013-06-04'), '08:00:00 09:30:00 16:00:00 17:00:00')
})
