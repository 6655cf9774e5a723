import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MAIN, spawnServer } from '../cli/serve/test-process.js'
import { type Keys, MONTH, tradeBusyMonth } from './ledger-reads/busy-month.js'
import { Line } from './ledger-reads/line.js'
import { SteadyOrders } from './ledger-reads/steady-orders.js'
import { expectSame, type Measured, median, xorshift32 } from './measure.js'

const ORDERS_PER_SECOND = 500
const PAGE = 1_000
const ROUND_MS = 2_000
const ROUNDS = 5
const INVOICE = `/v1/invoices/${MONTH}`

/**
 * Order entry's 99th percentile while one client reads, without a pause, full pages of clearing records from all over
 * the ledger and a month's invoice, against the same with no reader. Both are given as 1 / p99 in seconds.
 */
export async function ledgerReads(trades = 1_000_000): Promise<Measured> {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-bench-'))
  try {
    const keys = await tradeBusyMonth(data, trades)
    const venue = spawnServer([MAIN, 'serve', '--data', data, '--port', '0', '--empty'])
    try {
      return await measure((await venue.listening).url, keys, trades)
    } finally {
      await venue.stop()
    }
  } finally {
    await rm(data, { recursive: true })
  }
}

async function measure(url: string, keys: Keys, trades: number): Promise<Measured> {
  const [trading, drop] = [new Line(url, keys.trade), new Line(url, keys.drop)]
  try {
    const reader = new Reader(trading, drop, trades)
    await reader.check()
    const orders = new SteadyOrders(trading, ORDERS_PER_SECOND)
    await reader.during(orders.run(ROUND_MS))
    reader.pagesMs.length = reader.invoicesMs.length = 0
    const [quiet, read]: [number[][], number[][]] = [[], []]
    while (read.length < ROUNDS) {
      quiet.push(await orders.run(ROUND_MS))
      read.push(await reader.during(orders.run(ROUND_MS)))
    }
    const [quietMs, readMs] = [percentileMs(quiet, 0.99), percentileMs(read, 0.99)]
    const notes = {
      p50_ms: percentileMs(read, 0.5),
      p99_ms: readMs,
      p50_ms_without_reader: percentileMs(quiet, 0.5),
      p99_ms_without_reader: quietMs,
      page_ms: percentileMs([reader.pagesMs], 0.5),
      invoice_ms: percentileMs([reader.invoicesMs], 0.5),
      records_read_a_second: Math.round((reader.pagesMs.length * PAGE * 1_000) / (ROUNDS * ROUND_MS)),
    }
    return { ours: 1_000 / readMs, baseline: 1_000 / quietMs, notes }
  } finally {
    trading.close()
    drop.close()
  }
}

/** The median of the rounds' own percentiles. */
function percentileMs(rounds: readonly number[][], part: number): number {
  const each = rounds.map((times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * part)] ?? Number.NaN)
  return Number(median(each).toFixed(2))
}

class Reader {
  readonly pagesMs: number[] = []
  readonly invoicesMs: number[] = []
  private readonly next = xorshift32(2)

  constructor(
    private readonly trading: Line,
    private readonly drop: Line,
    private readonly trades: number,
  ) {}

  /** The ledger must hold every trade, and the invoice must be for them. */
  async check(): Promise<void> {
    const { data } = await this.drop.read<{ data: { seq: number }[] }>(pageAfter(this.trades - PAGE))
    expectSame('the last page', [data.length, data.at(-1)?.seq], [PAGE, this.trades])
    const { status, lines } = await this.trading.read<{ status: string; lines: { kind: string }[] }>(INVOICE)
    expectSame(
      'the invoice',
      [status, ...lines.map(({ kind }) => kind)],
      ['closed', 'removed', 'order_entry_port', 'clearing_drop'],
    )
  }

  async during<Result>(work: Promise<Result>): Promise<Result> {
    let isOver = false
    const read = async () => {
      while (!isOver) {
        await timed(this.pagesMs, this.drop, pageAfter(this.next() % (this.trades - PAGE)))
        await timed(this.invoicesMs, this.trading, INVOICE)
      }
    }
    const [result] = await Promise.all([
      work.finally(() => {
        isOver = true
      }),
      read(),
    ])
    return result
  }
}

function pageAfter(seq: number): string {
  return `/v1/clearing/records?after_seq=${seq}&limit=${PAGE}`
}

async function timed(timesMs: number[], line: Line, path: string): Promise<void> {
  const startMs = performance.now()
  await line.ask(path)
  timesMs.push(performance.now() - startMs)
}
