// Operators' commands about members and their ports.

import type { CommandOf, MemberChanges, ResultOf } from '../commands.js'
import { checkOneOf } from '../orders/checks.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Time } from '../units.js'
import { type Member, PORT_KINDS } from './member.js'

export function addMember(market: Market, command: CommandOf<'add_member'>): void {
  const { mpid } = command
  if (market.directory.findDesk(mpid)) reject('already_exists', `the member ${mpid} already exists`, 'mpid')
  record(market, { type: 'member', member: memberAfter(market, command) })
}

export function updateMember(market: Market, command: CommandOf<'update_member'>): void {
  market.directory.requireDesk(command.mpid)
  record(market, { type: 'member', member: memberAfter(market, command) })
}

/** A member, new or not, with these changes. `coming` are the members that are being added along with it. */
export function memberAfter(
  market: Market,
  changes: MemberChanges & { readonly mpid: string },
  coming?: ReadonlySet<string>,
): Member {
  const member = market.directory.findDesk(changes.mpid)?.member ?? newMember(changes.mpid, market.now)
  const { name = member.name, clearingFirm = member.clearingFirm, brokers = member.brokers } = changes
  const {
    orderDelivery = member.orderDelivery,
    qipMarketMaker = member.qipMarketMaker,
    affiliate = member.affiliate,
  } = changes
  const check = (mpid: string, field: string) => {
    if (mpid === member.mpid || market.directory.findDesk(mpid) || coming?.has(mpid)) return
    reject('invalid_request', `${field} ${mpid} is not a member; add it first`, field)
  }
  check(clearingFirm, 'clearing_firm')
  for (const broker of brokers) check(broker, 'brokers')
  return { ...member, name, clearingFirm, orderDelivery, qipMarketMaker, affiliate, brokers: [...new Set(brokers)] }
}

function newMember(mpid: string, createdAt: Time): Member {
  if (!/^[A-Z]{1,4}$/.test(mpid)) reject('invalid_request', 'mpid must be one to four capital letters', 'mpid')
  const flags = { orderDelivery: false, qipMarketMaker: false, affiliate: false }
  return { mpid, name: mpid, clearingFirm: mpid, ...flags, brokers: [], limits: null, killed: false, createdAt }
}

export function addPort(
  market: Market,
  { member, kind, name = '', keyHash, rateLimit = null }: CommandOf<'add_port'>,
): ResultOf<'add_port'> {
  checkOneOf(kind, PORT_KINDS, 'kind')
  if (member !== undefined) market.directory.requireDesk(member, 'member')
  else if (kind !== 'tape' && kind !== 'market_data')
    reject('invalid_request', `a port of kind ${kind} needs a member`, 'member')
  checkUnused(market, keyHash)
  checkRateLimit(rateLimit)
  const id = market.directory.ports.length + 1
  record(market, {
    type: 'port',
    port: {
      id,
      member: member ?? null,
      kind,
      name,
      keyHash,
      rateLimit,
      deadManMs: 0,
      enabled: true,
      createdAt: market.now,
    },
  })
  return { portId: id }
}

export function updatePort(market: Market, command: CommandOf<'update_port'>): void {
  const port = market.directory.ports[command.portId - 1] ?? reject('not_found', 'there is no port with this id')
  const { name = port.name, enabled = port.enabled, keyHash = port.keyHash, rateLimit = port.rateLimit } = command
  checkRateLimit(rateLimit)
  if (keyHash !== port.keyHash) checkUnused(market, keyHash)
  record(market, { type: 'port', port: { ...port, name, enabled, keyHash, rateLimit } })
}

export function checkUnused(market: Market, keyHash: string): void {
  if (market.directory.principal(keyHash)) reject('already_exists', 'that key is already in use')
}

function checkRateLimit(rateLimit: number | null): void {
  if (rateLimit !== null && !(Number.isInteger(rateLimit) && rateLimit >= 0 && rateLimit <= 1_000_000)) {
    reject(
      'invalid_request',
      'rate_limit must be from 1 to 1000000 requests a second, 0 for none, or null for the default',
      'rate_limit',
    )
  }
}
