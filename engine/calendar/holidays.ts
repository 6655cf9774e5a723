import type { Day } from '../units.js'
import { dateOf, dayFromDate } from './dates.js'

const SUNDAY = 0
const MONDAY = 1
const THURSDAY = 4
const FRIDAY = 5
const SATURDAY = 6

/** Days on which the NYSE did not open, which no rule predicts. */
const SPECIAL_CLOSURES: readonly Day[] = [
  // The attacks of September 11.
  dayFromDate(2001, 9, 11),
  dayFromDate(2001, 9, 12),
  dayFromDate(2001, 9, 13),
  dayFromDate(2001, 9, 14),
  // Hurricane Sandy.
  dayFromDate(2012, 10, 29),
  dayFromDate(2012, 10, 30),
  // Days of mourning for Presidents Reagan, Ford, Bush and Carter.
  dayFromDate(2004, 6, 11),
  dayFromDate(2007, 1, 2),
  dayFromDate(2018, 12, 5),
  dayFromDate(2025, 1, 9),
]

const SPECIAL_EARLY_CLOSES: readonly Day[] = [dayFromDate(1999, 12, 31), dayFromDate(2003, 12, 26)]

function weekdayFrom(day: Day, weekday: number): Day {
  return day + ((weekday - dateOf(day).weekday + 7) % 7)
}

function nthWeekday(year: number, month: number, weekday: number, n: number): Day {
  return weekdayFrom(dayFromDate(year, month, 1), weekday) + 7 * (n - 1)
}

function mondayIfSunday(day: Day): Day {
  return dateOf(day).weekday === SUNDAY ? day + 1 : day
}

function nearestWeekday(day: Day): Day {
  return dateOf(day).weekday === SATURDAY ? day - 1 : mondayIfSunday(day)
}

/** The first Sunday after the Paschal full moon, by the Gregorian computus. */
function easter(year: number): Day {
  const golden = year % 19
  const century = Math.floor(year / 100)
  const epact = (century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25) + 19 * golden + 15) % 30
  const shortened = epact === 29 || (epact === 28 && golden > 10)
  const fullMoon = dayFromDate(year, 3, 21) + epact - (shortened ? 1 : 0)
  return weekdayFrom(fullMoon + 1, SUNDAY)
}

function thanksgiving(year: number): Day {
  return nthWeekday(year, 11, THURSDAY, 4)
}

function exchangeHolidays(year: number): Day[] {
  // A Saturday New Year's Day is not made up, since the Friday before it ends the accounting year.
  const newYear = mondayIfSunday(dayFromDate(year, 1, 1))
  const kingDay = nthWeekday(year, 1, MONDAY, 3)
  const washingtonsBirthday = nthWeekday(year, 2, MONDAY, 3)
  const goodFriday = easter(year) - 2
  const memorialDay = weekdayFrom(dayFromDate(year, 5, 25), MONDAY)
  const juneteenth = nearestWeekday(dayFromDate(year, 6, 19))
  const independenceDay = nearestWeekday(dayFromDate(year, 7, 4))
  const laborDay = nthWeekday(year, 9, MONDAY, 1)
  const christmas = nearestWeekday(dayFromDate(year, 12, 25))
  return [
    ...[
      newYear,
      washingtonsBirthday,
      goodFriday,
      memorialDay,
      independenceDay,
      laborDay,
      thanksgiving(year),
      christmas,
    ],
    ...(year >= 1998 ? [kingDay] : []),
    ...(year >= 2022 ? [juneteenth] : []),
  ]
}

/** Each closes early only if it is a trading day at all. */
function earlyCloses(year: number): Day[] {
  const fifthOfJuly = dayFromDate(year, 7, 5)
  // Until 2013, a Thursday Fourth shortened the day after it instead of the day before.
  const julyClose = year < 2013 && dateOf(fifthOfJuly).weekday === FRIDAY ? fifthOfJuly : dayFromDate(year, 7, 3)
  return [julyClose, thanksgiving(year) + 1, dayFromDate(year, 12, 24)]
}

/** Columbus Day and Veterans Day. The Federal Reserve does not make up a holiday that falls on a Saturday. */
function bankHolidays(year: number): Day[] {
  return [nthWeekday(year, 10, MONDAY, 2), mondayIfSunday(dayFromDate(year, 11, 11))]
}

/** What the NYSE's published calendar says of a day. On a `bank_holiday` stocks trade all day, but nothing settles. */
export type DayKind = 'closed' | 'early_close' | 'bank_holiday' | 'full'

export function kindOfDay(day: Day): DayKind {
  const { year, weekday } = dateOf(day)
  if (weekday === SATURDAY || weekday === SUNDAY) return 'closed'
  if (SPECIAL_CLOSURES.includes(day) || exchangeHolidays(year).includes(day)) return 'closed'
  if (SPECIAL_EARLY_CLOSES.includes(day) || earlyCloses(year).includes(day)) return 'early_close'
  return bankHolidays(year).includes(day) ? 'bank_holiday' : 'full'
}
