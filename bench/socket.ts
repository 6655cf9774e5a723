import { latencyNotes } from './latency.js'
import { type Measured, median } from './measure.js'
import { awaitLedger, perSecond, withContenders } from './socket/contenders.js'
import { FIXED_ORDER } from './socket/fixed-order.js'
import { SocketLoad } from './socket/load.js'

const WARM_UP_MS = 2_000
const ROUND_MS = 3_000
const ROUNDS = 5
const OPEN_LOOP_MS = 5_000

/** Durable orders a second through pipelined `submit` requests to `curbstone serve`, against a bare `ws` server. */
export function socket(): Promise<Measured> {
  return withContenders(async ({ url, adminToken, key, bareUrl }) => {
    const venue = new SocketLoad({ url, key })
    const bare = new SocketLoad({ url: bareUrl, key, fixedId: FIXED_ORDER.client_order_id })
    const ledger = () => awaitLedger(url, adminToken, venue.sent)
    const round = async (durationMs: number) => ({
      ours: await perSecond(() => venue.run({ durationMs }), ledger),
      baseline: await perSecond(() => bare.run({ durationMs })),
    })
    await round(WARM_UP_MS)
    const rounds = []
    while (rounds.length < ROUNDS) rounds.push(await round(ROUND_MS))
    const ours = median(rounds.map(({ ours }) => ours))
    const latencies = await venue.runAt(ours / 2, OPEN_LOOP_MS)
    await ledger()
    return { ours, baseline: median(rounds.map(({ baseline }) => baseline)), notes: latencyNotes(latencies) }
  })
}
