// A page of records crosses from the ledger's thread as its blocks. As objects it would cost both threads far more.
import type { ClearingQuery, ClearingRecord } from './back-office.js'
import { type BareRecord, recordsInBlock, withClientOrderId } from './clearing-blocks.js'
import { named } from './lookups.js'

export interface PackedPage {
  readonly query: ClearingQuery
  /** The first and the last may hold records that are not on the page. */
  readonly blocks: readonly Uint8Array[]
  /** One for each record on the page. */
  readonly clientOrderIds: readonly (string | null)[]
}

export function bareRecordsIn({ query, blocks }: Omit<PackedPage, 'clientOrderIds'>): BareRecord[] {
  const { recipient, afterSeq, limit } = query
  return blocks
    .flatMap((records) => recordsInBlock(recipient, records))
    .filter(({ seq }) => seq > afterSeq)
    .slice(0, limit)
}

export function unpackPage(page: PackedPage): ClearingRecord[] {
  return named(bareRecordsIn(page), page.clientOrderIds, withClientOrderId)
}
