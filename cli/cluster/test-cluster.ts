import { setTimeout as sleep } from 'node:timers/promises'
import type { Test } from 'tap'
import {
  createRestClient,
  type RestClient,
  type Schemas,
  Stream,
  type StreamOptions,
  unwrap,
} from '../../client/index.js'
import { parseNatsAddress } from '../../prisma/nats/address.js'
import { type ClusterStores, openClusterStores } from '../../prisma/nats/cluster-stores.js'
import { LocalCluster, type LocalClusterOptions, LocalServers, missingPrograms } from './local-cluster.js'
import { type ClusterReport, reportOn } from './status.js'

/** Only there to end a test that hangs. */
export const PATIENCE_MS = 90_000
const LOOK_MS = 50

const missing = missingPrograms()
export const NEEDS_SERVERS = { skip: missing.length > 0 && `not installed: ${missing.join(', ')}` }

export const EMPTY_SANDBOX = ['--empty', '--clock', 'manual', '--log-level', 'info']

export async function startServers(t: Test): Promise<LocalServers> {
  const servers = await LocalServers.start()
  t.teardown(() => servers.close())
  return servers
}

/** If the test fails, what the nodes wrote is shown. */
export async function prepareCluster(t: Test, servers: LocalServers, options: LocalClusterOptions) {
  const cluster = await LocalCluster.prepare(servers, options)
  t.teardown(async () => {
    if (!t.passing()) for (const node of cluster.nodes) t.comment(node?.output.slice(-4_000))
    await cluster.close()
  })
  return cluster
}

export async function openStores(t: Test, journal: string): Promise<ClusterStores> {
  const stores = await openClusterStores(parseNatsAddress(journal), {
    name: 'test',
    create: true,
    log: () => undefined,
  })
  t.teardown(() => stores.broker.close())
  return stores
}

/** Resolves with the first truthy value of `look`. Processes of their own keep the world's time, so it has to poll. */
export async function until<T>(what: string, look: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = performance.now() + PATIENCE_MS
  for (;;) {
    const seen = await look()
    if (seen) return seen
    if (performance.now() > deadline) throw new Error(`It never came to pass that ${what}`)
    await sleep(LOOK_MS)
  }
}

/** A client that repeats a request until the cluster answers it. */
export function patientClient(url: string | readonly string[], key?: string): RestClient {
  return createRestClient({ url, key, retries: PATIENCE_MS / LOOK_MS, wait: () => sleep(LOOK_MS) })
}

/** A client that shows each answer as it is. */
export function bluntClient(url: string, key?: string): RestClient {
  return createRestClient({ url, key, retries: 0 })
}

export function patientStream(t: Pick<Test, 'teardown'>, options: StreamOptions): Stream {
  const stream = new Stream({ timeoutMs: PATIENCE_MS, wait: () => sleep(LOOK_MS), ...options })
  t.teardown(() => stream.close())
  return stream
}

export async function addPort(admin: RestClient, member: string, kind: Schemas['Port']['kind'] = 'order_entry') {
  return unwrap(admin.POST('/v1/admin/ports', { body: { member, kind } }))
}

/** Lists XYZ, and adds the member ABCD. Resolves with the key of its port. */
export async function furnish(admin: RestClient): Promise<string> {
  await unwrap(admin.POST('/v1/admin/symbols', { body: { symbol: 'XYZ', previous_close: '10.00' } }))
  await unwrap(admin.POST('/v1/admin/members', { body: { mpid: 'ABCD' } }))
  return (await addPort(admin, 'ABCD')).key
}

export function limitOrder(side: 'buy' | 'sell', price: string, more: Partial<Schemas['OrderRequest']> = {}) {
  return { symbol: 'XYZ', side, qty: 100, limit_price: price, ...more }
}

/** Asks until so many nodes are ready and have given their hashes, whether those agree or not. */
export function hashesOf(stores: ClusterStores, nodes: number): Promise<ClusterReport> {
  return until('every node gave its state hash', async () => {
    const report = await reportOn(stores, true).catch(() => undefined)
    return report?.nodes.length === nodes && report.nodes.every(({ state_hash }) => state_hash) ? report : undefined
  })
}
