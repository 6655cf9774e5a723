// Operators' commands about members and their ports.
import type { CommandOf, MemberChanges, ResultOf } from '../commands.js'
import { checkOneOf } from '../orders/checks.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { type Member, PORT_KINDS } from './member.js'

export function addMember(market: Market, command: CommandOf<'add_member'>): void {
  const { mpid } = command
  if (!/^[A-Z]{1,4}$/.test(mpid)) reject('invalid_request', 'mpid must be one to four capital letters', 'mpid')
  if (market.directory.findDesk(mpid)) reject('already_exists', `the member ${mpid} already exists`, 'mpid')
  const flags = { orderDelivery: false, qipMarketMaker: false, affiliate: false }
  change(market, { mpid, name: mpid, clearingFirm: mpid, ...flags, brokers: [], createdAt: market.now }, command)
}

export function updateMember(market: Market, command: CommandOf<'update_member'>): void {
  change(market, market.directory.requireDesk(command.mpid).member, command)
}

function change(market: Market, member: Member, changes: MemberChanges): void {
  const { name = member.name, clearingFirm = member.clearingFirm, brokers = member.brokers } = changes
  const {
    orderDelivery = member.orderDelivery,
    qipMarketMaker = member.qipMarketMaker,
    affiliate = member.affiliate,
  } = changes
  const check = (mpid: string, field: string) => {
    if (mpid !== member.mpid && !market.directory.findDesk(mpid)) {
      reject('invalid_request', `${field} ${mpid} is not a member; add it first`, field)
    }
  }
  check(clearingFirm, 'clearing_firm')
  for (const broker of brokers) check(broker, 'brokers')
  const changed = { name, clearingFirm, orderDelivery, qipMarketMaker, affiliate, brokers: [...new Set(brokers)] }
  record(market, { type: 'member', member: { ...member, ...changed } })
}

export function addPort(
  market: Market,
  { member, kind, name = '', keyHash }: CommandOf<'add_port'>,
): ResultOf<'add_port'> {
  checkOneOf(kind, PORT_KINDS, 'kind')
  if (member !== undefined) market.directory.requireDesk(member, 'member')
  else if (kind !== 'tape' && kind !== 'market_data')
    reject('invalid_request', `a port of kind ${kind} needs a member`, 'member')
  checkUnused(market, keyHash)
  const id = market.directory.ports.length + 1
  record(market, {
    type: 'port',
    port: { id, member: member ?? null, kind, name, keyHash, enabled: true, createdAt: market.now },
  })
  return { portId: id }
}

export function updatePort(market: Market, command: CommandOf<'update_port'>): void {
  const port = market.directory.ports[command.portId - 1] ?? reject('not_found', 'there is no port with this id')
  const { name = port.name, enabled = port.enabled, keyHash = port.keyHash } = command
  if (keyHash !== port.keyHash) checkUnused(market, keyHash)
  record(market, { type: 'port', port: { ...port, name, enabled, keyHash } })
}

export function checkUnused(market: Market, keyHash: string): void {
  if (market.directory.principal(keyHash)) reject('already_exists', 'that key is already in use')
}
