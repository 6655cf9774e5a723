import type { Day, Views } from '../../engine/index.js'
import {
  closureFromWire,
  closureToWire,
  dayFromWire,
  optionalDayFromWire,
  ruleChangesFromWire,
  ruleToWire,
  termToWire,
} from '../wire/index.js'
import { applied, created, found, ok, present } from './answer.js'
import type { Handlers } from './call.js'
import { listByName, listInOrder } from './pages.js'

export const rulebookRoutes = {
  listRules: ({ venue, query }) => venue.read((views) => listInOrder(views.rules().map(ruleToWire), query)),

  listAdminRules: ({ venue, query }) => venue.read((views) => listInOrder(views.rules().map(ruleToWire), query)),

  getRule: ({ venue, path }) => venue.read((views) => showRule(views, path.id)),

  updateRule: (call) =>
    call.execute((turn) => {
      const { id } = call.path
      applied(turn, { type: 'update_rule', ...call.signed(), id, ...ruleChangesFromWire(call.body) })
      return showRule(turn.views, id)
    }),

  listOrderTerms: ({ venue, query }) => venue.read((views) => listInOrder(views.terms().map(termToWire), query)),

  listAdminOrderTerms: ({ venue, query }) => venue.read((views) => listInOrder(views.terms().map(termToWire), query)),

  getOrderTerm: ({ venue, path }) => venue.read((views) => showTerm(views, path.term)),

  switchOrderTerm: (call) =>
    call.execute((turn) => {
      const { term } = call.path
      const from = optionalDayFromWire(call.body.from, 'from')
      applied(turn, { type: 'switch_term', ...call.signed(), term, enabled: call.body.enabled, from })
      return showTerm(turn.views, term)
    }),

  getSettings: ({ venue }) => venue.read((views) => ok(views.settings())),

  updateSettings: (call) =>
    call.execute((turn) => {
      const { note: _note, ...settings } = call.body
      applied(turn, { type: 'update_settings', ...call.signed(), settings })
      return ok(turn.views.settings())
    }),

  listClosures: ({ venue, query }) =>
    venue.read((views) =>
      listByName(
        views.closures().map(closureToWire),
        query,
        ({ date }) => date,
        (closure) => closure,
      ),
    ),

  addClosure: (call) =>
    call.execute((turn) => {
      const closure = closureFromWire(call.body)
      applied(turn, { type: 'add_closure', ...call.signed(), ...closure })
      return created(closureToWire(present(closureOn(turn.views, closure.day))))
    }),

  removeClosure: (call) =>
    call.execute((turn) => {
      const day = dayFromWire(call.path.date, 'date')
      const closure = closureOn(turn.views, day)
      applied(turn, { type: 'remove_closure', ...call.signed(), day })
      return ok(closureToWire(present(closure)))
    }),
} satisfies Partial<Handlers>

function showRule(views: Views, id: string) {
  const rule = views.rules().find((each) => each.id === id)
  return ok(ruleToWire(found(rule, `rule ${id}`)))
}

function showTerm(views: Views, term: string) {
  const view = views.terms().find((each) => each.term === term)
  return ok(termToWire(found(view, `order term ${term}`)))
}

function closureOn(views: Views, day: Day) {
  return views.closures().find((closure) => closure.day === day)
}
