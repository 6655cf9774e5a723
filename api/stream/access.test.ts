import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { PORT_KINDS, ROLES } from '../../engine/index.js'
import { readYaml } from './test-contract.js'
import { TestSandbox } from './test-sandbox.js'

const NOBODY = 'no key'
const CALLERS = [NOBODY, ...PORT_KINDS, ...ROLES]
const TRADERS = ['order_entry', 'bulk_quoting']
const PUBLIC = CALLERS.filter((caller) => caller !== 'clearing_drop')
const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }

/** Who may read each channel. */
const CHANNELS = {
  book: PUBLIC,
  trades: PUBLIC,
  quotes: PUBLIC,
  status: PUBLIC,
  auction: PUBLIC,
  orders: TRADERS,
  clearing: ['clearing_drop'],
  routes: ['tape'],
  events: ['operator', 'senior_officer', 'admin'],
}

/** Who may send each op, a request, and what those who may get for it. */
const OPS = {
  auth: [CALLERS, { key: 'its own' }, 'result'],
  subscribe: [PUBLIC, { channel: 'status' }, 'result'],
  unsubscribe: [CALLERS, { channel: 'status' }, 'result'],
  sync: [CALLERS, {}, 'result'],
  submit: [TRADERS, { data: ORDER }, 'result'],
  replace: [TRADERS, { data: { order_id: '999', qty: 200 } }, 'not_found'],
  cancel: [TRADERS, { data: { order_id: '999' } }, 'not_found'],
  respond: [TRADERS, { data: { delivery_id: '999', qty: 100 } }, 'not_found'],
  quote: [['bulk_quoting'], { data: { quotes: [{ symbol: 'XYZ', bid: '8.00', bid_qty: 100 }] } }, 'result'],
}

const sandbox = await TestSandbox.open(t, startVenue)
await sandbox.addSymbol('XYZ')
await sandbox.admin('/members', { mpid: 'AFFL', affiliate: true })
const keys = new Map()
for (const kind of PORT_KINDS) keys.set(kind, await sandbox.addPort(kind, 'AFFL'))
for (const role of ROLES) keys.set(role, (await sandbox.admin('/operators', { name: `The ${role}`, role })).token)

const outcomeOf = ({ type, code }) => code ?? type
const refusalFor = (caller) => (caller === NOBODY ? 'unauthorized' : 'forbidden')

function subscribe(client, channel) {
  return client.ask('subscribe', { channel, ...(CHANNELS[channel] === PUBLIC ? { symbols: ['*'] } : { after_seq: 0 }) })
}

async function tryChannels(t, mayRead) {
  for (const caller of CALLERS) {
    const client = await sandbox.connect(keys.get(caller))
    const [found, wanted] = [{}, {}]
    for (const channel of Object.keys(CHANNELS)) {
      found[channel] = outcomeOf(await subscribe(client, channel))
      wanted[channel] = mayRead(channel, caller) ? 'result' : refusalFor(caller)
    }
    t.strictSame(found, wanted, caller)
    const leaked = (await client.news()).filter(({ channel }) => !mayRead(channel, caller))
    t.strictSame(leaked, [], 'and hears nothing that it was refused')
    client.socket.close()
  }
}

t.test('the tables have an entry for every channel and op of the contract', async (t) => {
  const { components } = readYaml('asyncapi.yaml')
  const ops = Object.values(components.messages).flatMap(({ payload }) => payload.properties?.op?.const ?? [])
  t.strictSame(Object.keys(CHANNELS), components.schemas.Channel.enum)
  t.strictSame(Object.keys(OPS), ops)
})

t.test('every op, with every kind of key and role, and with none', async (t) => {
  for (const caller of CALLERS) {
    const client = await sandbox.connect(keys.get(caller))
    const [found, wanted] = [{}, {}]
    for (const [op, [allowed, fields, outcome]] of Object.entries(OPS)) {
      found[op] = outcomeOf(await client.ask(op, op === 'auth' ? { key: keys.get(caller) ?? 'none' } : fields))
      wanted[op] = allowed.includes(caller) ? outcome : refusalFor(caller)
    }
    t.strictSame(found, caller === NOBODY ? { ...wanted, auth: 'unauthorized' } : wanted, caller)
    client.socket.close()
  }
})

