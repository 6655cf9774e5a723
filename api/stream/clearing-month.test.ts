// A random month through the API. Back offices that have only the drop, and lose their connections at random and to a
// restart, must arrive at the venue's own positions and invoices.
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { DropConsumer, micros } from './test-drop-consumer.js'
import { TestSandbox } from './test-sandbox.js'

const SEED = Number(process.env.SEED ?? 20130701)
const FIRMS = { CLRA: 'CLRA', CLRB: 'CLRB', ALFA: 'CLRA', BETA: 'CLRA', GAMA: 'CLRB' }
const MPIDS = Object.keys(FIRMS)
/** Each with its middle price and tick, in hundredths of a cent. Below $1 a fee is a part of the value. */
const SYMBOLS = { XYZ: [100_000, 100], LIST: [500_000, 100], PNY: [5_003, 1] }
const ACCOUNTS = [undefined, 'house', '=cmd, "client"']
const ORDER_ENTRY_PORT_FEE = 400_000_000n

let state = SEED
function below(bound) {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (state >>> 0) % bound
}
const oneOf = (choices) => choices[below(choices.length)]
const priceOf = (symbol) => ((SYMBOLS[symbol][0] + (below(5) - 2) * SYMBOLS[symbol][1]) / 10_000).toFixed(4)

const data = await mkdtemp(join(tmpdir(), 'curbstone-'))
t.teardown(() => rm(data, { recursive: true, force: true }))
const open = () => TestSandbox.open(t, startVenue, { data, stream: { limits: { replayPage: 16 } } })
let sandbox = await open()
const keys = {}
for (const mpid of MPIDS) {
  await sandbox.admin('/members', { mpid, clearing_firm: FIRMS[mpid] })
  keys[mpid] = { trade: await sandbox.addPort('order_entry', mpid), drop: await sandbox.addPort('clearing_drop', mpid) }
}
for (const [symbol, [price]] of Object.entries(SYMBOLS)) {
  await sandbox.addSymbol(symbol, { previous_close: (price / 10_000).toFixed(4), listed: symbol === 'LIST' })
}
const consumers = MPIDS.map((mpid) => new DropConsumer(mpid))
const resume = (consumer) => consumer.resume(() => sandbox.connect(keys[consumer.mpid].drop))
const tradeIds = []

/** The rules refuse some of what is sent at random. */
function unlessRefused(request) {
  return request.catch((error) => {
    if (!/"status":422|changes nothing|"field":"qty"/.test(error.message)) throw error
  })
}

function randomOrder() {
  const symbol = oneOf(Object.keys(SYMBOLS))
  const order = {
    symbol,
    side: oneOf(['buy', 'sell', 'buy', 'sell_short']),
    qty: 1 + below(700),
    account: oneOf(ACCOUNTS),
  }
  return { ...order, limit_price: priceOf(symbol), time_in_force: symbol === 'LIST' && below(2) ? 'cls' : 'day' }
}

async function trade() {
  const { trade: key } = keys[oneOf(MPIDS)]
  const orders = await sandbox.rest('POST', '/orders/batch', { orders: Array.from({ length: 8 }, randomOrder) }, key)
  tradeIds.push(...orders.data.flatMap(({ fills = [] }) => fills.map(({ trade_id }) => trade_id)))
  const cross = { symbol: 'XYZ', qty: 100 + below(900), price: priceOf('XYZ'), modifiers: ['benchmark'] }
  if (below(5) === 0) await sandbox.rest('POST', '/crosses', cross, key)
}

/** Mostly of a recent trade, so that some are amended twice. */
async function amend() {
  const id = oneOf(below(3) ? tradeIds.slice(-12) : tradeIds)
  if (id === undefined) return
  const { symbol, qty } = await sandbox.rest('GET', `/admin/trades/${id}`)
  const side = oneOf(['buy', 'sell'])
  const correction = oneOf([
    undefined,
    { price: priceOf(symbol) },
    { qty: 1 + below(qty) },
    { [side]: { account: oneOf(['house', 'moved']) } },
    { [side]: { clearing_firm: oneOf(['CLRA', 'CLRB']) } },
  ])
  const path = `/trades/${id}/${correction ? 'correction' : 'bust'}`
  await unlessRefused(sandbox.admin(path, correction ?? { ground: 'mutual_consent' }))
}

const calendar = await sandbox.rest('GET', '/calendar?from=2013-06-03&to=2013-07-02')
for (const { date } of calendar.data) {
  await sandbox.admin('/clock', { to: `${date}T10:00:00-04:00` })
  if (date === '2013-06-12') await sandbox.rest('PATCH', '/admin/members/BETA', { clearing_firm: 'CLRB' })
  for (let round = 0; round < 4; round++) {
    const consumer = oneOf(consumers)
    if (below(3)) await resume(consumer)
    else consumer.disconnect()
    for (let n = date < '2013-07' ? 1 : 4; n > 0; n--) await amend()
    await trade()
    if (date !== '2013-06-19' || round !== 1) continue
    await sandbox.close()
    for (const each of consumers) each.disconnect()
    sandbox = await open()
  }
}
for (const consumer of consumers) await resume(consumer).then(() => consumer.finish())

