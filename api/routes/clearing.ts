import { setTimeout as rest } from 'node:timers/promises'
import { Rejection } from '../../engine/index.js'
import type { ClearingRecord } from '../../prisma/ledger/ledger.js'
import type { Venue } from '../sequencer/venue.js'
import { schemaNamed } from '../wire/contract.js'
import { moreRowsToCsv, rowsToCsv } from '../wire/csv.js'
import { clearingRecordToWire, optionalDayFromWire, positionToWire, type QueryOf } from '../wire/index.js'
import { csvFile, found, type Written } from './answer.js'
import type { Call, Handlers } from './call.js'
import { byId, listOf, pageOf, runRecords } from './pages.js'

type RecordQuery = QueryOf<'listClearingRecords'>
type ReadRecords = (afterSeq: number, limit: number) => Promise<ClearingRecord[]>

/** Few enough that writing them out does not hold up an order, which gets its turn between two pieces. */
const RECORDS_IN_A_PIECE = 100
/** A reader that never pauses would otherwise keep this thread and the ledger's busy, and orders would wait for a core. */
const REST_BETWEEN_PIECES_MS = 3

/** Positions, and the replay of the clearing trade drop. */
export const clearingRoutes = {
  listPositions: ({ venue, member, query }) => listPositions(venue, { ...query, member }),

  listAdminPositions: ({ venue, query }) => listPositions(venue, query),

  listClearingRecords: (call) => listRecords(call, call.member),

  listAdminClearingRecords: (call) =>
    call.query.direction === 'desc' ? listNewestRecords(call) : listRecords(call, call.path.mpid),
} satisfies Partial<Handlers>

async function listPositions(venue: Venue, query: QueryOf<'listAdminPositions'>) {
  const { ledger, page } = await runRecords(venue, query)
  const { member, symbol, account } = query
  return listOf(await ledger.positions({ ...page, member, symbol, account }), query, byId, positionToWire)
}

async function listRecords(call: Pick<Call<'listClearingRecords'>, 'venue' | 'query' | 'wantsCsv'>, recipient: string) {
  const { venue, query, wantsCsv } = call
  const lastSeq = await venue.read((views) => views.dropSeq(found(views.member(recipient), `member ${recipient}`).mpid))
  const { afterId = 0, limit } = pageOf(query)
  const afterSeq = Math.min(Math.max(afterId, query.after_seq ?? 0), lastSeq)
  const read = await readerOf(venue, recipient, query)
  // The first piece is read now, while a failure can still be answered as a problem.
  if (wantsCsv && query.limit === undefined)
    return csvFile(csvPieces(await read(afterSeq, RECORDS_IN_A_PIECE), read, lastSeq))
  const records = await read(afterSeq, limit)
  const bySeq = ({ seq }: ClearingRecord) => seq
  if (wantsCsv || records.length <= RECORDS_IN_A_PIECE) return listOf(records, query, bySeq, clearingRecordToWire)
  const { data, next_cursor } = listOf(records, query, bySeq, (record) => record).body
  return { type: 'application/json', text: jsonPieces(data, next_cursor) } satisfies Written
}

/** A drop's numbers have no gaps, so a page is the window below the cursor. */
async function listNewestRecords({ venue, path: { mpid }, query }: Call<'listAdminClearingRecords'>) {
  if (query.date !== undefined || query.run_id !== undefined) {
    throw new Rejection('invalid_request', 'direction=desc cannot go with date or run_id; leave one out', 'direction')
  }
  const lastSeq = await venue.read((views) => views.dropSeq(found(views.member(mpid), `member ${mpid}`).mpid))
  const { afterId: cursor = lastSeq + 1, limit } = pageOf(query)
  const newest = Math.min(cursor - 1, lastSeq)
  const afterSeq = Math.max(newest - limit, query.after_seq ?? 0)
  const records = newest > afterSeq ? await venue.history.clearing(mpid, afterSeq, newest - afterSeq) : []
  return listOf(records.toReversed(), query, ({ seq }) => seq, clearingRecordToWire)
}

async function readerOf(venue: Venue, recipient: string, query: RecordQuery): Promise<ReadRecords> {
  const day = optionalDayFromWire(query.date, 'date')
  // A consumer that polls must not make the ledger write each time.
  if (day === undefined && query.run_id === undefined) {
    return (afterSeq, limit) => venue.history.clearing(recipient, afterSeq, limit)
  }
  const { ledger, page } = await runRecords(venue, query)
  return (afterSeq, limit) => ledger.clearingRecords({ recipient, afterSeq, limit, day, runId: page.runId })
}

/** It stops at `lastSeq`, so that the file of a busy member ends. */
async function* csvPieces(first: ClearingRecord[], read: ReadRecords, lastSeq: number): AsyncIterable<string> {
  const schema = schemaNamed('ClearingRecord')
  const rowsOf = (records: ClearingRecord[]) => records.filter(({ seq }) => seq <= lastSeq).map(clearingRecordToWire)
  yield rowsToCsv(schema, rowsOf(first))
  let last = first.at(-1)
  while (last && last.seq < lastSeq) {
    await rest(REST_BETWEEN_PIECES_MS)
    const records = await read(last.seq, RECORDS_IN_A_PIECE)
    yield moreRowsToCsv(schema, rowsOf(records))
    last = records.at(-1)
  }
}

async function* jsonPieces(records: readonly ClearingRecord[], nextCursor: string | null): AsyncIterable<string> {
  for (let start = 0; start < records.length; start += RECORDS_IN_A_PIECE) {
    await rest(REST_BETWEEN_PIECES_MS)
    const items = JSON.stringify(records.slice(start, start + RECORDS_IN_A_PIECE).map(clearingRecordToWire))
    yield (start === 0 ? '{"data":[' : ',') + items.slice(1, -1)
  }
  yield `],"next_cursor":${JSON.stringify(nextCursor)}}`
}
