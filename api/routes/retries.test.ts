import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { Desk } from './testing/desk.js'
import { openFloor } from './testing/floor.js'

const { admin, a, b, newRun } = await openFloor(t, await startVenue())
t.beforeEach(() => newRun())

const ORDER = { symbol: 'XYZ', side: 'buy', qty: 300, limit_price: '20.00' }
const keyed = (desk, key) => desk.with({ 'idempotency-key': key })
const whole = async (response) => [response.status, await response.json()]

t.test("a repeated client order id gives the order as it stands, with the first answer's fills", async (t) => {
  await a.order('sell 100 XYZ 20.00')
  const first = await b.ok('submitOrder', { ...ORDER, client_order_id: 'once' })
  await a.order('sell 100 XYZ 20.00')
  const [status, again] = await whole(
    await b.send('submitOrder', { ...ORDER, client_order_id: 'once', limit_price: 20 }),
  )
  t.strictSame([status, again.id, again.filled_qty, again.fills], [200, first.id, 200, first.fills])
  t.match(await b.refused('submitOrder', { ...ORDER, client_order_id: 'once', qty: 400 }), {
    status: 409,
    code: 'duplicate_client_order_id',
  })
})

t.test('a repeated key gives the first answer and does nothing', async (t) => {
  const answers = await Promise.all([1, 2, 3].map(async () => whole(await keyed(b, 'k').send('submitOrder', ORDER))))
  const reordered = { limit_price: '20.00', qty: 300, side: 'BUY', symbol: 'xyz' }
  t.equal(answers[0][0], 201)
  for (const answer of [...answers, await whole(await keyed(b, 'k').send('submitOrder', reordered))])
    t.strictSame(answer, answers[0])
  t.equal((await b.ok('listOrders')).data.length, 1)

  const { id } = answers[0][1]
  t.strictSame(await keyed(b, 'c').ok('cancelOrder', { id }), await keyed(b, 'c').ok('cancelOrder', { id }))
  await keyed(admin, 'k').ok('setClock', { advance_ms: 1000 })
  await keyed(admin, 'k').ok('setClock', { advance_ms: 1000 })
  t.equal((await admin.ok('getMarket')).time, '2013-06-03T14:00:01.000000Z')
  const { run_id } = await keyed(admin, 'r').ok('reset')
  await keyed(admin, 'r').ok('reset')
  t.equal((await admin.ok('getMarket')).run_id, run_id)
})

t.test('a key belongs to one caller and one request', async (t) => {
  const mine = await keyed(a, 'k').ok('submitOrder', ORDER)
  t.not((await keyed(b, 'k').ok('submitOrder', ORDER)).id, mine.id)
  const reused = { status: 422, code: 'idempotency_key_reused' }
  t.match(await keyed(a, 'k').refused('submitOrder', { ...ORDER, qty: 100 }), reused)
  t.match(await keyed(a, 'k').refused('cancelOrder', { id: mine.id }), reused)
})

t.test('a refusal is repeated too', async (t) => {
  const order = { ...ORDER, symbol: 'NEW' }
  const first = await keyed(a, 'k').refused('submitOrder', order)
  await admin.ok('addSymbol', { symbol: 'NEW' })
  t.strictSame(await keyed(a, 'k').refused('submitOrder', order), first)
  t.equal((await keyed(a, 'another').ok('submitOrder', order)).status, 'new')
})

t.test('a secret is shown again on a repeat, across a restart, and is never on disk', async (t) => {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-'))
  t.teardown(() => rm(data, { recursive: true }))
  const issue = async () => {
    const venue = await startVenue({ data, adminToken: 'a-token-that-only-this-test-knows' })
    const desk = new Desk(venue.url, 'a-token-that-only-this-test-knows')
    const port = await keyed(desk, 'p').ok('addPort', { kind: 'tape' })
    const operator = await keyed(desk, 'o').ok('addOperator', { name: 'Dana', role: 'viewer' })
    t.equal((await desk.as(operator.token).ok('listPorts')).data.length, 1)
    await desk.as(port.key).ok('listRoutes')
    const files = (await readdir(data, { recursive: true, withFileTypes: true })).filter((entry) => entry.isFile())
    const disk = Buffer.concat(await Promise.all(files.map((file) => readFile(join(file.parentPath, file.name)))))
    await venue.close()
    t.ok(disk.includes('"salt"'), 'the receipts can be read in these files')
    t.notOk(disk.includes(port.key) || disk.includes(operator.token))
    return [port, operator]
  }
  t.strictSame(await issue(), await issue())
})
