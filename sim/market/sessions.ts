import { type Day, dayOf, LAST_DAY, type Session, type Time, type Views } from '../../engine/index.js'

/** Longer than the market has ever been closed. */
const LOOK_BACK_DAYS = 366

/** The first session from today on that `suits`, unless the calendar ends first. */
export function findSession(views: Views, now: Time, suits: (session: Session) => boolean): Session | undefined {
  for (let day = dayOf(now); day <= LAST_DAY; day++) {
    const session = views.session(day)
    if (session && suits(session)) return session
  }
  return undefined
}

export function tradingDayBefore(views: Views, day: Day): Day {
  let earlier = day - 1
  while (!views.session(earlier) && day - earlier < LOOK_BACK_DAYS) earlier--
  return earlier
}
