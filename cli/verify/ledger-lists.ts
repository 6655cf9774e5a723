// Everything that a ledger answers, as lists. Two ledgers of one journal may store it differently, but answer alike.
import { isDeepStrictEqual } from 'node:util'
import type { LedgerReads, OrderStepRecord } from '../../prisma/ledger/ledger.js'

const limit = 1_000

const BY_RUN = [
  'orders',
  'trades',
  'positions',
  'invoices',
  'feeRows',
  'notices',
  'reviews',
  'multiSymbolEvents',
  'halts',
  'auctions',
  'officialPrices',
  'bands',
  'reopenings',
  'audit',
] as const

interface List {
  readonly name: string
  rows(reads: LedgerReads): AsyncIterable<unknown>
}

/** All the rows after `start`, a page at a time. */
export async function* paged<Row>(
  page: (after: number, limit: number) => Promise<readonly Row[]>,
  keyOf: (row: Row) => number,
  start = 0,
): AsyncGenerator<Row, undefined> {
  for (let after = start; ; ) {
    const rows = await page(after, limit)
    yield* rows
    const last = rows.at(-1)
    if (rows.length < limit || last === undefined) return
    after = keyOf(last)
  }
}

export function memberEvents(
  reads: LedgerReads,
  mpid: string,
  afterSeq = 0,
): AsyncGenerator<OrderStepRecord, undefined> {
  return paged(
    (after) => reads.memberEvents(mpid, after, limit),
    ({ event }) => event.memberSeq,
    afterSeq,
  )
}

export function runs(reads: LedgerReads) {
  return paged((afterId) => reads.runs({ afterId, limit }), idOf)
}

export function idOf({ id }: { readonly id: number }): number {
  return id
}

function whole(name: string, read: (reads: LedgerReads) => Promise<readonly unknown[]>): List {
  return {
    name,
    async *rows(reads) {
      yield* await read(reads)
    },
  }
}

async function* listsOf(rebuilt: LedgerReads): AsyncIterable<List> {
  yield { name: 'runs', rows: runs }
  for (const name of ['members', 'ports', 'operators'] as const) yield whole(name, (reads) => reads[name]())
  for await (const { id: runId } of runs(rebuilt)) yield* listsOfRun(rebuilt, runId)
  for (const { mpid } of await rebuilt.members()) {
    yield { name: `order events of ${mpid}`, rows: (reads) => memberEvents(reads, mpid) }
    yield {
      name: `clearing records of ${mpid}`,
      rows: (reads) =>
        paged(
          (afterSeq) => reads.clearingRecords({ recipient: mpid, afterSeq, limit }),
          ({ seq }) => seq,
        ),
    }
  }
  yield {
    name: 'routes',
    rows: (reads) =>
      paged(
        (after) => reads.routeEvents(after, limit),
        ({ routeSeq }) => routeSeq,
      ),
  }
}

async function* listsOfRun(rebuilt: LedgerReads, runId: number): AsyncIterable<List> {
  for (const name of BY_RUN) {
    yield {
      name: `${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)} of run ${runId}`,
      rows: (reads) => paged<{ readonly id: number }>((afterId) => reads[name]({ runId, afterId, limit }), idOf),
    }
  }
  yield whole(`symbols of run ${runId}`, (reads) => reads.symbols(runId))
  for (const { symbol } of await rebuilt.symbols(runId)) {
    for (const interval of ['1s', '1m', '1d'] as const) {
      const bars = (reads: LedgerReads, from: number) => reads.bars({ runId, symbol, interval, from, limit })
      yield {
        name: `${interval} bars of ${symbol} in run ${runId}`,
        rows: (reads) =>
          paged(
            (from) => bars(reads, from),
            ({ time }) => time + 1,
          ),
      }
    }
  }
}

/** Says where the stored ledger first answers otherwise than one that was rebuilt from the journal. */
export async function firstDifference(stored: LedgerReads, rebuilt: LedgerReads): Promise<string | undefined> {
  for await (const { name, rows } of listsOf(rebuilt)) {
    const [found, wanted] = [rows(stored)[Symbol.asyncIterator](), rows(rebuilt)[Symbol.asyncIterator]()]
    for (let place = 1; ; place++) {
      const [a, b] = await Promise.all([found.next(), wanted.next()])
      if (a.done && b.done) break
      if (a.done) return `its ${name} end before row ${place}`
      if (b.done) return `its ${name} have a row too many`
      if (!isDeepStrictEqual(a.value, b.value)) return `row ${place} of its ${name} ${howOtherwise(a.value, b.value)}`
    }
  }
  return undefined
}

function howOtherwise(found: unknown, wanted: unknown, path = ''): string {
  if (typeof found === 'object' && found !== null && typeof wanted === 'object' && wanted !== null) {
    for (const [name, value] of Object.entries(wanted)) {
      const other: unknown = Reflect.get(found, name)
      if (!isDeepStrictEqual(other, value)) return howOtherwise(other, value, path ? `${path}.${name}` : name)
    }
    return 'differs'
  }
  return `has ${String(found)} for ${path}, not ${String(wanted)}`
}
