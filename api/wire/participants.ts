import { formatTime, type Member, NO_LIMITS, type Operator, type Port } from '../../engine/index.js'
import { idToWire } from './ids.js'
import { limitsToWire } from './risk-limits.js'
import type { Wire } from './schema.js'

export function memberToWire(member: Member): Wire<'Member'> {
  return {
    mpid: member.mpid,
    name: member.name,
    clearing_firm: member.clearingFirm,
    order_delivery: member.orderDelivery,
    qip_market_maker: member.qipMarketMaker,
    affiliate: member.affiliate,
    brokers: [...member.brokers],
    limits: limitsToWire(member.limits ?? NO_LIMITS),
    killed: member.killed,
    created_at: formatTime(member.createdAt),
  }
}

export function portToWire(port: Port): Wire<'Port'> {
  return {
    id: idToWire(port.id),
    member: port.member,
    kind: port.kind,
    name: port.name,
    enabled: port.enabled,
    rate_limit: port.rateLimit,
    dead_man_timeout_ms: port.deadManMs,
    created_at: formatTime(port.createdAt),
  }
}

export function operatorToWire(operator: Operator): Wire<'Operator'> {
  return {
    id: idToWire(operator.id),
    name: operator.name,
    role: operator.role,
    enabled: operator.enabled,
    confirmed: operator.appointedBy === null,
    appointed_by: operator.appointedBy,
    enrolled: operator.tokenHash !== null,
    created_at: formatTime(operator.createdAt),
  }
}
