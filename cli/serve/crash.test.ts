import { once } from 'node:events'
import { mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { WebSocket } from 'ws'
import { decodeRecords, encodeRecords } from '../../prisma/journal/record-codec.js'
import { SqliteJournal } from '../../prisma/journal/sqlite-journal.js'
import { addTrader, call, MAIN, spawnServer } from './test-process.js'

// Each start of a server takes seconds on a busy machine.
t.setTimeout(600_000)

const ADMIN = 'the-admin-token'
const ANSWERS_BEFORE_KILL = 400
const data = mkdtempSync(join(tmpdir(), 'curbstone-crash-'))
let server
let url
let key

async function start() {
  server = spawnServer([MAIN, 'serve', '--data', data, '--port', '0', '--empty', '--clock', 'manual'], {
    CURBSTONE_ADMIN_TOKEN: ADMIN,
  })
  url = (await server.listening).url
}

t.teardown(async () => {
  await server.stop('SIGKILL')
  rmSync(data, { recursive: true })
})

const get = async (path, token = ADMIN) => (await call(`${url}/v1/${path}`, token)).body
const post = (order, headers) => call(`${url}/v1/orders`, key, order, headers)

async function listed(path) {
  const rows = []
  for (let page = { next_cursor: '' }; page.next_cursor !== null; rows.push(...page.data)) {
    page = await get(`${path}limit=1000${page.next_cursor && `&cursor=${page.next_cursor}`}`)
  }
  return rows
}

async function picture() {
  return {
    orders: await listed('admin/orders?status=all&'),
    trades: await listed('admin/trades?'),
    queue: await get('admin/symbols/XYZ/queue'),
    book: await get('symbols/XYZ/book'),
    symbol: await get('symbols/XYZ'),
  }
}

async function connect(auth = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/stream`)
  socket.on('error', () => undefined)
  await once(socket, 'open')
  const ask = async (request) => {
    socket.send(JSON.stringify(request))
    for (;;) {
      const message = JSON.parse((await once(socket, 'message'))[0])
      if (message.id === request.id) return message
    }
  }
  await ask({ op: 'auth', id: 'auth', key, ...auth })
  return { socket, ask }
}

const sent = []
const answers = new Map()

/** Without a client order id, only its key makes a repeat safe. */
function nextRequest() {
  const n = sent.length
  const order = {
    symbol: 'XYZ',
    side: n % 2 ? 'buy' : 'sell',
    qty: 100 * (1 + (n % 3)),
    limit_price: `10.0${(n * 7) % 5}`,
  }
  sent.push(n % 4 < 2 ? { order: { ...order, client_order_id: `c-${n}` } } : { order, retry: `k-${n}` })
  return { n, ...sent[n] }
}

const overRest = ({ order, retry }) => post(order, retry ? { 'idempotency-key': retry } : {})

/** Trades over REST and a pipelined socket, and sends the signal with requests in flight on both. */
async function loadUntil(signal) {
  const stopAt = answers.size + ANSWERS_BEFORE_KILL
  const answered = (n, order) => {
    answers.set(n, order)
    if (answers.size === stopAt) server.stop(signal)
  }
  const { socket } = await connect()
  const overSocket = () => {
    const { n, order, retry } = nextRequest()
    socket.send(JSON.stringify({ op: 'submit', id: n, request_id: retry, data: order }))
  }
  socket.on('message', (frame) => {
    const message = JSON.parse(frame)
    if (message.type !== 'result') return
    answered(message.id, message.data)
    overSocket()
  })
  const client = async () => {
    for (;;) {
      const request = nextRequest()
      const answer = await overRest(request).catch(() => undefined)
      if (answer?.status !== 201) return
      answered(request.n, answer.body)
    }
  }
  for (let n = 0; n < 8; n++) overSocket()
  await Promise.all([once(socket, 'close'), ...Array.from({ length: 8 }, client)])
  return server.ended
}

async function checkAcknowledged(t) {
  const { orders, trades, queue, symbol } = await picture()
  const [orderById, tradeById] = [orders, trades].map((rows) => new Map(rows.map((row) => [row.id, row])))
  const terms = (order) => order && [order.id, order.client_order_id, order.side, order.qty, order.limit_price].join()
  const acknowledged = [...answers.values()]
  t.same(
    acknowledged.filter((order) => terms(orderById.get(order.id)) !== terms(order)),
    [],
    'orders',
  )
  const fills = acknowledged.flatMap((order) => order.fills)
  const isKept = ({ trade_id, price, qty }) =>
    tradeById.get(trade_id)?.price === price && tradeById.get(trade_id).qty === qty
  t.ok(fills.length > 50)
  t.same(
    fills.filter((fill) => !isKept(fill)),
    [],
    'trades',
  )
  t.equal(symbol.last_price, trades.at(-1).price)

  const open = orders.filter(({ leaves_qty }) => leaves_qty > 0).map(({ id }) => id)
  const entries = [...queue.bids, ...queue.asks].map(({ order }) => order)
  t.same(entries.map(({ id }) => id).sort(), open.sort(), 'the book is what the ledger says is open')
  const at = (price) => entries.filter(({ limit_price }) => limit_price === price).map(({ id }) => Number(id))
  t.same(at('9.00'), [2, 3, 1], 'a place that was lost stays lost')
  for (const price of ['10.00', '10.04'])
    t.same(
      at(price),
      at(price).toSorted((a, b) => a - b),
      `queue at ${price}`,
    )
}

t.test('kill -9 under load loses nothing acknowledged, and repeats make no second order', async (t) => {
  await start()
  key = await addTrader(url, ADMIN, 'XYZ', '10.00')
  for (const _ of [1, 2, 3]) await post({ symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' })
  const { ask } = await connect({ cancel_on_disconnect: true })
  await ask({ op: 'replace', id: 1, data: { order_id: '1', qty: 200 } })
  await ask({ op: 'submit', id: 2, data: { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '8.00' } })

  await loadUntil('SIGKILL')
  await start()
  t.ok(answers.size < sent.length, 'requests were in flight')
  await checkAcknowledged(t)
  t.has(await get('orders/4', key), { status: 'canceled', cancel_reason: 'disconnect' })

  const changed = []
  for (let from = 0; from < sent.length; from += 32) {
    const repeats = sent.slice(from, from + 32).map(async (request, offset) => {
      const { body } = await overRest(request)
      const first = answers.get(from + offset) ?? body
      if (!body.id || body.id !== first.id || JSON.stringify(body.fills) !== JSON.stringify(first.fills))
        changed.push(body)
    })
    await Promise.all(repeats)
  }
  t.same(changed, [])
  t.equal((await listed('admin/orders?status=all&')).length, 4 + sent.length, 'one order for each request')
})

t.test('SIGTERM under load drains, and exits with status 0', async (t) => {
  t.has(await loadUntil('SIGTERM'), { status: 0, stderr: '' })
  await start()
  await checkAcknowledged(t)
})

t.test('a crash after a snapshot brings back the very same venue', async (t) => {
  for (let n = 0; n < 20; n++) await overRest(nextRequest())
  const before = await picture()
  await server.stop('SIGKILL')
  await start()
  t.strictSame(await picture(), before)
})

t.test('a journal that this release would decide differently is recovered from its events', async (t) => {
  await post({ symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '7.00', client_order_id: 'misread' })
  const before = await picture()
  await server.stop('SIGKILL')

  const file = join(data, 'journal.sqlite')
  const [journal, copy] = [await SqliteJournal.open(file), await SqliteJournal.open(`${file}.copy`)]
  for await (const batch of journal.read(0)) {
    const records = decodeRecords(batch.body)
    for (const { command } of records) if (command?.order?.clientOrderId === 'misread') command.order.qty = 900
    await copy.append({ ...batch, body: encodeRecords(records) })
  }
  await Promise.all([journal.close(), copy.close()])
  renameSync(`${file}.copy`, file)

  await start()
  const after = await picture()
  t.strictSame(after.trades, before.trades)
  const ends = before.orders.map((order) => [
    order.id,
    order.qty,
    order.leaves_qty > 0 ? 'restart' : order.cancel_reason,
  ])
  t.same(
    after.orders.map((order) => [order.id, order.qty, order.cancel_reason]),
    ends,
  )
  t.equal(after.symbol.last_price, before.symbol.last_price)
  t.same([after.book.bids, after.book.asks, after.book.seq > before.book.seq], [[], [], true])
  const [n, first] = [...answers].find(([n]) => sent[n].retry)
  t.same((await overRest(sent[n])).body, first, 'a repeat still gets its first answer')
  t.equal((await overRest(nextRequest())).body.id, String(before.orders.length + 1))
  t.match(await server.stop('SIGINT'), { status: 0, stderr: /^This release decides differently.*"restart"\.\n$/ })
})
