import { type Day, HOUR, type Time } from '../units.js'
import { FIRST_DAY, LAST_DAY, timeAt } from './dates.js'
import { type DayKind, kindOfDay } from './holidays.js'

/** A trading day: the pre-market from `preOpen`, regular hours from `open`, the post-market from `close` to `end`. */
export interface Session {
  day: Day
  preOpen: Time
  open: Time
  close: Time
  end: Time
  earlyClose: boolean
}

/** An operator's decision to close early or not to open. It can only shorten a day. */
export interface Closure {
  /** 0, or any time up to the open, closes the whole day. */
  closeAt: Time
  reason: string
}

const kinds = new Map<Day, DayKind>()

/** Every trade asks for its settlement day, so the holiday rules run once for each of the calendar's days. */
function publishedKind(day: Day): DayKind {
  const known = kinds.get(day)
  if (known) return known
  const kind = kindOfDay(day)
  if (day >= FIRST_DAY && day <= LAST_DAY) kinds.set(day, kind)
  return kind
}

/** The NYSE's calendar, less the closures that operators have declared. */
export class Calendar {
  readonly closures = new Map<Day, Closure>()

  session(day: Day): Session | undefined {
    if (!this.isTradingDay(day)) return undefined
    const fullClose = timeAt(day, 16)
    const published = publishedKind(day) === 'early_close' ? timeAt(day, 13) : fullClose
    const close = Math.min(published, this.closures.get(day)?.closeAt ?? published)
    return {
      day,
      preOpen: timeAt(day, 8),
      open: timeAt(day, 9, 30),
      close,
      end: close + HOUR,
      earlyClose: close < fullClose,
    }
  }

  isTradingDay(day: Day): boolean {
    if (publishedKind(day) === 'closed') return false
    const closure = this.closures.get(day)
    return closure === undefined || closure.closeAt > timeAt(day, 9, 30)
  }

  /** The day itself if it is a trading day, else the next one. */
  tradingDayFrom(day: Day): Day {
    let found = day
    while (!this.isTradingDay(found)) found++
    return found
  }

  nextTradingDay(day: Day): Day {
    return this.tradingDayFrom(day + 1)
  }

  previousTradingDay(day: Day): Day {
    let found = day - 1
    while (!this.isTradingDay(found)) found--
    return found
  }

  isSettlementDay(day: Day): boolean {
    return this.isTradingDay(day) && publishedKind(day) !== 'bank_holiday'
  }

  /** T+`count`. T+0 is the trade day itself. */
  settlementDay(tradeDay: Day, count: number): Day {
    let day = tradeDay
    for (let left = count; left > 0; ) {
      day++
      if (this.isSettlementDay(day)) left--
    }
    return day
  }
}
