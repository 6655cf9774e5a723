import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { settle } from '../sequencer/test-wall-clock.js'
import { STREAM_LIMITS } from './limits.js'
import { openServer, roundTrip } from './test-server.js'

const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }

async function until(isSo) {
  while (!isSo()) await nextLoop()
}

t.test('the manual states each limit', async (t) => {
  const manual = readFileSync(new URL('../../../docs/stream.md', import.meta.url), 'utf8').split('## Limits')[1]
  const { unansweredPings, replayPage, ...stated } = STREAM_LIMITS
  for (const [name, limit] of Object.entries(stated)) {
    const size = limit % 2 ** 20 === 0 ? `${limit / 2 ** 20} MiB` : `${limit / 2 ** 10} KiB`
    t.match(manual, ` ${/bytes/i.test(name) ? size : limit.toLocaleString('en-US')} `, name)
  }
})

t.test('sockets are limited in all, for a key and without one, and a closed one makes room', async (t) => {
  const limits = { connections: 5, keyConnections: 2, addressConnections: 2 }
  const { connect, lines } = await openServer(t, { limits })
  const [first, second] = [await connect(), await connect()]
  await t.rejects(connect(), /429/, 'without a key')
  const trader = await connect('trader')
  await first.call('auth', { key: 'trader' })
  await t.rejects(connect('trader'), /429/, 'for a key')
  t.match(await second.ask('auth', { key: 'trader' }), { code: 'rate_limited', detail: /one port may hold 2 sockets/ })
  t.match(await second.ask('submit', { data: ORDER }), { code: 'unauthorized' }, 'and that signs nobody in')
  await connect()
  await connect('dana')
  await t.rejects(connect('second'), /503/, 'in all')
  t.same([lines.connections(), lines.connectionsOf(3), lines.connectionsOf(4)], [{ total: 5, anonymous: 2 }, 2, 0])

  trader.socket.terminate()
  await until(() => lines.connections().total === 4)
  t.equal(lines.connectionsOf(3), 1)
  t.match(await second.call('auth', { key: 'trader' }), { port_id: '3' })
  t.same(lines.connections(), { total: 4, anonymous: 1 })
})

t.test('strangers cannot take the seats of those with a key, nor keep one for nothing', async (t) => {
  const { connect, beat, lines } = await openServer(t, { limits: { anonymousConnections: 2 } })
  const [stranger, reader] = [await connect(), await connect()]
  await t.rejects(connect(), /503/)
  const trader = await connect('trader')
  await reader.subscribe('status')
  beat(STREAM_LIMITS.strangerSeconds)
  await stranger.call('sync')
  beat()
  t.match(await stranger.closed, { code: 1008, reason: /neither a key nor a subscription/ })
  await Promise.all([reader.call('sync'), trader.call('sync')])
  await until(() => lines.connections().anonymous === 1)
  await t.resolves(connect())
})

t.test('wrong keys close a connection, and then hold back their address, but never a key that works', async (t) => {
  const { connect } = await openServer(t)
  const codes = []
  for (let round = 0; round < 7; round++) {
    const client = await connect()
    for (let guess = 0; guess < 20; guess++) client.ask('auth', { key: `guess ${round} ${guess}` })
    t.same(await client.closed, { code: 1008, reason: 'too many failed sign-ins' })
    codes.push(...client.heard.map(({ code }) => code))
  }
  t.same(codes, [...Array(30).fill('unauthorized'), ...Array(5).fill('rate_limited')])
  await t.rejects(connect('wrong'), /429/)
  t.match(await (await connect()).call('auth', { key: 'trader' }), { member: 'ABCD' })
})

