// `npm run cluster`: a whole cluster on this machine, until Ctrl-C. Arguments are passed on to each node's `serve`.
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { isFree, type LocalProcess } from '../../prisma/nats/local-process.js'
import { readCredentials } from '../serve/credentials.js'
import { LocalCluster, LocalServers, missingPrograms } from './local-cluster.js'

const USUAL_PORTS = [8081, 8082, 8083]
const RESTART_MS = 10_000
const BAD_USAGE = 2

async function greeting(cluster: LocalCluster, { nats }: LocalServers): Promise<string> {
  const leader = await cluster.leader()
  const { demoKeys } = await readCredentials(`${cluster.data}/credentials.json`)
  const roleOf = (node: number) => (node === leader ? 'leader' : 'follower')
  const link = /http\S+#code=\S+/.exec(cluster.nodes[leader]?.output ?? '')?.[0]
  const facts = [
    ...cluster.urls.map((url, node) => [
      `node-${node + 1}`,
      `${url} (${roleOf(node)}, pid ${cluster.nodes[node]?.pid})`,
    ]),
    ['NATS', `pids ${nats.servers.map(({ pid }) => pid).join(', ')}`],
    ...(link ? [['Console', link]] : []),
    ['Admin token', cluster.adminToken],
    ...demoKeys.map(({ member, kind, key }) => ['Key', `${key} (${member}, ${kind})`]),
  ]
  return [
    'A Curbstone cluster is running. Any node will do for a client.',
    '',
    ...facts.map(([name, value]) => `  ${`${name}:`.padEnd(13)}${value}`),
    '',
    'See each node, and compare their state:',
    '',
    `  node dist/cli/main.js cluster status --hash --journal ${cluster.journal}`,
    '',
    'Kill the leader, and watch another take over:',
    '',
    `  kill -9 ${cluster.nodes[leader]?.pid}`,
    '',
    `A node or NATS server that ends is started again after ${RESTART_MS / 1_000} seconds. Ctrl-C stops and removes everything.`,
  ].join('\n')
}

/** Starts the process again whenever it ends. */
async function keepUp(name: string, current: () => LocalProcess | undefined, start: () => Promise<void>) {
  for (let running = current(); running; running = current()) {
    if (name.startsWith('node')) running.onOutput((text) => tell(name, text))
    await running.ended
    if (stopping.signal.aborted) return
    tell(name, 'has ended.')
    await sleep(RESTART_MS, undefined, { ref: false })
    if (stopping.signal.aborted) return
    start().catch((error) => tell(name, messageOf(error)))
    tell(name, `is starting again, with pid ${current()?.pid}.`)
  }
}

/** A node's greeting is left out: it is the same as the others'. */
function tell(name: string, text: string): void {
  if (text.includes('Curbstone is listening')) return
  for (const line of text.trimEnd().split('\n')) console.error(`${name}: ${line}`)
}

async function run(servers: LocalServers): Promise<void> {
  const ports = (await Promise.all(USUAL_PORTS.map(isFree))).every(Boolean) ? USUAL_PORTS : undefined
  const cluster = await LocalCluster.prepare(servers, {
    ports,
    flags: ['--log-level', 'info', ...process.argv.slice(2)],
  })
  try {
    await Promise.race([cluster.startAll(), stopped])
    if (stopping.signal.aborted) return
    console.log(await greeting(cluster, servers))
    for (const node of cluster.nodes.keys()) {
      void keepUp(
        `node-${node + 1}`,
        () => cluster.nodes[node],
        () => cluster.start(node),
      )
    }
    for (const server of servers.nats.servers.keys()) {
      void keepUp(
        `nats-${server + 1}`,
        () => servers.nats.servers[server],
        () => servers.nats.start(server),
      )
    }
    await stopped
  } finally {
    await cluster.close()
  }
}

const stopping = new AbortController()
const stopped = new Promise((resolve) => stopping.signal.addEventListener('abort', resolve))
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => stopping.abort())

try {
  const missing = missingPrograms()
  if (missing.length > 0)
    throw new Error(`A cluster needs more programs; on Debian: apt-get install ${missing.join(' ')}`)
  console.error('Starting three NATS servers, PostgreSQL and three nodes…')
  const servers = await LocalServers.start()
  await run(servers).finally(() => servers.close())
} catch (error) {
  console.error(`curbstone: ${messageOf(error)}`)
  process.exitCode = BAD_USAGE
}
