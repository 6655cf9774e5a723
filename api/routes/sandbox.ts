import { formatDay, LAST_DAY, MILLISECOND, Rejection, type Time, type Views } from '../../engine/index.js'
import { LAST_TIME, marketToWire, optionalTimeFromWire, timeFromWire, type Wire } from '../wire/index.js'
import { applied, ok } from './answer.js'
import type { Handlers } from './call.js'

const CLOCK_CHOICES = ['advance_ms', 'to', 'next_event', 'rate'] as const

export const sandboxRoutes = {
  setClock(call) {
    const { body } = call
    const [first, second] = CLOCK_CHOICES.filter((choice) => body[choice] !== undefined)
    if (first === undefined || second !== undefined) {
      throw new Rejection('invalid_request', `give exactly one of ${CLOCK_CHOICES.join(', ')}`, second)
    }
    return call.executeLong(async (turn) => {
      if (body.rate === undefined) {
        const to = destination(turn.views, body)
        checkWithinCalendar(to, first)
        applied(turn, { type: 'set_clock', ...call.signed(), to })
        await turn.advanceTo(to)
      } else {
        applied(turn, { type: 'set_clock', ...call.signed(), rate: body.rate })
      }
      return ok(marketToWire(turn.views.market()))
    })
  },

  reset: (call) =>
    call.executeLong(async (turn) => {
      const at = optionalTimeFromWire(call.body.at, 'at') ?? turn.views.market().time
      while (applied(turn, { type: 'prepare_reset', at }).value.more) await turn.pause()
      applied(turn, { type: 'reset', ...call.signed(), at, fresh: call.body.fresh })
      return ok(marketToWire(turn.views.market()))
    }),
} satisfies Partial<Handlers>

function destination(views: Views, body: Wire<'ClockRequest'>): Time {
  if (body.to !== undefined) return timeFromWire(body.to, 'to')
  return body.advance_ms === undefined ? views.nextEventAt() : views.market().time + body.advance_ms * MILLISECOND
}

function checkWithinCalendar(to: Time, field: string): void {
  if (to > LAST_TIME) {
    throw new Rejection('invalid_dates', `${field} would pass ${formatDay(LAST_DAY)}, where the calendar ends`, field)
  }
}
