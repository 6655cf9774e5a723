import type { Day } from '../../engine/index.js'
import type { Prisma } from '../generated/client.js'
import type { IdSpan } from './changes.js'
import type { Page } from './ledger.js'

export interface IdRange {
  readonly gte: number
  readonly lte: number
}

const ALL_IDS: IdRange = { gte: 0, lte: Number.MAX_SAFE_INTEGER }
const NO_IDS: IdRange = { gte: 1, lte: 0 }

/** Prisma would read a negative one as counting from the end. */
export function checkedLimit(limit: number): number {
  if (Number.isInteger(limit) && limit > 0) return limit
  throw new RangeError(`a limit must be a whole number above 0, not ${limit}`)
}

export function direction({ newestFirst }: Pick<Page, 'newestFirst'>): 'asc' | 'desc' {
  return newestFirst ? 'desc' : 'asc'
}

/** The arguments of `findMany` for one page of the rows that match `filter`. */
export function pageOf<Filter extends object>(page: Page, filter: Filter, within = ALL_IDS) {
  const { afterId, newestFirst } = page
  // One bound at each end: given two, SQLite may seek by the looser and then pass over every earlier page.
  const id = { ...within }
  if (afterId !== undefined && newestFirst) id.lte = Math.min(id.lte, afterId - 1)
  if (afterId !== undefined && !newestFirst) id.gte = Math.max(id.gte, Math.min(afterId + 1, ALL_IDS.lte))
  return { where: { ...filter, id }, orderBy: { id: direction(page) }, take: checkedLimit(page.limit) }
}

/** Merges rows from several pages, or from none, into the one that was asked for. */
export function cutPage<Row extends { readonly id: number }>(page: Page, rows: readonly Row[]): Row[] {
  const sign = page.newestFirst ? -1 : 1
  const { afterId = -sign * Number.POSITIVE_INFINITY } = page
  return [...new Map(rows.map((row) => [row.id, row])).values()]
    .filter(({ id }) => sign * id > sign * afterId)
    .sort((a, b) => sign * (a.id - b.id))
    .slice(0, checkedLimit(page.limit))
}

/** The ids of a run's orders or trades, or of those on some of its days. */
export async function idRange(
  prisma: Prisma.TransactionClient,
  kind: IdSpan['kind'],
  { runId, day }: { readonly runId: number; readonly day?: Day | { readonly gte: Day; readonly lte: Day } },
): Promise<IdRange> {
  const { _min, _max } = await prisma.idSpan.aggregate({
    where: { runId, kind, day },
    _min: { firstId: true },
    _max: { lastId: true },
  })
  return _min.firstId === null ? NO_IDS : { gte: Number(_min.firstId), lte: Number(_max.lastId) }
}