t.test('pings are answered up to a limit each second', async (t) => {
  const { connect, beat, transports } = await openServer(t)
  const { pingsPerSecond } = STREAM_LIMITS
  const [client, ponger] = [await connect('trader'), await connect('trader')]
  const pongs = []
  client.socket.on('pong', (data) => pongs.push(String(data)))
  for (let ping = 0; ping < pingsPerSecond; ping++) client.socket.ping(String(ping))
  await client.call('sync')
  t.same(pongs, Object.keys(pongs))
  beat()
  for (let ping = 0; ping < 50 * pingsPerSecond; ping++) client.socket.ping()
  t.match(await client.closed, { code: 1008, reason: /pings/ })
  t.equal(pongs.length, 2 * pingsPerSecond)
  for (let pong = 0; pong <= pingsPerSecond; pong++) ponger.socket.pong()
  t.equal((await ponger.closed).code, 1008)

  const deaf = await connect('trader')
  deaf.socket.pause()
  deaf.socket._socket.write(Buffer.alloc(6 * 25_000, Buffer.from([0x89, 0x80, 0, 0, 0, 0])))
  while (transports[2].bytesRead < 6 * 25_000 && !transports[2].destroyed) await nextLoop()
  await settle()
  t.ok(transports[2].destroyed, 'a flood that ignores its close is cut')
})

t.test("a port's requests in flight are limited over all its connections, and cancels still go", async (t) => {
  const { venue, gate, connect } = await openServer(t, { limits: { portRequestsInFlight: 4 } })
  const [first, second, other] = [await connect('trader'), await connect('trader'), await connect('second')]
  const { id } = await first.submit('buy', 100, '9.00')
  gate.hold()
  const held = Array.from({ length: 4 }, () => first.submit('buy', 100, '9.00'))
  await roundTrip(first)
  const lastSeq = venue.views.lastSeq()
  t.match(await second.ask('submit', { data: ORDER }), { code: 'rate_limited', detail: /4 requests unanswered/ })
  t.equal(venue.views.lastSeq(), lastSeq, 'nothing was done')
  held.push(second.call('cancel', { data: { order_id: id } }), other.submit('buy', 100, '9.00'))
  await Promise.all([roundTrip(second), roundTrip(other)])
  gate.open()
  await Promise.all(held)
  t.match(await second.submit('buy', 100, '9.00'), { status: 'new' })
})

for (const [what, limits, padding] of [
  ['requests', { requestsInFlight: 50 }, 1_000],
  ['bytes', { bytesInFlight: 200_000 }, 20_000],
]) {
  t.test(`a connection with too many ${what} unanswered is not read, and loses nothing`, async (t) => {
    const { gate, transports, connect } = await openServer(t, { limits })
    const client = await connect('trader')
    gate.hold()
    const request = JSON.stringify({ op: 'submit', data: ORDER }).padEnd(padding)
    const answers = Array.from({ length: 1_000_000 / padding }, () => client.sendText(request))
    await until(() => transports[0].isPaused())
    await settle()
    await settle()
    t.ok(transports[0].bytesRead < 400_000, `${transports[0].bytesRead} bytes were read`)
    gate.open()
    t.same(
      (await Promise.all(answers)).map(({ data }) => Number(data.id)),
      answers.map((_, index) => index + 1),
    )
  })
}

t.test('a flood of tiny frames is read and answered a little in each turn of the event loop', async (t) => {
  const { transports, connect } = await openServer(t)
  const { socket } = await connect()
  const count = 30_000
  let answered = 0
  socket.removeAllListeners('message').on('message', () => answered++)
  // Empty text frames, of six bytes each.
  socket._socket.write(Buffer.alloc(6 * count, Buffer.from([0x81, 0x80, 0, 0, 0, 0])))
  const most = { bytesRead: 0, bytesWritten: 0 }
  while (answered < count) {
    const { bytesRead, bytesWritten } = transports[0]
    await nextLoop()
    most.bytesRead = Math.max(most.bytesRead, transports[0].bytesRead - bytesRead)
    most.bytesWritten = Math.max(most.bytesWritten, transports[0].bytesWritten - bytesWritten)
  }
  t.ok(most.bytesRead <= 128 * 1024 && most.bytesWritten <= 128 * 1024, JSON.stringify(most))
})

