// Operators' commands about operators.
import type { CommandOf, ResultOf } from '../commands.js'
import { checkOneOf } from '../orders/checks.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { type Operator, ROLES } from './member.js'
import { checkUnused } from './membership.js'

/** One more sign-in ends the operator's oldest session. */
const MAX_SESSIONS = 32

export function addOperator(
  market: Market,
  { name, role, tokenHash, by }: CommandOf<'add_operator'>,
): ResultOf<'add_operator'> {
  const { operators } = market.directory
  checkOneOf(role, ROLES, 'role')
  const isNamed = (other: string) => other.toLowerCase() === name.toLowerCase()
  if (name.trim() === '' || isNamed('system')) reject('invalid_request', 'name must not be empty, or "system"', 'name')
  if (operators.some((operator) => isNamed(operator.name)))
    reject('already_exists', `there is already an operator named ${name}`, 'name')
  checkUnused(market, tokenHash)
  const id = operators.length + 1
  const operator = {
    id,
    name,
    role,
    tokenHash,
    enrollmentHash: null,
    appointedBy: null,
    sessionHashes: [],
    enabled: true,
    createdAt: market.now,
  }
  record(market, {
    type: 'operator',
    operator: needsTwoPeople(market, operator) ? appointed(operator, tokenHash, by) : operator,
  })
  return { operatorId: id }
}

export function updateOperator(market: Market, command: CommandOf<'update_operator'>): void {
  const before = requireOperator(market, command.operatorId)
  const { role = before.role, enabled = before.enabled, tokenHash, by } = command
  checkOneOf(role, ROLES, 'role')
  if (tokenHash !== undefined) checkUnused(market, tokenHash)
  const isOtherAdmin = (other: Operator) =>
    other !== before && other.role === 'admin' && other.enabled && other.tokenHash !== null
  if (before.role === 'admin' && (role !== 'admin' || !enabled) && !market.directory.operators.some(isOtherAdmin)) {
    reject('invalid_state', `${before.name} is the only admin; appoint another first`)
  }
  let operator: Operator = { ...before, role, enabled }
  // Whoever hands out a new token knows it, so for an officer that is a new appointment too.
  if (needsTwoPeople(market, operator) && (role !== before.role || tokenHash !== undefined)) {
    operator = appointed(operator, tokenHash ?? before.tokenHash ?? before.enrollmentHash, by)
  } else if (role !== 'senior_officer' || tokenHash !== undefined) {
    operator = { ...operator, tokenHash: tokenHash ?? before.tokenHash, enrollmentHash: null, appointedBy: null }
  }
  if (!enabled || operator.tokenHash !== before.tokenHash) operator = { ...operator, sessionHashes: [] }
  record(market, { type: 'operator', operator })
}

export function confirmOperator(market: Market, { operatorId, by }: CommandOf<'confirm_operator'>): void {
  const operator = requireOperator(market, operatorId)
  if (operator.appointedBy === null)
    reject('invalid_state', `${operator.name} has no appointment that waits for confirmation`)
  if (by === operator.appointedBy || by === operator.name) {
    reject('forbidden', 'an appointment as senior officer must be confirmed by a second person')
  }
  record(market, { type: 'operator', operator: { ...operator, appointedBy: null } })
}

export function enrollOperator(
  market: Market,
  { enrollmentHash, tokenHash }: CommandOf<'enroll_operator'>,
): ResultOf<'enroll_operator'> {
  const operator = market.directory.operators.find((each) => each.enabled && each.enrollmentHash === enrollmentHash)
  if (!operator) return reject('not_found', 'that enrollment code is not valid, or has been used')
  checkUnused(market, tokenHash)
  record(market, { type: 'operator', operator: { ...operator, tokenHash, enrollmentHash: null } })
  record(market, {
    type: 'audit',
    by: operator.name,
    action: 'enroll_operator',
    details: { operatorId: operator.id },
    note: null,
  })
  return { operatorId: operator.id }
}

export function signIn(market: Market, { operatorId, sessionHash }: CommandOf<'sign_in'>): void {
  const operator = requireOperator(market, operatorId)
  if (operator.tokenHash === null || !market.directory.principal(operator.tokenHash))
    reject('forbidden', `${operator.name} may not sign in`)
  checkUnused(market, sessionHash)
  recordSessions(market, operator, [...operator.sessionHashes, sessionHash].slice(-MAX_SESSIONS), 'sign_in')
}

export function signOut(market: Market, { sessionHash }: CommandOf<'sign_out'>): void {
  const operator = market.directory.operators.find(({ sessionHashes }) => sessionHashes.includes(sessionHash))
  if (!operator) return reject('not_found', 'that session has ended')
  const others = operator.sessionHashes.filter((hash) => hash !== sessionHash)
  recordSessions(market, operator, others, 'sign_out')
}

function recordSessions(market: Market, operator: Operator, sessionHashes: string[], action: 'sign_in' | 'sign_out') {
  record(market, { type: 'operator', operator: { ...operator, sessionHashes } })
  record(market, { type: 'audit', by: operator.name, action, details: { operatorId: operator.id }, note: null })
}

function needsTwoPeople(market: Market, { role }: Operator): boolean {
  return market.production && role === 'senior_officer'
}

function appointed(operator: Operator, enrollmentHash: string | null, by: string): Operator {
  return { ...operator, tokenHash: null, enrollmentHash, appointedBy: by }
}

function requireOperator(market: Market, id: number): Operator {
  return market.directory.operators[id - 1] ?? reject('not_found', 'there is no operator with this id')
}
