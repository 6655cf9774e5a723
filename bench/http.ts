import type { Histogram } from 'node:perf_hooks'
import { fileURLToPath } from 'node:url'
import { Load } from './http/load.js'
import { latencyNotes } from './latency.js'
import { type Measured, median } from './measure.js'
import { awaitLedger, perSecond, withContenders } from './socket/contenders.js'
import { FIXED_ORDER } from './socket/fixed-order.js'

const BARE_SERVER = fileURLToPath(new URL('./http/bare-server.js', import.meta.url))
const WARM_UP_MS = 3_000
const ROUND_MS = 3_000
const ROUNDS = 5
const OPEN_LOOP_MS = 5_000

/** Durable orders a second through `POST /v1/orders` of `curbstone serve`, against bare Fastify. */
export function http(): Promise<Measured> {
  return withContenders(async ({ url, adminToken, key, bareUrl }) => {
    const venue = new Load({ url, key, answerFor: (id) => id })
    const bare = new Load({ url: bareUrl, key, answerFor: () => FIXED_ORDER.client_order_id })
    const ledger = () => awaitLedger(url, adminToken, venue.sent)
    const round = async (ms: number) => ({
      ours: await perSecond(() => venue.run(ms), ledger),
      baseline: await perSecond(() => bare.run(ms)),
    })
    await round(WARM_UP_MS)
    const rounds = []
    while (rounds.length < ROUNDS) rounds.push(await round(ROUND_MS))
    const ours = median(rounds.map(({ ours }) => ours))
    const baseline = median(rounds.map(({ baseline }) => baseline))
    const latencies = await venue.runAt(ours / 2, OPEN_LOOP_MS)
    await ledger()
    const notes = {
      ...latencyNotes(latencies),
      p99_over_median: tailOf(latencies),
      p99_over_median_of_the_baseline: tailOf(await bare.runAt(baseline / 2, OPEN_LOOP_MS)),
    }
    return { ours, baseline, notes }
  }, BARE_SERVER)
}

function tailOf(latencies: Histogram): number {
  return latencies.percentile(99) / latencies.percentile(50)
}
