import { dayOf, formatDay, LAST_DAY, Rejection, type Session, type Views } from '../../engine/index.js'
import { calendarDayFromWire, marketToWire, type QueryOf, sessionToWire } from '../wire/index.js'
import { ok } from './answer.js'
import type { Handlers } from './call.js'
import { listOf, pageOf } from './pages.js'

const DAYS_IN_YEAR = 365

export const marketRoutes = {
  getMarket: ({ venue }) => venue.read((views) => ok(marketToWire(views.market()))),

  listTradingDays: ({ venue, query }) =>
    venue.read((views) => listOf(sessions(views, query), query, ({ day }) => day, sessionToWire)),
} satisfies Partial<Handlers>

function sessions(views: Views, query: QueryOf<'listTradingDays'>): Session[] {
  const from = query.from === undefined ? dayOf(views.market().time) : calendarDayFromWire(query.from, 'from')
  const to = query.to === undefined ? Math.min(from + DAYS_IN_YEAR, LAST_DAY) : calendarDayFromWire(query.to, 'to')
  if (to < from) throw new Rejection('invalid_dates', `to must not be before from, which is ${formatDay(from)}`, 'to')
  const { afterId: lastDay = 0, limit } = pageOf(query)
  const open: Session[] = []
  for (let day = Math.max(from, lastDay + 1); day <= to && open.length < limit; day++) {
    const session = views.session(day)
    if (session) open.push(session)
  }
  return open
}
