import type { Venue } from '../sequencer/venue.js'
import { feeFromWire, feeToWire } from '../wire/index.js'
import { applied, created, ok, present, withId } from './answer.js'
import type { Handlers } from './call.js'
import { listById, type PageQuery } from './pages.js'

export const feeRoutes = {
  listFees: ({ venue, query }) => listFees(venue, query),

  listAdminFees: ({ venue, query }) => listFees(venue, query),

  getFee: ({ venue, path }) => venue.read((views) => ok(feeToWire(withId(views.fees(), path.id, 'fee')))),

  addFee: (call) =>
    call.execute((turn) => {
      const { feeId } = applied(turn, { type: 'add_fee', ...call.signed(), fee: feeFromWire(call.body) }).value
      return created(feeToWire(present(turn.views.fees().find(({ id }) => id === feeId))))
    }),
} satisfies Partial<Handlers>

function listFees(venue: Venue, query: PageQuery) {
  return venue.read((views) => listById(views.fees(), query, feeToWire))
}
