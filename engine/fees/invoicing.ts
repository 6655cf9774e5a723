import type { CommandOf } from '../commands.js'
import type { Desk } from '../members/directory.js'
import type { PortKind } from '../members/member.js'
import { divideHalfUp, formatPrice } from '../prices.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { LIQUIDITIES } from '../trades/trade.js'
import { CENT, MAX_ORDER_VALUE, type Money } from '../units.js'
import type { Sum } from './bill.js'
import type { Invoice, InvoiceLine } from './invoice.js'
import { feesOn } from './schedule.js'

const MAX_CREDITS_A_MONTH = 1_000

export function openInvoice(market: Market, desk: Desk): Invoice {
  const { fills, adjustments, credits } = desk.bill
  const lines = [
    ...LIQUIDITIES.filter((kind) => fills[kind].qty !== 0).map((kind) => line(kind, fills[kind])),
    ...(adjustments.tradeIds.length > 0
      ? [line('adjustment', adjustments, { tradeIds: [...adjustments.tradeIds] })]
      : []),
    ...portLines(market, desk, 'order_entry'),
    ...portLines(market, desk, 'bulk_quoting'),
    ...dropLines(market, desk),
    ...credits.map(({ amount, reason }) => line('credit', { qty: 0, exact: -amount }, { reason })),
  ]
  const total = lines.reduce((sum, { amount }) => sum + amount, 0)
  return { runId: market.runId, member: desk.member.mpid, month: market.month, closedAt: 0, lines, total }
}

/** At the end of a month, or of a run. A member with nothing on its invoice gets none. */
export function closeInvoices(market: Market): void {
  for (const desk of market.directory.desks) {
    const invoice = openInvoice(market, desk)
    if (invoice.lines.length > 0) record(market, { type: 'invoice', invoice: { ...invoice, closedAt: market.now } })
  }
}

/** An accommodation, such as after a systems failure. It goes on the open invoice. */
export function credit(market: Market, { mpid, amount, reason }: CommandOf<'credit'>): void {
  const { bill } = market.directory.requireDesk(mpid, 'member')
  if (!Number.isInteger(amount / CENT) || amount <= 0 || amount > MAX_ORDER_VALUE) {
    reject(
      'invalid_request',
      `amount must be whole cents, above 0 and at most ${formatPrice(MAX_ORDER_VALUE)}`,
      'amount',
    )
  }
  if (reason.trim() === '') reject('invalid_request', 'a credit needs a reason, which goes on the invoice', 'reason')
  if (bill.credits.length >= MAX_CREDITS_A_MONTH) {
    reject('invalid_state', `an invoice holds at most ${MAX_CREDITS_A_MONTH} credits; give this one next month`)
  }
  record(market, { type: 'credit', member: mpid, amount, reason })
}

/** A month's port fee is the one in force on its first day. */
function portLines(market: Market, desk: Desk, kind: 'order_entry' | 'bulk_quoting'): InvoiceLine[] {
  const portIds = billedPorts(market, desk, kind)
  if (portIds.length === 0) return []
  const { amount, waivedForQip } = feesOn(market.fees, market.month)[`${kind}_port`]
  const waived = waivedForQip && desk.member.qipMarketMaker
  return [
    line(`${kind}_port`, { qty: portIds.length, exact: waived ? 0 : amount * portIds.length }, { portIds, waived }),
  ]
}

function dropLines(market: Market, desk: Desk): InvoiceLine[] {
  const portIds = billedPorts(market, desk, 'clearing_drop')
  const { reported, reportedLate } = desk.bill
  if (portIds.length === 0) return reportedLate.qty === 0 ? [] : [line('clearing_drop', reportedLate)]
  return [
    line(
      'clearing_drop',
      { qty: reported.qty + reportedLate.qty, exact: reported.exact + reportedLate.exact },
      { portIds },
    ),
  ]
}

function billedPorts({ directory }: Market, { bill }: Desk, kind: PortKind): number[] {
  return bill.portIds.filter((id) => directory.ports[id - 1]?.kind === kind).sort((a, b) => a - b)
}

function line(kind: InvoiceLine['kind'], { qty, exact }: Sum, details: Partial<InvoiceLine> = {}): InvoiceLine {
  return {
    kind,
    qty,
    exact,
    amount: toCents(exact),
    portIds: [],
    tradeIds: [],
    waived: false,
    reason: null,
    ...details,
  }
}

function toCents(exact: Money): Money {
  const size = divideHalfUp(BigInt(Math.abs(exact)), 1n, CENT)
  return exact < 0 && size > 0 ? -size : size
}
