// What the ledger answers about clearing, positions and invoices.
import type { Day, DropCopy, FeeRow, Invoice, MultiSymbolEvent, Notice, Shares, Time } from '../../engine/index.js'
import type { RunPage } from './ledger.js'

/** One record of the clearing trade drop. It never changes: `trade` and `side` are as they were when it was made. */
export interface ClearingRecord extends DropCopy {
  /** Among its recipient's, from 1, without gaps, across runs. */
  readonly seq: number
  /** When the record was made. The trade's own time is in `trade`. */
  readonly time: Time
  readonly clientOrderId: string
}

export interface ClearingQuery {
  readonly recipient: string
  readonly afterSeq: number
  readonly limit: number
  /** Without it, the records of all runs. */
  readonly runId?: number
  /** The date on which the record was made. */
  readonly day?: Day
}

export interface PositionQuery extends RunPage {
  /** Without it, the positions of all members. */
  readonly member?: string
  readonly symbol?: string
  /** `null` is the fills that have no account. */
  readonly account?: string | null
}

/** The fills that stand, in one run, of a member's account in a symbol. Money is in millionths of a dollar. */
export interface Position {
  /** Pages are by this. Positions come in the order in which they were opened. */
  readonly id: number
  readonly member: string
  readonly account: string | null
  readonly symbol: string
  readonly boughtQty: Shares
  readonly soldQty: Shares
  readonly netQty: Shares
  readonly boughtValue: bigint
  readonly soldValue: bigint
  /** Negative if the rebates are more. */
  readonly fees: bigint
}

export interface InvoiceQuery extends RunPage {
  readonly member?: string
  /** Its first day. */
  readonly month?: Day
}

export interface ClosedInvoice extends Invoice {
  /** The `seq` of its event. */
  readonly id: number
}

export interface BackOfficeReads {
  /** Oldest first. */
  clearingRecords(query: ClearingQuery): Promise<ClearingRecord[]>
  /** One whose fills have all been busted or moved to another account is left out. */
  positions(query: PositionQuery): Promise<Position[]>
  /** Closed ones only. A member with nothing to be billed for in a month has none. */
  invoice(runId: number, member: string, month: Day): Promise<ClosedInvoice | undefined>
  invoices(query: InvoiceQuery): Promise<ClosedInvoice[]>
  /** The rows that were added in a run. The whole schedule is the engine's. */
  feeRows(page: RunPage): Promise<FeeRow[]>
  /** Those that were published in a run. No draft is kept. */
  notices(page: RunPage): Promise<Notice[]>
  multiSymbolEvent(id: number): Promise<MultiSymbolEvent | undefined>
  multiSymbolEvents(page: RunPage): Promise<MultiSymbolEvent[]>
}
