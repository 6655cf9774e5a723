import { PORT_KINDS, type Principal, ROLES, type Time, type Views } from '../../engine/index.js'
import type { Operation } from '../wire/contract.js'
import { Refused } from '../wire/index.js'
import { hashKey } from './keys.js'

export interface Credential {
  readonly key: string
  readonly keyHash: string
  /** For a session, when it ends on the wall clock. */
  readonly expiresAt?: Time
}

const CALLERS: readonly string[] = ['public', ...PORT_KINDS, ...ROLES]

/** An operation that does not say who may call it must stop the venue from starting, and not be open to all. */
export function checkAccessDeclared({ id, access }: Operation): void {
  if (access.length === 0 || !access.every((caller) => CALLERS.includes(caller))) {
    throw new Error(`${id} in openapi.yaml needs an x-access list of ${CALLERS.join(', ')}`)
  }
}

export function isPublic(operation: Operation): boolean {
  return operation.access.includes('public')
}

export function needsKey(views: Views, operation: Operation): boolean {
  return !isPublic(operation) || (operation.marketData && isMarketDataClosed(views))
}

function isMarketDataClosed(views: Views): boolean {
  return views.settings().market_data_needs_key === 1
}

/** Where market data is closed to anonymous users, every key reads it but a drop port's, which reads only the drop. */
export function checkMarketDataReader(views: Views, principal: Principal | undefined): void {
  if (!isMarketDataClosed(views)) return
  if (!principal)
    throw new Refused('unauthorized', 'market data needs a key here; ask an operator for a market_data port')
  if (principal.kind === 'port' && principal.port.kind === 'clearing_drop') {
    throw new Refused('forbidden', 'a clearing_drop key reads only the drop; market data needs a market_data port')
  }
}

export function readCredential(authorization: string | undefined): Credential {
  const key = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1]
  if (key === undefined) throw noKey()
  return keyCredential(key)
}

export function keyCredential(key: string): Credential {
  return { key, keyHash: hashKey(key) }
}

export function noKey(): Refused {
  return new Refused('unauthorized', "send a port's key or an operator's token in the header Authorization: Bearer KEY")
}

export function unknownKey(): Refused {
  return new Refused('unauthorized', 'the key is unknown, replaced or disabled; ask an operator for a new one')
}

/** The one place that decides who may call an operation. */
export function authorize(views: Views, operation: Operation, principal: Principal): void {
  const caller = principal.kind === 'port' ? principal.port.kind : principal.operator.role
  if (operation.marketData) checkMarketDataReader(views, principal)
  if (operation.access.includes(caller) || operation.marketData) return
  const { method, path, access } = operation
  throw new Refused('forbidden', `${method} ${path} is for ${access.join(' or ')}, and this key is for ${caller}`)
}