t.test('every channel, with every kind of key and role, and with none', (t) =>
  tryChannels(t, (channel, caller) => CHANNELS[channel].includes(caller)),
)

t.test('a drop key does not keep what its connection read without one', async (t) => {
  const client = await sandbox.watcher(['trades'])
  t.match(await client.ask('auth', { key: keys.get('clearing_drop') }), { code: 'invalid_state' })
  await client.call('unsubscribe', { channel: 'trades' })
  t.match(await client.call('auth', { key: keys.get('clearing_drop') }), { kind: 'clearing_drop' })
})

t.test('closing market data ends anonymous subscriptions, and no others', async (t) => {
  const [anonymous, signedInLater] = [await sandbox.watcher(['status']), await sandbox.watcher(['status'])]
  const idle = await sandbox.connect()
  await signedInLater.call('auth', { key: keys.get('market_data') })
  await sandbox.rest('PATCH', '/admin/settings', { market_data_needs_key: 1 })
  t.same(await anonymous.closed, { code: 4001, reason: 'market data now needs a key' })
  await sandbox.admin('/fees', { kind: 'cross', amount: '0.002' })
  t.match(await signedInLater.news(), [{ type: 'fee' }])
  t.match(await idle.call('auth', { key: keys.get('market_data') }), { kind: 'market_data' })
  await tryChannels(t, (channel, caller) => caller !== NOBODY && CHANNELS[channel].includes(caller))
  await sandbox.rest('PATCH', '/admin/settings', { market_data_needs_key: 0 })
})

t.test("nobody gets another's orders or records, or anything of a draft, live or replayed", async (t) => {
  const listen = async () => {
    const clients = await Promise.all(CALLERS.map((caller) => sandbox.connect(keys.get(caller))))
    for (const client of clients) for (const channel of Object.keys(CHANNELS)) await subscribe(client, channel)
    for (const client of clients) await client.call('sync')
    return clients
  }
  const live = await listen()
  for (const client of live) await client.news()
  const draft = { title: 'Hushed', body: 'Hushed', change: { fee: { kind: 'routed', amount: '0.001717' } } }
  const { id } = await sandbox.admin('/notices/drafts', draft)
  await sandbox.rest('PATCH', `/admin/notices/drafts/${id}`, { body: 'Still hushed' })
  await sandbox.rest('GET', `/admin/notices/drafts/${id}`)
  for (const [place, caller] of CALLERS.entries()) {
    const told = (await live[place].news()).some(({ type }) => type !== 'heartbeat')
    t.equal(told, CHANNELS.events.includes(caller), `only the events channel tells that there is a draft: ${caller}`)
  }

  const other = await sandbox.trader('OTHR')
  const order = await other.submit('buy', 100, '10.00')
  await other.submit('sell', 60, '10.00')
  const trader = live[CALLERS.indexOf('order_entry')]
  t.match(await trader.ask('cancel', { data: { order_id: order.id } }), { code: 'not_found' })
  t.match(await trader.ask('replace', { data: { order_id: order.id, qty: 70 } }), { code: 'not_found' })
  for (const clients of [live, await listen()]) {
    for (const [place, caller] of CALLERS.entries()) {
      await clients[place].call('sync')
      const heard = JSON.stringify(clients[place].heard)
      t.notMatch(heard, /hushed|001717/i, `${caller} reads no draft`)
      t.equal(heard.includes('OTHR'), CHANNELS.events.includes(caller), 'and only operators read of the other member')
    }
  }

  const readers = live.filter((_, place) => PUBLIC.includes(CALLERS[place]))
  for (const client of readers) await client.news()
  await sandbox.admin(`/notices/drafts/${id}/publication`)
  const told = []
  for (const client of readers) told.push((await client.news()).filter(({ channel }) => channel === 'status'))
  t.hasStrict(told[0], [
    { type: 'notice', symbol: null, notice: { title: 'Hushed', body: 'Still hushed' } },
    { type: 'fee', symbol: null, fee: { kind: 'routed', amount: '0.001717' } },
  ])
  t.equal(new Set(told.map((messages) => JSON.stringify(messages))).size, 1, 'everybody is told the same at once')
})
