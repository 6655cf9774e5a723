import { once } from 'node:events'
import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { WebSocket } from 'ws'
import { startVenue } from '../cli/start-venue.js'
import { createRestClient, Stream, unwrap } from './index.js'

const venue = await startVenue()
t.teardown(() => venue.close())
const { url } = venue
const admin = createRestClient({ url, key: venue.adminToken })
const wait = async () => undefined
let members = 0

/** A member and a symbol that no other test uses. */
async function newTrader() {
  const name = String.fromCharCode(65 + members++)
  await unwrap(admin.POST('/v1/admin/members', { body: { mpid: name } }))
  await unwrap(admin.POST('/v1/admin/symbols', { body: { symbol: name, previous_close: '20.00' } }))
  const { id, key } = await unwrap(admin.POST('/v1/admin/ports', { body: { member: name, kind: 'order_entry' } }))
  const rest = createRestClient({ url, key })
  const bid = (limit_price, qty = 100) => ({ symbol: name, side: 'buy', qty, limit_price })
  const open = async () => (await unwrap(rest.GET('/v1/orders'))).data
  return { symbol: name, id, key, bid, open, send: (body) => unwrap(rest.POST('/v1/orders', { body })) }
}

/** A stream whose frames the test can lose or change, and whose reconnection it can hold up. */
function faultyStream(t, options) {
  const line = { socket: undefined, sockets: 0, gate: undefined, filter: (frame) => frame, refuses: () => false }
  const connect = async (address) => {
    await line.gate
    const socket = new WebSocket(address)
    const listen = socket.addEventListener.bind(socket)
    socket.addEventListener = (type, listener) =>
      listen(type, (event) => {
        const data = type === 'message' ? line.filter(JSON.parse(event.data)) : undefined
        if (type !== 'message') listener(event)
        else if (data) listener({ data: JSON.stringify(data) })
      })
    const send = socket.send.bind(socket)
    socket.send = (frame) => {
      const request = JSON.parse(frame)
      if (!line.refuses(request)) return send(frame)
      const refusal = JSON.stringify({ type: 'error', id: request.id, code: 'unavailable', detail: '' })
      setImmediate(() => socket.emit('message', Buffer.from(refusal), false))
    }
    line.socket = socket
    line.sockets++
    return socket
  }
  const stream = new Stream({ url, connect, wait, ...options })
  t.teardown(() => stream.close())
  const cut = async () => {
    let reopen
    line.gate = new Promise((resolve) => {
      reopen = resolve
    })
    line.socket.terminate()
    await once(line.socket, 'close')
    return reopen
  }
  const tamperOnce = (change) => {
    line.filter = (frame) => {
      const changed = change(frame)
      if (changed !== frame) line.filter = (later) => later
      return changed
    }
  }
  return { stream, line, cut, tamperOnce }
}

await t.test('a private channel has every message once, across a lost connection and a skipped message', async (t) => {
  const trader = await newTrader()
  await trader.send(trader.bid('19.00'))
  const states = []
  const { stream, line, cut, tamperOnce } = faultyStream(t, { key: trader.key, onState: (state) => states.push(state) })
  const prices = []
  const subscription = await stream.subscribe('orders', {}, ({ order }) => prices.push(order.limit_price))
  await stream.sync()
  const reopen = await cut()
  await trader.send(trader.bid('19.01'))
  reopen()
  await stream.sync()
  tamperOnce((frame) => (frame.channel === 'orders' ? undefined : frame))
  await trader.send(trader.bid('19.02'))
  await trader.send(trader.bid('19.03'))
  await stream.sync()
  await stream.sync()
  t.same(prices, ['19.01', '19.02', '19.03'])
  t.same([subscription.seq, line.sockets], [4, 3])
  t.same(states, ['live', 'connecting', 'live', 'connecting', 'live'])
  await t.rejects(stream.subscribe('orders', {}, wait), { code: 'invalid_request' })
})

await t.test('an order whose answer was lost is sent again, and made once', async (t) => {
  const trader = await newTrader()
  const { stream, line, tamperOnce } = faultyStream(t, { key: trader.key })
  tamperOnce((frame) => (frame.data?.status ? line.socket.terminate() : frame))
  const order = await stream.submit(trader.bid('19.00'))
  t.equal(line.sockets, 2)
  t.match(await trader.open(), { length: 1, 0: { id: order.id } })
  t.equal((await stream.replace({ order_id: order.id, qty: 50 })).qty, 50)
  t.equal((await stream.cancel({ order_id: order.id })).status, 'canceled')
  await t.rejects(stream.submit(trader.bid('19.005')), {
    name: 'StreamError',
    code: 'invalid_price',
    field: 'limit_price',
  })
})

