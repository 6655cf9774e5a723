import { Rejection } from '../../engine/index.js'
import type { LedgerReads, Page, RunPage } from '../../prisma/ledger/ledger.js'
import type { Venue } from '../sequencer/venue.js'
import { idFromWire, LAST_TIME } from '../wire/index.js'
import { ok, type Success } from './answer.js'

const DEFAULT_LIMIT = 1_000
const ROWS_AT_ONCE = 1_000

export interface PageQuery {
  readonly limit?: number
  readonly cursor?: string
  readonly direction?: 'asc' | 'desc'
}

export interface RunQuery extends PageQuery {
  readonly run_id?: string
}

export type List<Item> = Success<{ data: Item[]; next_cursor: string | null }>

/** Asks for one row more than the page holds, which tells `listOf` whether another page follows. */
export function pageOf(query: PageQuery): Page {
  return {
    limit: (query.limit ?? DEFAULT_LIMIT) + 1,
    afterId: cursorNumber(query),
    newestFirst: query.direction === 'desc',
  }
}

export function cursorNumber({ cursor }: PageQuery): number | undefined {
  if (cursor === undefined) return undefined
  // A cursor is an id, a date or a time, and times are the largest.
  if (/^\d+$/.test(cursor) && Number(cursor) <= LAST_TIME) return Number(cursor)
  throw new Rejection('invalid_request', 'cursor must be the next_cursor of an earlier page of this list', 'cursor')
}

/** `rows` start after the cursor, and may run past the page. */
export function listOf<Row, Item>(
  rows: readonly Row[],
  query: PageQuery,
  keyOf: (row: Row) => string | number,
  toWire: (row: Row) => Item,
): List<Item> {
  const page = rows.slice(0, query.limit ?? DEFAULT_LIMIT)
  const last = page.at(-1)
  const more = rows.length > page.length && last !== undefined
  return ok({ data: page.map((row) => toWire(row)), next_cursor: more ? String(keyOf(last)) : null })
}

export const byId = (row: { readonly id: number }): number => row.id

/** A page of a whole list that the engine holds, in order of id. */
export function listById<Row extends { readonly id: number }, Item>(
  rows: readonly Row[],
  query: PageQuery,
  toWire: (row: Row) => Item,
): List<Item> {
  const after = cursorNumber(query)
  const sign = query.direction === 'desc' ? -1 : 1
  const rest = rows.filter(({ id }) => after === undefined || sign * (id - after) > 0)
  return listOf(
    rest.sort((a, b) => sign * (a.id - b.id)),
    query,
    byId,
    toWire,
  )
}

/** The same in order of a name. */
export function listByName<Row, Item>(
  rows: readonly Row[],
  query: PageQuery,
  nameOf: (row: Row) => string,
  toWire: (row: Row) => Item,
): List<Item> {
  const rest = rows.filter((row) => nameOf(row) > (query.cursor ?? ''))
  return listOf(
    rest.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1)),
    query,
    nameOf,
    toWire,
  )
}

/** The same for a list that only ever grows at its end. */
export function listInOrder<Item>(items: readonly Item[], query: PageQuery): List<Item> {
  return listById(
    items.map((item, position) => ({ id: position + 1, item })),
    query,
    ({ item }) => item,
  )
}

/** For a reader who may not see every row. It fills the page, since a short one or its cursor would give a row away. */
export async function visibleRows<Row extends { readonly id: number }>(
  page: Page,
  read: (part: Page) => Promise<Row[]>,
  isVisible: (row: Row) => boolean,
): Promise<Row[]> {
  const visible: Row[] = []
  let { afterId } = page
  while (visible.length < page.limit) {
    const rows = await read({ afterId, limit: ROWS_AT_ONCE })
    visible.push(...rows.filter(isVisible))
    if (rows.length < ROWS_AT_ONCE) break
    afterId = rows.at(-1)?.id
  }
  return visible
}

export interface RunRecords {
  readonly ledger: LedgerReads
  readonly page: RunPage
  readonly isCurrent: boolean
}

/** The ledger, up to date, and the page of the run that a query asks for. */
export async function runRecords(venue: Venue, query: RunQuery): Promise<RunRecords> {
  const current = await venue.read((views) => views.market().runId)
  const runId = query.run_id === undefined ? current : idFromWire(query.run_id, 'run', 'run_id')
  const page = { ...pageOf(query), runId }
  const ledger = await venue.ledger()
  if (runId !== current && !(await ledger.run(runId)))
    throw new Rejection('not_found', `there is no run ${runId}`, 'run_id')
  return { ledger, page, isCurrent: runId === current }
}
