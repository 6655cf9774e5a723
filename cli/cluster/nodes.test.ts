import { once } from 'node:events'
import { connect } from 'node:net'
import { fileURLToPath } from 'node:url'
import t from 'tap'
import { WebSocket } from 'ws'
import { READS_BY_POST, READS_OF_THE_LEADER } from '../../api/cluster/doors.js'
import { contract } from '../../api/wire/contract.js'
import { unwrap } from '../../client/index.js'
import { JournalWriter } from '../../prisma/nats/journal-writer.js'
import { queryOnce } from '../../prisma/postgres/local-postgres.js'
import {
  addPort,
  bluntClient,
  EMPTY_SANDBOX,
  furnish,
  hashesOf,
  limitOrder,
  NEEDS_SERVERS,
  openStores,
  patientClient,
  patientStream,
  prepareCluster,
  startServers,
  until,
} from './test-cluster.js'

const OTHER_RELEASE = fileURLToPath(new URL('./test-other-release.js', import.meta.url))
const DEAF_NODE = fileURLToPath(new URL('./test-deaf-node.js', import.meta.url))
const ALL = [0, 1, 2]
const TRY_AGAIN = 1013

t.test('the operations that are routed by name exist', async (t) => {
  t.same(
    [...READS_BY_POST, ...READS_OF_THE_LEADER].filter((id) => !contract().operations.has(id)),
    [],
  )
})

