import type { Event, Halt } from '../../engine/index.js'
import { haltToWire, idFromWire } from '../wire/index.js'
import { applied, created, ok, present, withId } from './answer.js'
import type { Handlers } from './call.js'
import { byId, listById, listOf, runRecords } from './pages.js'

export const haltRoutes = {
  addHalt: (call) =>
    call.execute((turn) => {
      const { symbol, reason } = call.body
      const { haltId } = applied(turn, { type: 'halt', ...call.signed(), symbol, reason }).value
      return created(haltToWire(present(turn.views.halts().find(({ id }) => id === haltId))))
    }),

  liftHalt: (call) =>
    call.execute((turn) => {
      const haltId = idFromWire(call.path.id, 'halt')
      const { events } = applied(turn, { type: 'lift_halt', ...call.signed(), haltId })
      const { halt, time } = present(events.filter(isLifted).find((event) => event.halt.id === haltId))
      return ok(haltToWire({ ...halt, liftedAt: time }))
    }),

  async getHalt({ venue, path, query }) {
    const id = idFromWire(path.id, 'halt')
    const { ledger, page } = await runRecords(venue, query)
    const halts = await ledger.halts({ ...page, afterId: id - 1, limit: 1 })
    return ok(haltToWire(withId(halts, path.id, 'halt')))
  },

  async listHalts({ venue, query }) {
    const { symbol, status } = query
    if (status === 'all' || query.run_id !== undefined) {
      const { ledger, page, isCurrent } = await runRecords(venue, query)
      if (status === 'all') return listOf(await ledger.halts({ ...page, symbol }), query, byId, haltToWire)
      if (!isCurrent) return ok({ data: [], next_cursor: null })
    }
    const isAskedFor = (halt: Halt) => symbol === undefined || halt.symbol === symbol
    return venue.read((views) => listById(views.halts().filter(isAskedFor), query, haltToWire))
  },
} satisfies Partial<Handlers>

function isLifted(event: Event) {
  return event.type === 'halt_lifted'
}
