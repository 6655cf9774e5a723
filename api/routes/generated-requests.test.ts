import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { settingsFrom } from '../../cli/serve/run.js'
import { startServer } from '../../cli/serve/server.js'
import { contract } from '../wire/contract.js'
import { checkSuccess, readProblem } from './testing/answer-check.js'
import { openFloor } from './testing/floor.js'
import { requestsFor } from './testing/generated-requests.js'

const SEED = Number(process.env.CURBSTONE_TEST_SEED ?? 1)
const REQUESTS_EACH = Number(process.env.CURBSTONE_TEST_REQUESTS ?? 16)

const root = mkdtempSync(join(tmpdir(), 'curbstone-generated-'))
const logged = []
const settings = settingsFrom({ data: root, port: '0', clock: 'manual' }, {})
const server = await startServer({
  ...settings,
  log: (message, fields) => fields?.level === 'error' && logged.push(message),
})
const close = () => server.close().then(() => rmSync(root, { recursive: true }))
const { admin, anybody, a, b, tape, newRun } = await openFloor(t, { ...server, close })
const maker = await admin.port('bulk_quoting', 'AAAA')
const desks = {
  public: anybody,
  admin,
  senior_officer: await admin.operator('senior_officer'),
  order_entry: a,
  bulk_quoting: maker,
  clearing_drop: await admin.port('clearing_drop', 'AAAA'),
  tape,
}

/** A fresh run with one of everything, and the ids of those things by the path that takes them. */
async function furnish() {
  await newRun()
  await admin.ok('updateMember', { mpid: 'AAAA', order_delivery: true })
  await admin.ok('liftKillSwitch', { mpid: 'AAAA' })
  const quote = { type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid: '19.90', bid_qty: 500, ask: '20.10', ask_qty: 500 }
  await tape.ok('sendTape', { messages: [quote] })
  const order = await a.order('sell 900 XYZ 20.00')
  const trade = (await b.order('buy 100 XYZ 20.00')).fills[0].trade_id
  await a.order('buy 500 XYZ 19.95', { modifiers: ['order_delivery'] })
  await b.order('sell 1000 XYZ 19.90')
  const first = async (id) => (await admin.ok(id)).data[0]?.id
  return {
    orders: order.id,
    trades: trade,
    deliveries: await first('listAdminDeliveries'),
    routes: await first('listAdminRoutes'),
    reviews: (await admin.ok('openReview', { trade_id: trade })).id,
    halts: (await admin.ok('addHalt', { symbol: 'OWN' })).id,
    drafts: (await admin.ok('addDraft', { title: 'Draft', body: 'Text' })).id,
    ports: (await admin.ok('addPort', { kind: 'order_entry', member: 'AAAA' })).id,
    operators: spare,
    rules: 'luld',
  }
}

const spare = (await admin.ok('addOperator', { name: 'Spare', role: 'viewer' })).id
let ids = await furnish()

function knownFor({ path }) {
  const symbols = ['XYZ', 'xyz', 'OWN']
  const thing = /(\w+)\/\{id\}/.exec(path)?.[1]
  const prices = ['20.00', '19.95', 20.05]
  return {
    ...{ symbol: symbols, symbols, mpid: ['AAAA'], member: ['AAAA'], venue: ['ARCA'], month: ['2013-06'] },
    ...{ id: [ids[thing] ?? '1'], trade_id: [ids.trades], order_id: [ids.orders], cursor: ['1', '1370268000000000'] },
    ...{ price: prices, limit_price: prices, name: path.includes('drills') ? ['news_halt'] : undefined },
    // A running clock would change the venue between a request and the look at it.
    ...{ rate: [0], term: ['post_only'], run_id: ['1'] },
  }
}

/** These name what every request needs, move the clock by itself, or would take years of a simulated market. */
const isUnsafe = (id, { url, body = '' }) =>
  (/\/(ports|operators)\/\d\b/.test(url) && !url.includes(`/${ids.ports}`) && !url.includes(`/operators/${spare}`)) ||
  (id === 'setClock' && /"rate":(?!0[,}])[\d.]/.test(body)) ||
  (id === 'setDeadManSwitch' && /"timeout_ms":[1-9]/.test(body))

t.test(`no request is a fault or changes anything when it is refused (CURBSTONE_TEST_SEED=${SEED})`, async (t) => {
  const faults = []
  const accepted = new Set()
  for (const [at, operation] of [...contract().operations.values()].entries()) {
    const desk = Object.entries(desks).find(([caller]) => operation.access.includes(caller))[1]
    const seqBefore = server.venue.views.lastSeq()
    for (const request of requestsFor(operation, knownFor(operation), SEED * 1000 + at, REQUESTS_EACH)) {
      if (isUnsafe(operation.id, request)) continue
      const fault = await faultOf(desk, operation, request, accepted).catch(String)
      if (fault) faults.push(`${operation.method} ${request.url} ${request.body}`.slice(0, 300), fault.slice(0, 600))
    }
    if (server.venue.views.lastSeq() > seqBefore) ids = await furnish()
  }
  t.strictSame(faults, [])
  t.strictSame(logged, [])
  t.ok(accepted.size > 0.8 * contract().operations.size, `${accepted.size} operations were also carried out`)
})

async function faultOf(desk, operation, { url, body }, accepted) {
  const state = () =>
    [server.venue.views.lastSeq(), server.venue.gauges().journalPosition, server.venue.clock().time].join()
  const before = state()
  const response = await desk.raw(operation.method, url, body)
  if (response.ok) {
    accepted.add(operation.id)
    const isJson = response.headers.get('content-type').startsWith('application/json')
    if (isJson) checkSuccess(operation, response.status, await response.json())
    return isJson || (await response.text()) ? undefined : 'an empty answer'
  }
  const { status, detail } = await readProblem(response)
  if (status >= 500) return `${status} ${detail}`
  return state() === before ? undefined : `${status} ${detail}, and yet the venue changed`
}