t.test('any node will do for a client', NEEDS_SERVERS, async (t) => {
  const cluster = await prepareCluster(t, await startServers(t), { flags: EMPTY_SANDBOX })
  await cluster.startAll()
  const stores = await openStores(t, cluster.journal)
  const admin = patientClient(cluster.urls, cluster.adminToken)
  const key = await furnish(admin)
  const trader = patientClient(cluster.urls, key)
  const on = (node, as = key) => patientClient(cluster.urlOf(node), as)
  const orderOf = (id) => unwrap(trader.GET('/v1/orders/{id}', { params: { path: { id } } }))
  const endOf = (id) => until(`order ${id} was canceled`, async () => (await orderOf(id)).cancel_reason)
  const roles = async () => {
    for (const node of ALL) await until(`node ${node} was ready`, () => cluster.roleOf(node))
    const leader = await cluster.leader()
    return [leader, ...ALL.filter((node) => node !== leader)]
  }

  /** The node that runs another release. */
  let odd

  /** A socket that is never replaced, with one order that its loss cancels. */
  async function guardedOrder(t, node) {
    const socket = new WebSocket(`${cluster.urlOf(node).replace('http', 'ws')}/v1/stream`)
    t.teardown(() => socket.terminate())
    const closed = once(socket, 'close')
    await once(socket, 'open')
    const answers = []
    socket.on('message', (frame) => answers.push(JSON.parse(String(frame))))
    const ask = (request) =>
      until('the socket was served', async () => {
        const id = String(Math.random())
        socket.send(JSON.stringify({ id, ...request }))
        return (await until('it answered', () => answers.find((answer) => answer.id === id))).data
      })
    await ask({ op: 'auth', key, cancel_on_disconnect: true })
    return { socket, closed, id: (await ask({ op: 'submit', data: limitOrder('buy', '9.50') })).id }
  }

  await t.test('three nodes that start at once found one venue', async (t) => {
    const { data } = await unwrap(admin.GET('/v1/admin/operators'))
    t.equal(data.length, 1)
    const [leader, follower] = await roles()
    t.match(await unwrap(on(leader).GET('/readyz')), { role: 'leader', node: `node-${leader + 1}`, lag: 0 })
    t.match(await unwrap(on(follower).GET('/readyz')), { role: 'follower', node: `node-${follower + 1}`, lag: Number })
    const metrics = await fetch(`${cluster.urlOf(follower)}/metrics`, {
      headers: { authorization: `Bearer ${cluster.adminToken}` },
    })
    t.equal(metrics.status, 200)
  })

  await t.test('a node that is behind waits for a write before it reads, syncs or checks a key', async (t) => {
    const [leader, behind] = await roles()
    await cluster.nodes[behind].end()
    await cluster.start(behind, DEAF_NODE)
    const body = limitOrder('buy', '9.01')
    const stream = patientStream(t, { url: cluster.urlOf(behind), key })
    const heard = new Set()
    await stream.subscribe('orders', {}, ({ order }) => heard.add(order.id))
    for (let round = 0; round < 3; round++) {
      const path = { id: (await unwrap(on(leader).POST('/v1/orders', { body }))).id }
      const read = await on(behind).GET('/v1/symbols/{symbol}/book', { params: { path: { symbol: 'XYZ' } } })
      t.same(read.data.bids, [['9.01', 100]])

      await unwrap(on(behind).DELETE('/v1/orders/{id}', { params: { path } }))
      const { id } = await unwrap(on(leader).POST('/v1/orders', { body: { ...body, time_in_force: 'ioc' } }))
      await stream.sync()
      t.ok(heard.has(id))

      const port = await addPort(on(leader, cluster.adminToken), 'ABCD')
      const sent = await on(behind, port.key).POST('/v1/orders', { body: { ...body, time_in_force: 'ioc' } })
      t.equal(sent.response.status, 201)
    }
  })

  await t.test("a command is passed on whole, under its caller's authority", async (t) => {
    const [leader, one, other] = await roles()
    const request = { body: limitOrder('buy', '9.03'), headers: { 'idempotency-key': 'once' } }
    const first = await unwrap(on(one).POST('/v1/orders', request))
    for (const node of [other, leader]) t.same(await unwrap(on(node).POST('/v1/orders', request)), first)
    t.equal((await on(one).POST('/v1/admin/members', { body: { mpid: 'EFGH' } })).response.status, 403)
    t.equal((await on(one, 'unknown').POST('/v1/orders', request)).response.status, 401)
    t.match((await on(one).POST('/v1/orders', { body: limitOrder('buy', '9.005') })).error, { field: 'limit_price' })

    const signedIn = await on(one).POST('/v1/admin/session', { body: { token: cluster.adminToken } })
    const [cookie] = signedIn.response.headers.get('set-cookie').split(';')
    const session = await fetch(`${cluster.urlOf(other)}/v1/admin/members`, { headers: { cookie } })
    t.equal(session.status, 200, 'a session holds on every node')
  })

  await t.test('feeds have the same messages and numbers on every node', async (t) => {
    const heard = ALL.map(() => [])
    const streams = ALL.map((node) => patientStream(t, { url: cluster.urlOf(node), key }))
    for (const [node, stream] of streams.entries()) {
      const note = (message) => heard[node].push(message)
      for (const channel of ['book', 'quotes', 'trades']) await stream.subscribe(channel, { symbols: ['XYZ'] }, note)
      await stream.subscribe('orders', {}, note)
    }
    for (const node of ALL) {
      await unwrap(on(node).POST('/v1/orders', { body: limitOrder('sell', '10.00') }))
      await streams[node].submit(limitOrder('buy', '10.00'))
    }
    await Promise.all(streams.map((stream) => stream.sync()))
    t.equal(heard[0].filter(({ channel }) => channel === 'trades').length, ALL.length)
    for (const messages of heard.slice(1)) t.same(messages, heard[0])
  })

  await t.test("a port's rate limit holds across the nodes", async (t) => {
    const port = await addPort(admin, 'ABCD')
    await unwrap(admin.PATCH('/v1/admin/ports/{id}', { params: { path: { id: port.id } }, body: { rate_limit: 1 } }))
    const post = (node) =>
      bluntClient(cluster.urlOf(node), port.key).POST('/v1/orders', { body: limitOrder('buy', '9.04') })
    // Each node's own bucket is full at its first request, so only the leader's can refuse one of these.
    const statuses = (await Promise.all(ALL.map(post))).map(({ response }) => response.status)
    t.ok(statuses.includes(429), String(statuses))
  })

  await t.test("a connection's loss cancels its own orders, whichever node it was on", async (t) => {
    const [leader, one, other] = await roles()
    const guarded = []
    for (const node of [leader, one, other, other]) guarded.push(await guardedOrder(t, node))
    const reasons = () => Promise.all(guarded.map(async ({ id }) => (await orderOf(id)).cancel_reason))
    guarded[2].socket.terminate()
    const reason = await endOf(guarded[2].id)
    t.same(await reasons(), [null, null, reason, null])

    cluster.nodes[one].signal('SIGSTOP')
    await until('the leader canceled for the silent node', async () => {
      return (await unwrap(on(leader).GET('/v1/orders/{id}', { params: { path: { id: guarded[1].id } } })))
        .cancel_reason
    })
    cluster.nodes[one].signal('SIGCONT')
    t.equal((await guarded[1].closed)[0], TRY_AGAIN, 'and the node, once woken, closes that connection')
    t.same(await reasons(), [null, reason, reason, null])
  })

  await t.test('an idle cluster gets over the fence of a node that never leads, and an emptied database', async (t) => {
    const [, follower] = await roles()
    await stores.journal.readOn()
    const { term } = await JournalWriter.fence(stores.journal, { name: 'woken' })
    await until('a new term began', () => stores.journal.readOn().then(() => stores.journal.mark.term > term))
    const trades = () => unwrap(on(follower, cluster.adminToken).GET('/v1/admin/trades'))
    const before = await trades()
    await queryOnce(cluster.ledger, 'DROP SCHEMA public CASCADE; CREATE SCHEMA public')
    t.same(await trades(), before)
  })

  await t.test('a leader that is stopped hands over without waiting for a slow client', async (t) => {
    const [leader, ...others] = await roles()
    const { hostname, host, port } = new URL(cluster.urlOf(leader))
    const slow = connect(Number(port), hostname).on('error', () => undefined)
    t.teardown(() => slow.destroy())
    const head = `Host: ${host}\r\nAuthorization: Bearer ${key}\r\nContent-Type: application/json\r\nContent-Length: 2`
    slow.write(`POST /v1/orders HTTP/1.1\r\n${head}\r\nExpect: 100-continue\r\n\r\n`)
    await once(slow, 'data')
    const ended = cluster.nodes[leader].end('SIGTERM')
    await until('it gave up the lease', async () => (await stores.lease.read()).holder?.node !== `node-${leader + 1}`)
    t.equal(slow.readyState, 'open')
    await cluster.leader(others)
    slow.destroy()
    await ended
    t.equal(cluster.nodes[leader].status, 0)
    await cluster.start(leader)
  })

  await t.test(
    'a change of leader cancels for all such connections, and starts the dead-man switches anew',
    async (t) => {
      const [leader, follower] = await roles()
      const guarded = await guardedOrder(t, follower)
      const plain = await unwrap(trader.POST('/v1/orders', { body: limitOrder('buy', '9.05') }))
      const { key: watched } = await addPort(admin, 'ABCD')
      const armed = await unwrap(on(follower, watched).POST('/v1/orders', { body: limitOrder('buy', '9.06') }))
      await unwrap(on(follower, watched).PUT('/v1/dead-man-switch', { body: { timeout_ms: 4_000 } }))
      await cluster.nodes[leader].end()

      t.equal((await guarded.closed)[0], TRY_AGAIN)
      t.equal(await endOf(guarded.id), 'disconnect')
      t.match(await endOf(armed.id), /dead_man/)
      t.equal((await orderOf(plain.id)).status, 'new')
      odd = leader
      await cluster.start(odd, OTHER_RELEASE)
    },
  )

  await t.test('a node that decides differently stands aside, and leads only as the last', async (t) => {
    const [leader] = await roles()
    const hashes = await hashesOf(stores, ALL.length)
    t.ok(hashes.ok, 'so far it agrees', { hashes })
    const disliked = await unwrap(on(leader).POST('/v1/orders', { body: limitOrder('buy', '9.07', { qty: 700 }) }))
    const oddClient = bluntClient(cluster.urlOf(odd), key)
    await until('it said why it is not ready', async () => {
      return /decides differently.*dislikes 700/.test((await oddClient.GET('/readyz')).error?.detail)
    })
    t.equal((await oddClient.POST('/v1/orders', { body: limitOrder('buy', '9.08') })).response.status, 503)

    await Promise.all(ALL.filter((node) => node !== odd).map((node) => cluster.nodes[node].end()))
    t.equal(await cluster.leader([odd]), odd)
    t.match(await orderOf(disliked.id), { qty: 700, status: 'canceled', cancel_reason: 'restart' }, 'the record stands')
    await cluster.start(leader)
    t.equal((await unwrap(on(leader).POST('/v1/orders', { body: limitOrder('buy', '9.09') }))).status, 'new')
    const after = await hashesOf(stores, 2)
    t.ok(after.ok, 'and the other release follows from there', { after })
  })
})