await t.test('a local book follows the venue, and is not live while it cannot', async (t) => {
  const trader = await newTrader()
  await trader.send(trader.bid('9.50'))
  const { stream, cut, tamperOnce } = faultyStream(t, {})
  const seen = []
  const { book, unsubscribe } = await stream.book(trader.symbol.toLowerCase(), ({ isLive }) => seen.push(isLive))
  t.same(book.bids, [['9.50', 100]])
  await trader.send(trader.bid('10.00'))
  await trader.send({ ...trader.bid('9.50', 150), side: 'sell' })
  await trader.send({ ...trader.bid('11.00'), side: 'sell' })
  await stream.sync()
  t.same([book.bids, book.asks], [[['9.50', 50]], [['11.00', 100]]])

  const reopen = await cut()
  t.equal(book.isLive, false)
  reopen()
  await stream.sync()
  tamperOnce((frame) => (frame.type === 'update' ? { ...frame, bids: [['9.75', 1]] } : frame))
  await trader.send(trader.bid('9.75'))
  await stream.sync()
  t.same(book.bids, [
    ['9.75', 100],
    ['9.50', 50],
  ])
  t.same(seen, [true, true, true, true, false, true, false, true])
  unsubscribe()
  await trader.send(trader.bid('9.80'))
  await stream.sync()
  t.equal(seen.length, 8)
})

await t.test('subscriptions to one channel each get their own symbols, and end apart', async (t) => {
  const [one, two] = [await newTrader(), await newTrader()]
  const stream = new Stream({ url })
  t.teardown(() => stream.close())
  const [first, both] = [[], []]
  const into = (list) => (message) => message.type === 'update' && list.push(message.symbol)
  await stream.subscribe('quotes', { symbols: [one.symbol] }, into(first))
  const wide = await stream.subscribe('quotes', { symbols: [one.symbol, two.symbol] }, into(both))
  for (const trader of [one, two]) await trader.send(trader.bid('19.00'))
  await stream.sync()
  wide.unsubscribe()
  for (const trader of [one, two]) await trader.send(trader.bid('19.50'))
  await stream.sync()
  t.same(
    [first, both],
    [
      [one.symbol, one.symbol],
      [one.symbol, two.symbol],
    ],
  )
  await t.rejects(stream.subscribe('quotes', { symbols: ['NOSUCH'] }, wait), { code: 'unknown_symbol' })
})

await t.test('a wrong or revoked key ends the stream for good, and says so', async (t) => {
  const errors = []
  const wrong = faultyStream(t, { key: 'wrong', onError: ({ code }) => errors.push(code) })
  await t.rejects(wrong.stream.subscribe('orders', {}, wait), { code: 'unauthorized' })
  await t.rejects(wrong.stream.submit({}), { code: 'unauthorized' })

  const trader = await newTrader()
  const revoked = faultyStream(t, { key: trader.key, onError: ({ code }) => errors.push(code) })
  await revoked.stream.sync()
  const closed = once(revoked.line.socket, 'close')
  await unwrap(admin.PATCH('/v1/admin/ports/{id}', { params: { path: { id: trader.id } }, body: { enabled: false } }))
  await closed
  t.same(errors, ['unauthorized', 'unauthorized'])
  t.same([wrong.line.sockets, revoked.line.sockets, revoked.stream.state], [1, 1, 'closed'])
})

await t.test('closing tells apart what was sent from what was not', async (t) => {
  const trader = await newTrader()
  const { stream } = faultyStream(t, { key: trader.key })
  await stream.sync()
  const sent = stream.submit(trader.bid('19.00'))
  stream.close()
  await t.rejects(sent, { code: 'outcome_unknown' })
  const early = faultyStream(t, { key: trader.key }).stream
  const unsent = early.submit(trader.bid('19.00'))
  early.close()
  await t.rejects(unsent, { code: 'unavailable' })
})

