import { once } from 'node:events'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { expectMessages } from './test-client.js'
import { TestSandbox } from './test-sandbox.js'

const shared = await TestSandbox.open(t, startVenue)

async function openMarket(sandbox = shared) {
  await sandbox.startOver()
  await sandbox.addSymbol('XYZ')
  return { sandbox, key: await sandbox.addMember() }
}

t.test('a connection signs in with one key, by request or by header', async (t) => {
  const { sandbox, key } = await openMarket()
  const tapeKey = await sandbox.addPort('tape')
  await t.rejects(sandbox.connect('wrong'), /401/)
  const client = await sandbox.connect()
  t.match(await client.ask('auth'), { code: 'invalid_request', field: 'key' })
  t.match(await client.ask('auth', { key: 'wrong' }), { code: 'unauthorized' })
  t.match(await client.ask('auth', { key: tapeKey, cancel_on_disconnect: true }), { code: 'forbidden' })
  const signedIn = { port_id: '1', kind: 'order_entry', member: 'MPAA', cancel_on_disconnect: false }
  t.strictSame(await client.call('auth', { key }), signedIn)
  t.match(await client.ask('auth', { key: tapeKey }), { code: 'invalid_state' })
  t.strictSame(await (await sandbox.connect(key)).call('auth'), signedIn)
})

t.test('a key that is replaced or disabled, or changes role, loses its connections', async (t) => {
  const { sandbox, key } = await openMarket()
  const bystander = await sandbox.connect(key)
  let operators = 0
  const port = () => sandbox.admin('/ports', { kind: 'order_entry', member: 'MPAA' })
  const operator = () => sandbox.admin('/operators', { name: `Dana ${++operators}`, role: 'operator' })
  const changes = [
    [port, 'PATCH', '/ports/ID', { enabled: false }],
    [port, 'POST', '/ports/ID/key', {}],
    [operator, 'PATCH', '/operators/ID', { enabled: false }],
    [operator, 'PATCH', '/operators/ID', { role: 'viewer' }],
    [operator, 'POST', '/operators/ID/token', {}],
  ]
  for (const [create, method, path, body] of changes) {
    const { id, key, token } = await create()
    const client = await sandbox.connect(key ?? token)
    await client.subscribe(key ? 'orders' : 'events')
    await sandbox.rest(method, `/admin${path.replace('ID', id)}`, body)
    t.equal((await client.closed).code, 4001, `${method} ${path}`)
    t.equal(client.heard.length, 1, 'and is told nothing more')
  }
  await sandbox.rest('PATCH', `/admin/ports/${(await bystander.call('auth')).port_id}`, { name: 'Renamed' })
  t.match(await bystander.submit('buy', 100, '9.00'), { status: 'new' })
})

t.test("cancel on disconnect takes that connection's orders, and no others", async (t) => {
  const { sandbox, key } = await openMarket()
  const [lost, kept] = [await sandbox.connect(key), await sandbox.connect(key)]
  await lost.submit('buy', 100, '9.00')
  for (const client of [lost, kept]) await client.call('auth', { cancel_on_disconnect: true })
  await lost.submit('buy', 200, '9.00')
  await kept.submit('buy', 300, '9.00')
  await kept.subscribe('orders')
  lost.socket.terminate()
  await once(kept.socket, 'message')
  expectMessages(t, await kept.news(), [{ type: 'canceled', qty: 200, order: { cancel_reason: 'disconnect' } }])
  t.same((await sandbox.rest('GET', '/symbols/XYZ/book')).bids, [['9.00', 400]])
})

t.test('a shutdown cancels, says so, and closes cleanly', async (t) => {
  const { sandbox, key } = await openMarket(await TestSandbox.open(t, startVenue))
  const [trader, watcher] = [await sandbox.connect(key), await sandbox.watcher(['book'])]
  await trader.call('auth', { cancel_on_disconnect: true })
  await trader.subscribe('orders')
  await trader.submit('buy', 100, '9.00')
  await sandbox.close()
  for (const client of [trader, watcher])
    t.same(await client.closed, { code: 1001, reason: 'the venue is shutting down' })
  t.hasStrict(trader.heard.at(-1), { type: 'canceled', order: { cancel_reason: 'disconnect' } })
  t.hasStrict(watcher.heard.at(-1), { bids: [['9.00', 0]] })
})

t.test('an idle connection gets a heartbeat each second, with how far it has been told', async (t) => {
  const { sandbox, key } = await openMarket(await TestSandbox.open(t, startVenue))
  await sandbox.addSymbol('ABC')
  const client = await sandbox.connect(key)
  await client.subscribe('book', { symbols: ['*'] })
  await client.subscribe('trades', { symbols: ['XYZ'] })
  await client.subscribe('orders')
  await client.submit('buy', 100, '9.00')
  await client.submit('buy', 100, '9.00')
  await client.news()
  sandbox.beat()
  t.same(await client.news(), [], 'not in a second that had other messages')
  sandbox.beat()
  sandbox.beat()
  await once(client.socket, 'message')
  sandbox.beat()
  const subscriptions = [
    { channel: 'book', symbol: 'XYZ', seq: 2 },
    { channel: 'trades', symbol: 'XYZ', seq: 0 },
    { channel: 'orders', symbol: null, seq: 2 },
  ]
  const heartbeat = { type: 'heartbeat', time: '2013-06-03T14:00:00.000000Z', subscriptions }
  t.strictSame(await client.news(), [heartbeat, heartbeat])
})
