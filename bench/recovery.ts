import { cp, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { newKey } from '../api/auth/keys.js'
import { addTrader, call, MAIN, spawnServer } from '../cli/serve/test-process.js'
import { readFolder } from '../prisma/journal/folder-reader.js'
import { SNAPSHOTS } from '../prisma/journal/layout.js'
import { decodeRecords } from '../prisma/journal/record-codec.js'
import { SnapshotFiles } from '../prisma/journal/snapshot-files.js'
import { expectSame, type Measured, median } from './measure.js'
import { awaitLedger } from './socket/contenders.js'
import { SocketLoad } from './socket/load.js'

const ORDERS = 1_000_000
const FURTHER_ORDERS = 5_000
const STARTS = 3
const NEXT_ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '18.80' }

const adminToken = newKey()

function serve(data: string) {
  return spawnServer([MAIN, 'serve', '--data', data, '--port', '0', '--empty'], { CURBSTONE_ADMIN_TOKEN: adminToken })
}

/**
 * A million orders through the socket, `kill -9`, and the time from launching the process again until it has answered
 * an order. It is also measured after the worst kill that the schedule allows, just before the next snapshot is complete.
 */
export async function recovery(): Promise<Measured> {
  const scratch = await mkdtemp(join(tmpdir(), 'curbstone-bench-'))
  try {
    const [atMillion, atWorst] = [join(scratch, 'million'), join(scratch, 'worst')]
    const entry = await enter(atMillion)
    await cp(atMillion, atWorst, { recursive: true })
    const worst = await goOnToSnapshot(atWorst, entry)
    await dropNewestSnapshot(atWorst)
    const seconds = await medianStart(atMillion, entry)
    const worstSeconds = await medianStart(atWorst, worst)
    const notes = {
      entry_seconds: entry.seconds,
      recovery_seconds: seconds,
      records_replayed: await tailOf(atMillion),
      records_replayed_after_the_worst_kill: await tailOf(atWorst),
      ratio_after_the_worst_kill: entry.seconds / worstSeconds,
    }
    return { ours: ORDERS / seconds, baseline: ORDERS / entry.seconds, notes }
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
}

/** What a killed venue must come back with. */
interface Left {
  readonly key: string
  readonly orders: number
  readonly book: unknown
}

async function enter(data: string): Promise<Left & { readonly seconds: number }> {
  const server = serve(data)
  try {
    const { url } = await server.listening
    const key = await addTrader(url, adminToken, 'XYZ', '18.86')
    const startMs = performance.now()
    await awaitLedger(url, adminToken, await new SocketLoad({ url, key }).run({ orders: ORDERS }))
    return { key, orders: ORDERS, seconds: (performance.now() - startMs) / 1_000, book: await bookOf(url) }
  } finally {
    await server.stop('SIGKILL')
  }
}

/** These further orders only lengthen the tail: they count against the recovery, and not for the entry. */
async function goOnToSnapshot(data: string, { key, orders }: Left): Promise<Left> {
  const snapshots = new SnapshotFiles(join(data, SNAPSHOTS))
  const [latest] = await snapshots.positions()
  const server = serve(data)
  try {
    const { url } = await server.listening
    const load = new SocketLoad({ url, key })
    load.sent = load.answered = orders
    while ((await snapshots.positions())[0] === latest) await load.run({ orders: FURTHER_ORDERS })
    return { key, orders: load.sent, book: await bookOf(url) }
  } finally {
    await server.stop('SIGKILL')
  }
}

async function medianStart(killed: string, { key, orders, book }: Left): Promise<number> {
  const data = `${killed}-started`
  const starts: number[] = []
  while (starts.length < STARTS) {
    await cp(killed, data, { recursive: true })
    starts.push(await secondsToTrade(data, key, orders, book))
    await rm(data, { recursive: true })
  }
  return median(starts)
}

/** As if the kill had come a moment before it was complete. */
async function dropNewestSnapshot(data: string): Promise<void> {
  const snapshots = new SnapshotFiles(join(data, SNAPSHOTS))
  const [newest = 0] = await snapshots.positions()
  await snapshots.discard(newest)
}

/** The records after the newest snapshot. */
async function tailOf(data: string): Promise<number> {
  const [before = 0] = await new SnapshotFiles(join(data, SNAPSHOTS)).positions()
  const { journal, close } = await readFolder(data)
  let records = 0
  for await (const { body } of journal.read(before)) records += decodeRecords(body).length
  await close()
  return records
}

async function secondsToTrade(data: string, key: string, orders: number, book: unknown): Promise<number> {
  const startMs = performance.now()
  const server = serve(data)
  try {
    const { url } = await server.listening
    expectSame('The book after the restart', await bookOf(url), book)
    const { body } = await call<{ id: string }>(`${url}/v1/orders`, key, NEXT_ORDER)
    const seconds = (performance.now() - startMs) / 1_000
    expectSame("The next order's id", body.id, String(orders + 1))
    return seconds
  } finally {
    await server.stop('SIGKILL')
  }
}

async function bookOf(url: string): Promise<unknown> {
  const { body } = await call<{ seq: number; bids: unknown; asks: unknown }>(`${url}/v1/symbols/XYZ/book`, adminToken)
  return [body.seq, body.bids, body.asks]
}
