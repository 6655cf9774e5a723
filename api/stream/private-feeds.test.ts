import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { breaksIn, expectMessages } from './test-client.js'
import { ADMIN_TOKEN, TestSandbox } from './test-sandbox.js'

const SMALL_PAGES = { limits: { replayPage: 7 } }
const summary = (messages) => messages.map(({ type, cause, qty }) => `${type} ${qty} ${cause}`)

const shared = await TestSandbox.open(t, startVenue, { stream: SMALL_PAGES })

async function openMarket(sandbox = shared) {
  await sandbox.startOver()
  await sandbox.addSymbol('XYZ')
  const key = await sandbox.addMember()
  const [member, other] = [await sandbox.connect(key), await sandbox.trader()]
  await member.subscribe('orders')
  return { sandbox, key, member, other }
}

t.test("a member hears each step of its own orders, and nothing of another's", async (t) => {
  const { sandbox, key, member, other } = await openMarket()
  const { id } = await sandbox.rest('POST', '/orders', { symbol: 'XYZ', side: 'buy', qty: 300, limit_price: 10 }, key)
  await other.submit('sell', 100, '10.00')
  await member.call('cancel', { data: { order_id: id } })
  const news = await member.news()
  t.same(summary(news), ['accepted 300 displayed', 'filled 100 made', 'canceled 200 requested'])
  t.hasStrict(news[1], { seq: 2, fill: { price: '10.00', liquidity: 'added' }, order: { id, leaves_qty: 200 } })
  t.strictSame(news[2].order, await sandbox.rest('GET', `/orders/${id}`, undefined, key))
  t.notMatch(JSON.stringify(news), (await other.call('auth')).member)
})

t.test('a delivery is announced, and answered on the socket', async (t) => {
  const { sandbox, key, member, other } = await openMarket()
  await member.submit('buy', 300, '10.00', { modifiers: ['order_delivery'] })
  await member.news()
  await other.submit('sell', 200, '10.00')
  const [notice] = await member.news()
  t.equal(notice.type, 'delivery')
  t.strictSame([notice.delivery], (await sandbox.rest('GET', '/deliveries', undefined, key)).data)
  const data = { delivery_id: notice.delivery.id, qty: 150 }
  t.match(await other.ask('respond', { data }), { code: 'not_found' })
  t.hasStrict(await member.call('respond', { data }), { filled_qty: 150, cancel_reason: 'delivery_declined' })
  t.match(await member.ask('respond', { data }), { code: 'too_late' })
})

t.test('a router hears routes, and one that comes late learns those still open', async (t) => {
  const { sandbox, member } = await openMarket()
  const key = await sandbox.addPort('tape')
  const tape = (message) => sandbox.rest('POST', '/tape', { messages: [message] }, key)
  const early = await sandbox.connect(key)
  await early.subscribe('routes', { after_seq: 0 })
  await tape({ type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid: '9.99', bid_qty: 500, ask: '10.01', ask_qty: 500 })
  await member.submit('buy', 100, '10.01')
  await member.submit('buy', 200, '10.01')
  const [first, second] = await early.news()
  t.hasStrict(first, { type: 'route', seq: 1, route: { venue: 'ARCA', qty: 100, price: '10.01' } })
  await tape({ type: 'route_result', route_id: first.route.id, qty: 100 })

  const late = await sandbox.connect(key)
  await late.subscribe('routes')
  await tape({ type: 'route_result', route_id: second.route.id, qty: 50 })
  const [snapshot, closed] = await late.news()
  t.strictSame([snapshot.type, snapshot.seq, snapshot.routes], ['snapshot', 3, [second.route]])
  t.hasStrict(closed, { type: 'route_closed', seq: 4, outcome: 'answered', filled_qty: 50 })

  const replayed = await sandbox.connect(key)
  await replayed.subscribe('routes', { after_seq: 1 })
  await early.news()
  t.strictSame(await replayed.news(), early.on('routes').slice(1))
})

t.test('a replay goes live in mid-flow with no gap or repeat', async (t) => {
  const { sandbox, key, member } = await openMarket()
  const burst = (count) => Array.from({ length: count }, (_, n) => member.submit(n % 2 ? 'buy' : 'sell', 100, '10.00'))
  await Promise.all(burst(100))
  const [late, operator] = [await sandbox.connect(key), await sandbox.connect(ADMIN_TOKEN)]
  const joined = [late.subscribe('orders', { after_seq: 10 }), operator.subscribe('events', { after_seq: 0 })]
  for (let round = 0; round < 40; round++) await Promise.all(burst(4))
  await Promise.all(joined)
  t.strictSame(await late.news(), (await member.news()).slice(10))
  const events = await operator.news()
  t.same([events[0].seq, breaksIn(events)], [1, []])
  const run = events.slice(events.findLastIndex(({ type }) => type === 'run'))
  t.equal(run.filter(({ type }) => type === 'trade').length, 130)
  t.notMatch(JSON.stringify(events), /[0-9a-f]{64}/, "no key's hash is shown")
})