function positionsOf(executions) {
  const positions = {}
  for (const { member, account, symbol, buys, qty, price, fee } of executions) {
    const name = JSON.stringify([member, account, symbol])
    positions[name] ??= { net_qty: 0n, bought_qty: 0n, sold_qty: 0n, bought_value: 0n, sold_value: 0n, fees: 0n }
    const position = positions[name]
    position.net_qty += buys ? qty : -qty
    position[buys ? 'bought_qty' : 'sold_qty'] += qty
    position[buys ? 'bought_value' : 'sold_value'] += qty * price
    position.fees += fee
  }
  return positions
}

async function venuePositionsOf(mpid) {
  const { data } = await sandbox.rest('GET', '/positions', undefined, keys[mpid].trade)
  const exactly = ([name, value]) => [name, name.endsWith('_qty') ? BigInt(value) : micros(value)]
  return Object.fromEntries(
    data.map(({ member, account, symbol, ...sums }) => [
      JSON.stringify([member, account, symbol]),
      Object.fromEntries(Object.entries(sums).map(exactly)),
    ]),
  )
}

function toCents(exact) {
  const size = (((exact < 0n ? -exact : exact) + 5_000n) / 10_000n) * 10_000n
  return exact < 0n ? -size : size
}

t.test(`the month had some of everything (SEED=${SEED})`, async (t) => {
  const records = consumers.flatMap((consumer) => consumer.records)
  const seen = (field) => [...new Set(records.map((record) => record[field]))].sort()
  t.ok(records.length > 1000, `${records.length} records`)
  t.strictSame(seen('action'), ['cancel', 'correction', 'new'])
  t.strictSame(seen('liquidity'), ['added', 'auction', 'cross', 'removed'])
  t.ok(
    records.some(({ action, correction_number }) => action === 'new' && correction_number > 0),
    'a trade changed firms',
  )
  t.ok(
    consumers.some(({ charges }) => charges.get('2013-07')?.get('adjustment')?.exact),
    "June's trades changed in July",
  )
})

t.test("each member's drop gives its positions, and so do its clearing firms' together", async (t) => {
  const cleared = consumers.flatMap(({ mpid, standing }) =>
    [...standing.values()].filter((each) => each.clearingFirm === mpid),
  )
  for (const { mpid, standing, records } of consumers) {
    const wanted = await venuePositionsOf(mpid)
    const own = ({ member }) => member === mpid
    t.strictSame(positionsOf([...standing.values()].filter(own)), wanted, mpid)
    t.strictSame(positionsOf(cleared.filter(own)), wanted, `${mpid} at its clearing firms`)
    t.ok(
      records.every((record) => own(record) || record.clearing_firm === mpid),
      "and none is another's",
    )
  }
})

t.test('the fees on the drop are those of the invoices, exactly and to the cent', async (t) => {
  for (const { mpid, charges } of consumers) {
    for (const [month, status] of [
      ['2013-06', 'closed'],
      ['2013-07', 'open'],
    ]) {
      const invoice = await sandbox.rest('GET', `/invoices/${month}`, undefined, keys[mpid].trade)
      const wanted = [
        ...(charges.get(month) ?? []),
        ['order_entry_port', { qty: 1n, exact: ORDER_ENTRY_PORT_FEE }],
      ].map(([kind, { qty, exact }]) => ({ kind, qty, exact, amount: toCents(exact) }))
      const found = invoice.lines.map(({ kind, qty, exact_amount, amount }) => {
        return { kind, qty: BigInt(qty), exact: micros(exact_amount), amount: micros(amount) }
      })
      const byKind = (lines) =>
        lines.filter(({ qty, exact }) => qty || exact).sort((a, b) => a.kind.localeCompare(b.kind))
      t.strictSame(byKind(found), byKind(wanted), `${mpid} in ${month}`)
      t.strictSame(
        [invoice.status, micros(invoice.total)],
        [status, wanted.reduce((sum, { amount }) => sum + amount, 0n)],
      )
    }
  }
})

t.test('the feed and the REST replay are the same records', async (t) => {
  for (const { mpid, records } of consumers) {
    const replayed = []
    while (replayed.length < records.length) {
      const page = await sandbox.rest(
        'GET',
        `/clearing/records?after_seq=${replayed.length}&limit=300`,
        undefined,
        keys[mpid].drop,
      )
      if (page.data.length === 0) break
      replayed.push(...page.data)
    }
    t.equal(JSON.stringify(replayed), JSON.stringify(records.map(({ channel, type, ...record }) => record)), mpid)
  }
})
