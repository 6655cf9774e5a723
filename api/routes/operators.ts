import type { Operator, Views } from '../../engine/index.js'
import type { Doorkeeper } from '../auth/doorkeeper.js'
import { hashKey } from '../auth/keys.js'
import { given, idFromWire, operatorToWire, Refused, type Wire } from '../wire/index.js'
import { applied, created, found, ok } from './answer.js'
import type { Handlers } from './call.js'
import { listById } from './pages.js'

/** An operator, and what the engine made of the new secret. */
interface Issued {
  readonly operator: Wire<'Operator'>
  readonly secretIs: 'token' | 'enrollment_code' | 'unused'
}

export const operatorRoutes = {
  listOperators: ({ venue, query }) => venue.read((views) => listById(views.operators(), query, operatorToWire)),

  getOperator: ({ venue, path }) =>
    venue.read((views) => ok(operatorToWire(findOperator(views, idFromWire(path.id, 'operator'))))),

  addOperator: (call) =>
    call.executeWithSecret((turn, tokenHash) => {
      const { name, role } = call.body
      const { operatorId } = applied(turn, { type: 'add_operator', ...call.signed(), name, role, tokenHash }).value
      return created(issued(findOperator(turn.views, operatorId), tokenHash))
    }, withSecret),

  updateOperator: (call) =>
    call.executeWithSecret((turn, secretHash) => {
      const before = findOperator(turn.views, idFromWire(call.path.id, 'operator'))
      const { role, enabled } = call.body
      // An admin has seen the old token, so it must not become a senior officer's.
      const mustEnroll = turn.views.market().production && role === 'senior_officer' && before.role !== role
      const changes = given({ role, enabled, tokenHash: mustEnroll ? secretHash : undefined })
      applied(turn, { type: 'update_operator', ...call.signed(), operatorId: before.id, ...changes })
      return ok(issued(findOperator(turn.views, before.id), secretHash))
    }, withSecret),

  rotateOperatorToken: (call) =>
    call.executeWithSecret((turn, tokenHash) => {
      const operatorId = idFromWire(call.path.id, 'operator')
      applied(turn, { type: 'update_operator', ...call.signed(), operatorId, tokenHash })
      return ok(issued(findOperator(turn.views, operatorId), tokenHash))
    }, withSecret),

  confirmOperator: (call) =>
    call.execute((turn) => {
      const operatorId = idFromWire(call.path.id, 'operator')
      applied(turn, { type: 'confirm_operator', ...call.signed(), operatorId })
      return ok(operatorToWire(findOperator(turn.views, operatorId)))
    }),
} satisfies Partial<Handlers>

export function enrollmentRoutes(doorkeeper: Doorkeeper) {
  return {
    enrollOperator: (call) =>
      call.executeAnonymous((turn) => {
        const hashes = { enrollmentHash: hashKey(call.body.enrollment_code), tokenHash: hashKey(call.body.token) }
        const outcome = turn.apply({ type: 'enroll_operator', ...hashes })
        if (outcome.ok) return ok(operatorToWire(findOperator(turn.views, outcome.value.operatorId)))
        const { code, detail } = outcome.rejection
        throw code === 'not_found' ? doorkeeper.turnAway(call.request, new Refused(code, detail)) : outcome.rejection
      }),
  } satisfies Partial<Handlers>
}

function findOperator(views: Views, id: number): Operator {
  return found(views.operator(id), `operator ${id}`)
}

function issued(operator: Operator, secretHash: string): Issued {
  const shown = operatorToWire(operator)
  if (operator.tokenHash === secretHash) return { operator: shown, secretIs: 'token' }
  return { operator: shown, secretIs: operator.enrollmentHash === secretHash ? 'enrollment_code' : 'unused' }
}

function withSecret({ operator, secretIs }: Issued, secret: string): Wire<'OperatorWithSecret'> {
  return secretIs === 'unused' ? operator : { ...operator, [secretIs]: secret }
}