t.test('a replay after a restart is what was sent live, and numbers go on', async (t) => {
  const data = t.testdir()
  const { sandbox, key, member, other } = await openMarket(await TestSandbox.open(t, startVenue, { data }))
  const operator = await sandbox.connect(ADMIN_TOKEN)
  await operator.subscribe('events', { after_seq: 0 })
  for (let n = 0; n < 10; n++) await member.submit('buy', 100, '10.00')
  await other.submit('sell', 550, '10.00')
  const [before, events] = [await member.news(), await operator.news()]
  const [book] = (await sandbox.watcher(['book'])).on('book')
  await sandbox.close()

  const restarted = await TestSandbox.open(t, startVenue, { data, stream: SMALL_PAGES })
  const [again, operatorAgain] = [await restarted.connect(key), await restarted.connect(ADMIN_TOKEN)]
  t.strictSame((await restarted.watcher(['book'])).on('book'), [book])
  t.strictSame(await again.subscribe('orders', { after_seq: 0 }), { channel: 'orders', seq: 16 })
  t.strictSame(await again.news(), before)
  await operatorAgain.subscribe('events', { after_seq: 0 })
  t.strictSame((await operatorAgain.news()).slice(0, events.length), events)
  await again.submit('buy', 100, '9.00')
  expectMessages(t, await again.news(), [{ type: 'accepted', seq: 17 }])
  await restarted.close()
})

t.test('orders that the engine has let go are still reported', async (t) => {
  const { sandbox, member, other } = await openMarket()
  const { id } = await member.submit('buy', 300, '10.00')
  const [{ trade_id }] = (await other.submit('sell', 100, '10.00')).fills
  await member.news()
  await sandbox.admin('/clock', { to: '2013-06-04T08:30:00-04:00' })
  t.match(await member.ask('cancel', { data: { order_id: id } }), { code: 'too_late' })
  await sandbox.admin(`/trades/${trade_id}/bust`, { ground: 'mutual_consent' })
  await member.submit('buy', 400, '9.00')
  await sandbox.admin('/reset', { at: '2013-06-03T10:00:00-04:00' })
  await member.submit('buy', 500, '9.00')
  const news = await member.news()
  t.same(
    news.map(({ type, qty, order }) => `${type} ${qty} ${order.cancel_reason}`),
    ['canceled 200 expired', 'busted 100 expired', 'accepted 400 null', 'canceled 400 reset', 'accepted 500 null'],
  )
  t.same(breaksIn(member.heard), [])
})

t.test('a position must exist, and a channel is read once', async (t) => {
  const { member } = await openMarket()
  await member.submit('buy', 100, '10.00')
  t.match(await member.ask('subscribe', { channel: 'orders' }), { code: 'invalid_state' })
  await member.call('unsubscribe', { channel: 'orders' })
  await member.news()
  t.match(await member.ask('subscribe', { channel: 'orders', after_seq: 2 }), {
    code: 'invalid_request',
    field: 'after_seq',
    detail: /latest seq is 1/,
  })
  await member.submit('buy', 100, '10.00')
  t.same(await member.news(), [])
  await member.subscribe('orders', { after_seq: 2 })
  t.same(await member.news(), [])
})

t.test('who may read and do what', async (t) => {
  const { sandbox, key } = await openMarket()
  const operator = async (role) => (await sandbox.admin('/operators', { name: `a ${role}`, role })).token
  const callers = [
    ['nobody', undefined, []],
    ['order_entry', key, ['orders', 'submit']],
    ['bulk_quoting', await sandbox.addPort('bulk_quoting', 'MPAA'), ['orders', 'submit']],
    ['clearing_drop', await sandbox.addPort('clearing_drop', 'MPAA'), []],
    ['market_data', await sandbox.addPort('market_data', 'MPAA'), []],
    ['tape', await sandbox.addPort('tape', 'MPAA'), ['routes']],
    ['viewer', await operator('viewer'), []],
    ['operator', await operator('operator'), ['events']],
    ['senior_officer', await operator('senior_officer'), ['events']],
    ['admin', ADMIN_TOKEN, ['events']],
  ]
  const data = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
  for (const [name, key, allowed] of callers) {
    const client = await sandbox.connect(key)
    for (const what of ['orders', 'routes', 'events', 'submit']) {
      const { code } = await (what === 'submit'
        ? client.ask(what, { data })
        : client.ask('subscribe', { channel: what }))
      t.equal(code, allowed.includes(what) ? undefined : key ? 'forbidden' : 'unauthorized', `${name}: ${what}`)
    }
  }
})
