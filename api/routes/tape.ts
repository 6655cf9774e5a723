import { idFromWire, optionalPriceFromWire, orderToWire, routeToWire, tapeFromWire, within } from '../wire/index.js'
import { applied, created, ok, present } from './answer.js'
import type { Handlers } from './call.js'
import { listById, listByName } from './pages.js'

export const tapeRoutes = {
  sendTape: (call) =>
    call.execute((turn) => {
      const messages = tapeFromWire(call.body)
      const outcome = turn.apply({ type: 'tape', port: call.port.id, messages })
      if (outcome.ok) return ok({ count: messages.length })
      // The engine gives a message's position only where there are several.
      const { rejection } = outcome
      throw messages.length === 1 && rejection.field ? within('messages[0]', rejection) : rejection
    }),

  listRoutes: ({ venue, query }) => venue.read((views) => listById(views.routes(), query, routeToWire)),

  listAdminRoutes: ({ venue, query }) => venue.read((views) => listById(views.routes(), query, routeToWire)),

  resolveRoute: (call) =>
    call.execute((turn) => {
      const routeId = idFromWire(call.path.id, 'route')
      const route = turn.views.routes().find(({ id }) => id === routeId)
      const price = optionalPriceFromWire(call.body.price, 'price')
      applied(turn, { type: 'resolve_route', ...call.signed(), routeId, qty: call.body.qty, price })
      return ok(orderToWire(present(turn.views.order(present(route).orderId))))
    }),

  declareSelfHelp: (call) =>
    call.execute((turn) => {
      const declaration = { venue: call.body.venue, declared: true }
      applied(turn, { type: 'self_help', ...call.signed(), ...declaration })
      return created(declaration)
    }),

  revokeSelfHelp: (call) =>
    call.execute((turn) => {
      const declaration = { venue: call.path.venue, declared: false }
      applied(turn, { type: 'self_help', ...call.signed(), ...declaration })
      return ok(declaration)
    }),

  listSelfHelp: ({ venue, query }) =>
    venue.read((views) =>
      listByName(views.market().selfHelp, query, String, (code) => ({ venue: code, declared: true })),
    ),
} satisfies Partial<Handlers>