await t.test('REST repeats a command whose answer was lost, under one key', async (t) => {
  const trader = await newTrader()
  const waits = []
  const faults = [
    async (request) => fetch(request).then(() => Promise.reject(new TypeError('fetch failed'))),
    async () => new Response('{}', { status: 503, headers: { 'retry-after': '2' } }),
  ]
  const rest = createRestClient({
    url,
    key: trader.key,
    wait: async (ms) => waits.push(ms),
    fetch: (request) => (faults.shift() ?? fetch)(request),
  })
  const { data, response } = await rest.POST('/v1/orders', { body: trader.bid('19.00') })
  t.match(await trader.open(), { length: 1, 0: { id: data.id } })
  t.same([response.status, waits.length, waits[1]], [201, 2, 2_000])

  await t.rejects(unwrap(rest.POST('/v1/orders', { body: trader.bid('19.005') })), {
    problem: { code: 'invalid_price' },
  })
  t.equal(waits.length, 2, 'a refusal is not repeated')
  let tries = 0
  const down = createRestClient({
    url,
    retries: 2,
    wait,
    fetch: async () => Promise.reject(new TypeError(`try ${++tries}`)),
  })
  await t.rejects(down.GET('/v1/market'), { message: 'try 3' })
})

t.test('a subscription that cannot be taken up again just now is asked for until it can', async (t) => {
  const { key, bid, send } = await newTrader()
  const { stream, line, cut } = faultyStream(t, { key })
  let arrived
  const message = new Promise((resolve) => {
    arrived = resolve
  })
  await stream.subscribe('orders', { afterSeq: 0 }, arrived)
  const reopen = await cut()
  const { id } = await send(bid('19.00'))
  let refusals = 2
  line.refuses = (request) => request.op === 'subscribe' && refusals-- > 0
  reopen()
  t.equal((await message).order.id, id)
  t.strictSame([refusals, line.sockets], [-1, 2])
})

t.test('an unknown outcome is settled by sending the request again', async (t) => {
  const { key, bid, open } = await newTrader()
  const { stream, tamperOnce } = faultyStream(t, { key })
  await stream.sync()
  tamperOnce((frame) =>
    frame.data?.status ? { type: 'error', id: frame.id, code: 'outcome_unknown', detail: '' } : frame,
  )
  const { id } = await stream.submit(bid('19.00'))
  t.strictSame(
    (await open()).map((order) => order.id),
    [id],
  )
})

/** A stream on a line whose other end is the test. */
async function scriptedStream(t, options) {
  const line = { sent: [], sockets: 0 }
  let listeners
  const connect = () => {
    listeners = {}
    line.sent = []
    line.sockets++
    setImmediate(() => listeners.open())
    return {
      send: (frame) => line.sent.push(JSON.parse(frame)),
      close() {},
      addEventListener: (type, listener) => Object.assign(listeners, { [type]: listener }),
    }
  }
  const stream = new Stream({ url: 'http://venue.test', connect, wait, ...options })
  t.teardown(() => stream.close())
  const tell = (frame) => listeners.message({ data: JSON.stringify(frame) })
  const takeId = (op) =>
    line.sent.splice(
      line.sent.findIndex((request) => request.op === op),
      1,
    )[0].id
  const opened = () => nextLoop().then(() => nextLoop())
  await opened()
  return Object.assign(line, {
    stream,
    tell,
    ops: () => line.sent.map(({ op }) => op),
    answer: (op, data = {}) => tell({ type: 'result', id: takeId(op), data }),
    refuse: (op, code) => tell({ type: 'error', id: takeId(op), code, detail: 'nothing was done' }),
    cut() {
      listeners.close({ code: 1006, reason: '' })
      return opened()
    },
  })
}

const EMPTY_BOOK = { channel: 'book', symbol: 'XYZ', bids: [], asks: [], checksum: 0 }

t.test('what was on its way before a subscription began is not taken for a gap in it', async (t) => {
  const line = await scriptedStream(t)
  const first = line.stream.subscribe('orders', {}, wait)
  line.answer('subscribe', { seq: 7 })
  ;(await first).unsubscribe()
  const seqs = []
  const again = line.stream.subscribe('orders', { afterSeq: 0 }, ({ seq }) => seqs.push(seq))
  line.tell({ channel: 'orders', type: 'accepted', seq: 8 })
  line.answer('subscribe', { seq: 8 })
  line.tell({ channel: 'orders', type: 'accepted', seq: 1 })
  await nextLoop()
  t.same([seqs, line.sockets], [[1], 1])
  await again
})

