import { copyFileSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { unwrap } from '../../client/index.js'
import { readFolder } from '../../prisma/journal/folder-reader.js'
import { JournalWriter } from '../../prisma/nats/journal-writer.js'
import { findProgram } from '../../prisma/nats/local-nats.js'
import { LocalProcess, sparePorts } from '../../prisma/nats/local-process.js'
import {
  hashesOf,
  NEEDS_SERVERS,
  openStores,
  patientClient,
  prepareCluster,
  startServers,
  until,
} from '../cluster/test-cluster.js'
import { readCredentials } from '../serve/credentials.js'
import { MAIN, spawnServer } from '../serve/test-process.js'
import { startVenue } from '../start-venue.js'
import { MOVED } from './moved.js'

const curbstone = (...args) => spawnServer([MAIN, ...args]).ended

t.test('flags that make no cluster are refused, without a password being shown', async (t) => {
  const data = t.testdir()
  const journal = 'nats://me:secret@127.0.0.1:1'
  const faults = [
    [['--journal', journal], /needs both --journal/],
    [['--node', 'a'], /--node names a node of a cluster/],
    [['--journal', journal, '--ledger', 'me:secret'], /The ledger's URL must be like/],
  ]
  for (const [flags, message] of faults) {
    const { status, stderr } = await curbstone('serve', '--data', data, '--port', '0', ...flags)
    t.same([status, message.test(stderr), stderr.includes('secret')], [2, true, false], stderr)
  }
  t.notOk(existsSync(join(data, 'journal.sqlite')))
})

t.test('a production venue is not moved to servers that let anybody in', NEEDS_SERVERS, async (t) => {
  const [port, routePort] = await sparePorts(2)
  const [store, route] = [t.testdir(), `nats://127.0.0.1:${routePort}`]
  const clustered = ['--name', 'open', '--cluster_name', 'open', '--cluster', route, '--routes', route]
  const listening = ['--addr', '127.0.0.1', '--port', String(port)]
  const nats = new LocalProcess(findProgram(), ['-js', '--store_dir', store, ...listening, ...clustered])
  t.teardown(() => nats.end())
  await nats.writes(/Server is ready/)
  const data = join(store, 'venue')
  await (await startVenue({ data, production: true })).close()
  const moved = await curbstone('move', '--data', data, '--journal', `nats://127.0.0.1:${port}`)
  t.match(moved, { status: 2, stderr: /lets anybody in/ })
})

t.test('a sandbox with its simulator moves into a cluster, and is copied out again', NEEDS_SERVERS, async (t) => {
  const servers = await startServers(t)
  const cluster = await prepareCluster(t, servers, { flags: ['--log-level', 'info'] })
  const { data, journal, adminToken } = cluster
  const scratch = t.testdir()
  const advance = (admin) => unwrap(admin.POST('/v1/admin/clock', { body: { advance_ms: 3_000 } }))
  const tradesOf = async (admin) =>
    (await unwrap(admin.GET('/v1/admin/trades', { params: { query: { limit: 1000 } } }))).data

  const embedded = await startVenue({ data, adminToken, empty: false })
  const before = patientClient(embedded.url, adminToken)
  await advance(before)
  const [{ key }] = (await readCredentials(join(data, 'credentials.json'))).demoKeys
  const [{ symbol }] = (await unwrap(before.GET('/v1/symbols'))).data
  const request = {
    body: { symbol, side: 'buy', qty: 100, limit_price: '1.00' },
    headers: { 'idempotency-key': 'kept' },
  }
  const resting = await unwrap(patientClient(embedded.url, key).POST('/v1/orders', request))
  const trades = await tradesOf(before)
  t.match(await curbstone('move', '--data', data, '--journal', journal), {
    status: 2,
    stderr: /in use by another server/,
  })
  await embedded.close()
  await t.rejects(cluster.start(0), /holds a venue of its own; take it into the cluster with curbstone move/)

  await t.test('a folder whose journal has lost batches that its ledger has is refused', async (t) => {
    const short = join(scratch, 'short')
    await (await startVenue({ data: short })).close()
    copyFileSync(join(data, 'ledger.sqlite'), join(short, 'ledger.sqlite'))
    const { status, stderr } = await curbstone('move', '--data', short, '--journal', `${journal}/short`)
    t.match(stderr, /The journal ends at batch \d+, but the ledger holds batch/)
    t.same([status === 0, existsSync(join(short, MOVED))], [false, false])
  })

  const stores = await openStores(t, journal)
  await t.test('a move that was cut off holds the nodes back, and takes no other folder', async (t) => {
    const folder = await readFolder(data)
    const writer = await JournalWriter.fence(stores.journal, { name: 'test', isMoving: true })
    for await (const batch of folder.journal.read(0)) if (batch.position <= 2) await writer.append(batch)
    await folder.close()

    const node = spawnServer([MAIN, 'serve', '--data', join(scratch, 'node'), '--port', '0'], {
      CURBSTONE_JOURNAL: journal,
      CURBSTONE_LEDGER: cluster.ledger,
    })
    await new Promise((resolve) => node.child.stderr.on('data', (text) => /being moved/.test(text) && resolve()))
    t.match(await node.stop(), { status: 2, stdout: /^$/, stderr: /Stopped before this node had joined/ })

    await (await startVenue({ data: join(scratch, 'other') })).close()
    const other = await curbstone('move', '--data', join(scratch, 'other'), '--journal', journal)
    t.match(other, { status: 2, stderr: /unfinished move of another data folder/ })
  })

  await t.test('run again, it finishes, with the state hash of the folder', async (t) => {
    const { state_hash } = JSON.parse((await curbstone('verify', '--data', data, '--no-ledger', '--json')).stdout)
    const moved = await curbstone('move', '--data', data, '--journal', journal, '--json')
    t.match(JSON.parse(moved.stdout), { state_hash: /^[0-9a-f]{64}$/, repeated: false })
    t.equal(JSON.parse(moved.stdout).state_hash, state_hash)
    await t.rejects(startVenue({ data }), /has moved to the cluster at nats:\/\/127/)
    const elsewhere = await curbstone('move', '--data', data, '--journal', `${journal}/second`)
    t.match(elsewhere, { status: 2, stderr: /would have two histories/ })
  })

  await Promise.all([cluster.start(0), cluster.start(1)])
  const leader = await cluster.leader([0, 1])
  const admin = patientClient(cluster.urlOf(1 - leader), adminToken)

  await t.test('the cluster has its keys, books, receipts and records', async (t) => {
    const trader = patientClient(cluster.urlOf(1 - leader), key)
    t.same(await unwrap(trader.POST('/v1/orders', request)), resting)
    t.equal((await unwrap(trader.GET('/v1/orders/{id}', { params: { path: { id: resting.id } } }))).status, 'new')
    t.ok(trades.length > 0)
    t.same((await tradesOf(admin)).slice(0, trades.length), trades)
    t.match(await curbstone('move', '--data', data, '--journal', journal), { status: 0, stdout: /^Already moved/ })
    const other = await curbstone('move', '--data', join(scratch, 'other'), '--journal', journal)
    t.match(other, { status: 2, stderr: /has a venue already/ })
    t.notOk(existsSync(join(scratch, 'other', MOVED)))
  })

  await t.test('the simulator and the clock run on whichever node leads', async (t) => {
    await advance(admin)
    const hashes = await hashesOf(stores, 2)
    t.ok(hashes.ok, 'the follower agrees', { hashes })
    const { length } = await tradesOf(admin)
    t.ok(length > trades.length)
    await cluster.nodes[leader].end('SIGTERM')
    t.equal((await unwrap(admin.GET('/v1/admin/simulator'))).running, true)
    await advance(admin)
    await until('the new leader made trades', async () => (await tradesOf(admin)).length > length)
  })

  await t.test('a copy verifies, with the state hash that the nodes have', async (t) => {
    const status = await curbstone('cluster', 'status', '--hash', '--json', '--journal', journal)
    const { nodes, hashed_position } = JSON.parse(status.stdout)
    const copy = join(scratch, 'copy')
    const copied = JSON.parse(
      (await curbstone('cluster', 'copy', '--journal', journal, '--data', copy, '--json')).stdout,
    )
    const verified = await curbstone('verify', '--data', copy, '--json')
    t.same([status.status, verified.status], [0, 0], verified.stdout)
    t.same([copied.position, JSON.parse(verified.stdout).state_hash], [hashed_position, nodes[0].state_hash])
    t.match(await curbstone('cluster', 'copy', '--journal', journal, '--data', copy), {
      status: 2,
      stderr: /not empty/,
    })
  })
})
