import t from 'tap'
import { unwrap } from '../../client/index.js'
import { decodeEvents } from '../../prisma/journal/record-codec.js'
import { StreamJournal } from '../../prisma/nats/stream-journal.js'
import {
  bluntClient,
  EMPTY_SANDBOX,
  furnish,
  hashesOf,
  limitOrder,
  NEEDS_SERVERS,
  openStores,
  patientClient,
  prepareCluster,
  startServers,
  until,
} from './test-cluster.js'
import { Load } from './test-load.js'

const ALL = [0, 1, 2]
const allBut = (one) => ALL.filter((other) => other !== one)

t.test('a cluster under load, through every fault', NEEDS_SERVERS, async (t) => {
  const servers = await startServers(t)
  const { nats, postgres } = servers
  const cluster = await prepareCluster(t, servers, { flags: EMPTY_SANDBOX })
  await cluster.startAll()
  const stores = await openStores(t, cluster.journal)
  const key = await furnish(patientClient(cluster.urls, cluster.adminToken))
  const load = await Load.start(t, cluster, key)
  const allReady = () => Promise.all(ALL.map((node) => until(`node ${node} was ready`, () => cluster.roleOf(node))))
  const post = (node, id) =>
    bluntClient(cluster.urlOf(node), key).POST('/v1/orders', {
      body: limitOrder('buy', '9.90', { client_order_id: id }),
    })
  const journalInfo = () => stores.broker.manager.streams.info(stores.journal.stream.name).catch(() => undefined)
  /** The client order ids that got 503, which promises that nothing was done. */
  const refused = []
  await load.goesOn()

  await t.test('the leader is killed', async (t) => {
    const old = await cluster.leader()
    await cluster.nodes[old].end()
    t.not(await cluster.leader(allBut(old)), old)
    await load.goesOn()
    await cluster.start(old)
    await load.goesOn()
    t.same(load.faults, [])
  })

  await t.test('the leader is frozen, and woken after another has taken over', async (t) => {
    await allReady()
    const old = await cluster.leader()
    cluster.nodes[old].signal('SIGSTOP')
    const next = await cluster.leader(allBut(old))
    const body = limitOrder('buy', '9.91')
    const unseen = await unwrap(patientClient(cluster.urlOf(next), key).POST('/v1/orders', { body }))
    load.acknowledged.push(unseen)

    // These wait in its socket, and are the first that it sees, still believing that it leads.
    const sleeper = bluntClient(cluster.urlOf(old), key)
    const path = { id: unseen.id }
    const asked = [sleeper.GET('/v1/orders/{id}', { params: { path } }), post(old, 'to-the-sleeper')]
    await load.goesOn(10)
    cluster.nodes[old].signal('SIGCONT')
    const [read, command] = await Promise.all(asked)
    t.match(String(read.response.status), /^(200|503)$/, 'it does not deny an order that it missed')
    t.match(String(command.response.status), /^(201|503|504)$/)
    if (command.response.status === 503) refused.push('to-the-sleeper')
    else {
      const body = limitOrder('buy', '9.90', { client_order_id: 'to-the-sleeper' })
      const settled = await unwrap(patientClient(cluster.urls, key).POST('/v1/orders', { body }))
      t.equal(command.data?.id ?? settled.id, settled.id)
      load.acknowledged.push(settled)
    }

    await until('it followed', async () => (await cluster.roleOf(old)) === 'follower')
    t.ok(cluster.nodes[old].isRunning, 'in the same process')
    await load.goesOn()
    t.same(load.faults, [])
  })

  await t.test("the NATS server that leads the journal's stream is killed", async (t) => {
    const server = nats.serverNamed((await until('the stream had a leader', journalInfo)).cluster.leader)
    await nats.kill(server)
    await load.goesOn(100)
    await nats.start(server)
    await until('its replica had caught up', async () => {
      const replicas = (await journalInfo())?.cluster?.replicas
      return replicas?.length === 2 && replicas.every(({ current }) => current)
    })
    t.same(load.faults, [])
  })

  await t.test('the NATS majority is taken away', async (t) => {
    const leader = cluster.nodes[await cluster.leader()]
    const logged = leader.output.length
    await Promise.all([nats.kill(0), nats.kill(1)])
    await until('no node was ready', async () => {
      const statuses = await Promise.all(ALL.map((node) => fetch(`${cluster.urlOf(node)}/readyz`)))
      return statuses.every(({ status }) => status === 503)
    })
    for (const node of ALL) {
      const { response, error } = await post(node, `no-majority-${node}`)
      t.same([response.status, error?.code, response.headers.get('retry-after')], [503, 'unavailable', '1'])
      refused.push(`no-majority-${node}`)
    }
    await until('the leader gave up', () => leader.output.slice(logged).includes('no longer leads'))
    await Promise.all([nats.start(0), nats.start(1)])
    await allReady()
    await load.goesOn()
    t.same(load.faults, [])
  })

  await t.test('PostgreSQL is away, while the leader changes and a node starts', async (t) => {
    await postgres.crash()
    await load.goesOn()
    const old = await cluster.leader()
    await cluster.nodes[old].end('SIGTERM')
    t.equal(cluster.nodes[old].status, 0)
    await load.goesOn()
    await cluster.start(old)
    await load.goesOn()
    await postgres.start()
    t.same(load.faults, [])
  })

  await load.stop()
  await allReady()

  await t.test('nothing acknowledged is lost or doubled, on any node', async (t) => {
    const termsOf = ({ id, client_order_id, side, qty }) => `${id} ${client_order_id} ${side} ${qty}`
    const told = load.acknowledged.toSorted((a, b) => a.id - b.id)
    for (const url of cluster.urls) {
      const client = patientClient(url, key)
      const held = await allOf((cursor) =>
        client.GET('/v1/orders', { params: { query: { status: 'all', limit: 1000, cursor } } }),
      )
      t.same(held.map(termsOf), told.map(termsOf))
      t.same(
        held.filter(({ client_order_id }) => refused.includes(client_order_id)),
        [],
      )
    }
    t.ok(load.counts.freshReads > 0)
  })

  await t.test('the drop subscriber, which went from node to node, saw every record once', async (t) => {
    const client = patientClient(cluster.urls, load.dropKey)
    const records = await allOf((cursor) =>
      client.GET('/v1/clearing/records', { params: { query: { limit: 1000, cursor } } }),
    )
    await until('it had heard the last', () => load.drop.at(-1).seq >= records.length)
    t.same(
      load.drop.map(({ channel, type, ...record }) => record),
      records,
    )
    const tradeIds = new Set(records.map(({ trade_id }) => trade_id))
    const fills = load.acknowledged.flatMap(({ fills }) => fills)
    t.same(new Set(fills.map(({ trade_id }) => trade_id)), tradeIds, 'which are the trades that were acknowledged')
    t.ok(load.counts.hops >= ALL.length && records.length > 100)
  })

  await t.test('there is one history, and every node ends with the same state hash', async (t) => {
    const report = await hashesOf(stores, ALL.length)
    t.ok(report.ok, 'one leader, one hash', { report })
    await load.everyNodeHasToldAll()
    t.same(load.faults, [])
    const journaled = []
    for await (const { body } of (await StreamJournal.open(stores.journal.stream)).read(0)) {
      for (const { events } of decodeEvents(body)) journaled.push(...events.map(({ seq }) => seq))
    }
    t.ok(String(journaled) === String([...load.events.keys()]), 'the journal has just the events that were told')
  })
})

async function allOf(page) {
  const rows = []
  for (let cursor; cursor !== null; ) {
    const { data, next_cursor } = await unwrap(page(cursor))
    rows.push(...data)
    cursor = next_cursor
  }
  return rows
}
