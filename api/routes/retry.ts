import { hash } from 'node:crypto'
import type { Principal } from '../../engine/index.js'
import type { Retry } from '../sequencer/venue.js'
import { isRecord } from '../wire/contract.js'

export function ownerOf(principal: Principal): string {
  return principal.kind === 'port' ? `port:${principal.port.id}` : `operator:${principal.operator.id}`
}

/**
 * `request` is the operation's id, then whatever else tells one request from another. Two are the same whatever the
 * order of their fields, and whether they came over REST or the socket.
 */
export function retryOf(owner: string, key: string, ...request: readonly unknown[]): Retry {
  return { owner, key, digest: hash('sha256', JSON.stringify(request, sortFields), 'base64url') }
}

function sortFields(_name: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value
}