t.test('a book of a symbol that is already read waits for its own snapshot', async (t) => {
  const line = await scriptedStream(t)
  const all = line.stream.subscribe('book', { symbols: ['*'] }, wait)
  line.answer('subscribe')
  await all
  const kept = line.stream.book('XYZ')
  line.tell({ ...EMPTY_BOOK, type: 'update', seq: 4 })
  line.answer('subscribe')
  line.tell({ ...EMPTY_BOOK, type: 'update', seq: 5 })
  line.tell({ ...EMPTY_BOOK, type: 'snapshot', seq: 5 })
  await nextLoop()
  t.equal(line.sockets, 1)
  t.match((await kept).book, { isLive: true, seq: 5 })
})

t.test('the open routes are asked for again if the line is lost ahead of their snapshot', async (t) => {
  const line = await scriptedStream(t)
  const routes = line.stream.subscribe('routes', {}, wait)
  line.answer('subscribe', { seq: 3 })
  await line.cut()
  t.equal(line.sent[0].after_seq, undefined)
  line.answer('subscribe', { seq: 4 })
  line.tell({ channel: 'routes', type: 'snapshot', seq: 4, routes: [] })
  t.equal((await routes).seq, 4)
})

t.test('the refusal of a repeat does not say that the first try did nothing', async (t) => {
  for (const code of ['rate_limited', 'unavailable', 'unauthorized']) {
    const line = await scriptedStream(t)
    const [fresh, repeated] = [line.stream.submit({}), line.stream.submit({})]
    line.refuse('submit', code)
    await t.rejects(fresh, { code })
    await line.cut()
    line.refuse('submit', code)
    await t.rejects(repeated, { code: 'outcome_unknown' })
  }
})

t.test('no sync of its own holds up orders behind a replay', async (t) => {
  const line = await scriptedStream(t)
  const orders = line.stream.subscribe('orders', { afterSeq: 0 }, wait)
  line.answer('subscribe', { seq: 0 })
  await orders
  await line.cut()
  line.answer('subscribe', { seq: 2 })
  line.tell({ channel: 'orders', type: 'accepted', seq: 1 })
  t.same(line.ops(), [])
  line.tell({ channel: 'orders', type: 'accepted', seq: 2 })
  line.answer('sync')
  t.equal(line.stream.state, 'live')
})

t.test('while a subscription waits to be taken up again, the stream is neither live nor in sync', async (t) => {
  const line = await scriptedStream(t)
  const drop = line.stream.subscribe('clearing', { afterSeq: 0 }, wait)
  line.answer('subscribe', { seq: 0 })
  await drop
  await line.cut()
  let isSynced = false
  const synced = line.stream.sync().then(() => {
    isSynced = true
  })
  line.refuse('subscribe', 'unavailable')
  while (line.ops().includes('sync')) line.answer('sync')
  await nextLoop()
  t.same([line.stream.state, isSynced], ['connecting', false])
  line.answer('subscribe', { seq: 0 })
  for (; !isSynced; await nextLoop()) if (line.ops().includes('sync')) line.answer('sync')
  await synced
  t.equal(line.stream.state, 'live')
})

t.test('a stream that is closed as its book stops being live stays closed', async (t) => {
  const trader = await newTrader()
  const { stream, cut } = faultyStream(t, {})
  await stream.book(trader.symbol, ({ isLive }) => isLive || stream.close())
  await cut()
  t.equal(stream.state, 'closed')
})

t.test('a request that is too long fails alone, and does not cost the connection', async (t) => {
  const { key, bid } = await newTrader()
  const { stream, line } = faultyStream(t, { key, timeoutMs: 2_000 })
  await t.rejects(stream.submit({ ...bid('19.00'), account: 'a'.repeat(2 ** 20) }), { code: 'payload_too_large' })
  await stream.sync()
  t.equal(line.sockets, 1)
})

t.test("cancel on disconnect is asked for when the key is in the upgrade's header too", async (t) => {
  const line = await scriptedStream(t, { cancelOnDisconnect: true })
  t.hasStrict(line.sent[0], { op: 'auth', cancel_on_disconnect: true })
})