t.test('floods from many connections without a key get the share of one', async (t) => {
  const { connect } = await openServer(t)
  const [clients, count] = [await Promise.all(Array.from({ length: 8 }, () => connect())), 2_000]
  let answered = 0
  for (const { socket } of clients) {
    socket.removeAllListeners('message').on('message', () => answered++)
    socket._socket.write(Buffer.alloc(6 * count, Buffer.from([0x81, 0x80, 0, 0, 0, 0])))
  }
  let turns = 0
  for (; answered < clients.length * count; turns++) await nextLoop()
  t.ok(turns > (clients.length * count) / 256 / 2, `it took ${turns} turns`)
})

t.test('messages that are begun and never ended count against the memory of all connections', async (t) => {
  const { transports, beat, connect } = await openServer(t, { limits: { allHeldBytes: 500_000 } })
  const [finisher, small, large] = [await connect(), await connect(), await connect()]
  await finisher.sendText(' '.repeat(900_000))
  small.socket.send(' '.repeat(100_000), { fin: false })
  large.socket.send(' '.repeat(450_000), { fin: false })
  await Promise.all([roundTrip(small), roundTrip(large)])
  beat()
  t.same(
    transports.map(({ destroyed }) => destroyed),
    [false, false, true],
  )
})

t.test('subscriptions are limited over all connections, and a reader that leaves gives its own back', async (t) => {
  const { connect, lines } = await openServer(t, { limits: { allSubscriptions: 2 } })
  const [first, second] = [await connect(), await connect()]
  for (const channel of ['book', 'status']) await first.subscribe(channel, { symbols: ['XYZ'] })
  const wanted = { channel: 'quotes', symbols: ['XYZ'] }
  t.match(await second.ask('subscribe', wanted), { code: 'unavailable', detail: /use \["\*"\]/ })
  await first.subscribe('book', { symbols: ['XYZ'] })
  await second.subscribe('trades', { symbols: ['*'] })
  first.socket.close()
  await until(() => lines.connections().total === 1)
  t.match(await second.ask('subscribe', wanted), { type: 'result' })
})

t.test('deep JSON and bytes that are not UTF-8 are refused, and the connection lives on', async (t) => {
  const client = await (await openServer(t)).connect('trader')
  const deep = `{"op":"submit","data":${'['.repeat(400_000)}${']'.repeat(400_000)}}`
  t.match(await client.sendText(deep), { code: 'invalid_request', detail: /nested more than/ })
  const request = JSON.stringify({ op: 'sync', id: 'caf\xe9' })
  client.socket.send(Buffer.from(request, 'latin1'))
  const [answer] = await once(client.socket, 'message')
  t.match(JSON.parse(answer), { code: 'invalid_request', detail: /UTF-8/ })
  t.match(await client.sendText(Buffer.from(request)), { type: 'result', id: 'caf\xe9' })
})

for (const [what, leave] of [
  ['sends its close frame and no more', (socket) => socket.close()],
  ['ends its half of the line, with messages unread', (socket) => socket._socket.end()],
]) {
  t.test(`a peer that ${what} loses its orders, and in time its socket`, async (t) => {
    const { venue, connect, beat, transports } = await openServer(t, { limits: { closingSeconds: 600 } })
    const client = await connect('trader')
    await client.call('auth', { cancel_on_disconnect: true })
    await client.submit('buy', 100, '9.00')
    // It never reads again, so what fills its line need not be frames.
    client.socket.on('error', () => {}).pause()
    const [transport] = transports
    while (transport.writableLength === 0) transport.write(Buffer.alloc(2 ** 20))
    const { bytesRead } = transport
    leave(client.socket)
    await until(() => transport.bytesRead > bytesRead || transport.readableEnded)
    await settle()
    beat()
    await settle()
    t.same(await venue.read((views) => views.book('XYZ').bids), [])
    t.notOk(transport.destroyed)
    beat(600)
    t.ok(transport.destroyed)
    client.socket.terminate()
  })
}
