// The ledger's rows against the journal's events, counted here without any of the ledger's code.
import type { Event, OrderEvent, Trade } from '../../../engine/index.js'
import type { LedgerReads } from '../../../prisma/ledger/ledger.js'
import { ensureSame } from './findings.js'
import { MEMBERS, SYMBOLS } from './flow.js'
import { type JournalCopy, textOf } from './journal-copy.js'

const limit = 100_000

interface Run {
  readonly orders: Map<number, OrderEvent>
  readonly trades: Map<number, Trade>
  readonly audited: number[]
}

export async function auditLedger(reads: LedgerReads, { events, state }: JournalCopy): Promise<void> {
  for (const [runId, run] of runsIn(events)) await auditRun(reads, runId, run)
  for (const member of MEMBERS) {
    const steps = (await reads.memberEvents(member, 0, limit)).map(({ event }) => textOf(event))
    const own = events.filter((event) => event.type === 'order' && event.member === member)
    ensureSame(`the ledger's order events of ${member}`, steps, own.map(textOf))
    const records = await reads.clearingRecords({ recipient: member, afterSeq: 0, limit })
    const numbers = Array.from({ length: state.engine.views.dropSeq(member) }, (_, at) => at + 1)
    ensureSame(
      `the ledger's clearing records of ${member}`,
      records.map(({ seq }) => seq),
      numbers,
    )
  }
  const routes = events.filter((event) => 'routeSeq' in event)
  ensureSame("the ledger's routes", (await reads.routeEvents(0, limit)).map(textOf), routes.map(textOf))
}

async function auditRun(reads: LedgerReads, runId: number, run: Run): Promise<void> {
  const shares = (order: Pick<OrderEvent, 'qty' | 'filledQty' | 'canceledQty' | 'bustedQty' | 'heldQty'>) =>
    [order.qty, order.filledQty, order.canceledQty, order.bustedQty, order.heldQty].join()
  const orders = (await reads.orders({ runId, limit })).map((order) => `${order.id}: ${shares(order)}`)
  const journaled = [...run.orders].map(([id, event]) => `${id}: ${shares(event)}`)
  ensureSame("the ledger's orders", orders, journaled)

  const trades = [...run.trades.values()]
  const terms = ({ id, price, qty, status, buy, sell }: Trade) => [id, price, qty, status, buy?.fee, sell?.fee].join()
  ensureSame("the ledger's trades", (await reads.trades({ runId, limit })).map(terms), trades.map(terms))
  const audited = (await reads.audit({ runId, limit })).map(({ id }) => id)
  ensureSame("the ledger's audit log", audited, run.audited)

  // Positions and bars are running sums, and so would show a batch that was applied twice.
  const standing = trades.filter(({ status }) => status !== 'busted')
  const positions = await reads.positions({ runId, limit })
  for (const member of MEMBERS) {
    const bought = sum(positions.filter((position) => position.member === member).map(({ boughtQty }) => boughtQty))
    const fills = standing.filter(({ buy }) => buy?.member === member)
    ensureSame(`the shares that ${member} has bought`, bought, sum(fills.map(({ qty }) => qty)))
  }
  for (const symbol of SYMBOLS) {
    const bars = await reads.bars({ runId, symbol, interval: '1d', limit })
    const prints = standing.filter((trade) => trade.symbol === symbol && trade.kind !== 'routed')
    ensureSame(`the volume of ${symbol}`, sum(bars.map(({ volume }) => volume)), sum(prints.map(({ qty }) => qty)))
  }
}

function runsIn(events: readonly Event[]): Map<number, Run> {
  const runs = new Map<number, Run>()
  const newRun = (): Run => ({ orders: new Map(), trades: new Map(), audited: [] })
  let run = newRun()
  for (const event of events) {
    if (event.type === 'run') {
      run = newRun()
      runs.set(event.runId, run)
    } else if (event.type === 'order') run.orders.set(event.orderId, event)
    else if (event.type === 'audit') run.audited.push(event.seq)
    else if ('trade' in event) run.trades.set(event.trade.id, event.trade)
  }
  return runs
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}
