import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { newKey } from '../api/auth/keys.js'
import { addTrader, call, MAIN, spawnServer } from '../cli/serve/test-process.js'
import { Load } from './http/load.js'
import { type Measured, median } from './measure.js'

const BARE_SERVER = fileURLToPath(new URL('./http/bare-server.js', import.meta.url))
const WARM_UP_MS = 3_000
const ROUND_MS = 4_000
const ROUNDS = 5

/** Durable orders a second through `POST /v1/orders` of `curbstone serve`, against bare Fastify. */
export async function http(): Promise<Measured> {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-bench-'))
  const adminToken = newKey()
  const venue = spawnServer([MAIN, 'serve', '--data', data, '--port', '0', '--empty'], {
    CURBSTONE_ADMIN_TOKEN: adminToken,
  })
  const bare = spawnServer([BARE_SERVER])
  try {
    const { url } = await venue.listening
    const key = await addTrader(url, adminToken, 'XYZ', '18.86')
    const ours = new Load({ url, key, answerFor: (id) => id })
    const baseline = new Load({ url: (await bare.listening).url, key, answerFor: () => 'fixed' })
    const round = async (ms: number) => ({
      ours: await perSecond(ours, ms, () => awaitLedger(url, adminToken, ours.sent)),
      baseline: await perSecond(baseline, ms),
    })
    await round(WARM_UP_MS)
    const rounds = []
    while (rounds.length < ROUNDS) rounds.push(await round(ROUND_MS))
    return { ours: median(rounds.map(({ ours }) => ours)), baseline: median(rounds.map(({ baseline }) => baseline)) }
  } finally {
    await Promise.all([venue.stop(), bare.stop()])
    await rm(data, { recursive: true })
  }
}

async function perSecond(load: Load, durationMs: number, finish?: () => Promise<void>): Promise<number> {
  const startMs = performance.now()
  const orders = await load.run(durationMs)
  await finish?.()
  return (orders * 1_000) / (performance.now() - startMs)
}

/** A round's time runs until the ledger has its last order, so a ledger that falls behind lowers the figure. */
async function awaitLedger(url: string, adminToken: string, orders: number): Promise<void> {
  const newest = `${url}/v1/admin/orders?status=all&direction=desc&limit=1`
  const { status, body } = await call<{ data: { id: string }[] }>(newest, adminToken)
  if (status !== 200 || body.data[0]?.id !== String(orders)) {
    throw new Error(`After ${orders} orders the ledger answered ${status} ${JSON.stringify(body)}`)
  }
}
