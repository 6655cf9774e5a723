import { setTimeout as sleep } from 'node:timers/promises'
import { LocalCluster, LocalServers } from '../cli/cluster/local-cluster.js'
import { addTrader, call } from '../cli/serve/test-process.js'
import { engineMicros, KNOWS_THREAD_TIME } from './cluster/engine-time.js'
import { type Measured, median } from './measure.js'
import { awaitLedger, type Contenders, perSecond, withContenders } from './socket/contenders.js'
import { SocketLoad } from './socket/load.js'

const WARM_UP_MS = 2_000
/** Long, since each ends with a wait for the ledger during which the cluster is mostly idle. */
const ROUND_MS = 3_000
const ROUNDS = 3
const LOAD_BEFORE_DEATH_MS = 500
const PROBE_MS = 20

/**
 * Durable orders a second through the socket of a cluster's leader, against an embedded venue's; then how long trading
 * stops when a leader is killed. All of the cluster's seven servers share this machine with the load.
 */
export async function cluster(): Promise<Measured> {
  const servers = await LocalServers.start()
  try {
    const nodes = await LocalCluster.prepare(servers, { flags: ['--empty'] })
    try {
      await nodes.startAll()
      return await withContenders((embedded) => contest(nodes, embedded))
    } finally {
      await nodes.close()
    }
  } finally {
    await servers.close()
  }
}

async function contest(nodes: LocalCluster, embedded: Contenders): Promise<Measured> {
  const leader = await nodes.leader()
  const key = await addTrader(nodes.urlOf(leader), nodes.adminToken, 'XYZ', '18.86')
  const target = { url: nodes.urlOf(leader), key }
  const ours = new SocketLoad(target)
  const theirs = new SocketLoad(embedded)
  // A read on a node waits for that node too, so a follower that falls behind lowers the figure as the ledger does.
  const everyNode = async () => {
    await Promise.all(nodes.urls.map((url) => awaitLedger(url, nodes.adminToken, ours.sent)))
  }
  const ofCluster = (durationMs: number) => perSecond(() => ours.run({ durationMs }), everyNode)
  const ofEmbedded = (durationMs: number) =>
    perSecond(
      () => theirs.run({ durationMs }),
      () => awaitLedger(embedded.url, embedded.adminToken, theirs.sent),
    )
  await ofCluster(WARM_UP_MS)
  await ofEmbedded(WARM_UP_MS)
  const follower = (leader + 1) % nodes.urls.length
  const meters = [leader, follower].map((node) => microsAnOrder(nodes.nodes[node]?.pid, ours))
  const rounds = []
  while (rounds.length < ROUNDS) rounds.push({ ours: await ofCluster(ROUND_MS), baseline: await ofEmbedded(ROUND_MS) })
  const [onLeader = 0, onFollower = 0] = meters.map((read) => read())
  target.url = nodes.urlOf(follower)
  const throughFollower = await ofCluster(ROUND_MS)
  const first = await failoverMs(nodes, key, ours)
  const second = await failoverMs(nodes, key)
  return {
    ours: median(rounds.map(({ ours }) => ours)),
    baseline: median(rounds.map(({ baseline }) => baseline)),
    notes: {
      per_second_through_a_follower: Math.round(throughFollower),
      ...(KNOWS_THREAD_TIME && { leader_thread_us_an_order: onLeader, follower_thread_us_an_order: onFollower }),
      ms_to_resume_under_load: first,
      ms_to_resume_on_the_last_node: second,
    },
  }
}

/** Counts from now until the function returned is called. */
function microsAnOrder(pid: number | undefined, load: SocketLoad): () => number {
  const [micros, orders] = [engineMicros(pid), load.sent]
  return () => Math.round((engineMicros(pid) - micros) / (load.sent - orders))
}

/** From the leader's SIGKILL to the first order that another node acknowledges. */
async function failoverMs(nodes: LocalCluster, key: string, load?: SocketLoad): Promise<number> {
  const leader = await nodes.leader()
  const survivor = nodes.urls.find((_, node) => node !== leader && nodes.nodes[node]?.isRunning)
  // It ends at its first answer of `outcome_unknown`.
  const loaded = load?.run({ durationMs: 2 * LOAD_BEFORE_DEATH_MS }).catch(() => undefined)
  await sleep(LOAD_BEFORE_DEATH_MS)
  const diedAtMs = performance.now()
  await nodes.nodes[leader]?.end()
  for (;;) {
    const order = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '18.80' }
    const { status, body } = await call(`${survivor}/v1/orders`, key, order)
    if (status === 201) break
    if (status !== 503 && status !== 504) throw new Error(`An order was answered ${status} ${JSON.stringify(body)}`)
    await sleep(PROBE_MS)
  }
  const resumedMs = Math.round(performance.now() - diedAtMs)
  await loaded
  return resumedMs
}
