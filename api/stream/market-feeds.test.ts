import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { breaksIn, expectMessages } from './test-client.js'
import { ADMIN_TOKEN, TestSandbox } from './test-sandbox.js'

const PUBLIC = ['book', 'quotes', 'trades', 'status', 'auction']
const sandbox = await TestSandbox.open(t, startVenue)

/** Everything is watched, in public and by an operator, so every message is also checked against the contract. */
async function openMarket(t, at: string, symbol: object = {}) {
  await sandbox.startOver(`${at.replace(' ', 'T')}:00-04:00`)
  const watcher = await sandbox.watcher(PUBLIC)
  const operator = await sandbox.connect(ADMIN_TOKEN)
  await operator.subscribe('events')
  await sandbox.addSymbol('XYZ', symbol)
  const [buyer, seller] = [await sandbox.trader(), await sandbox.trader()]
  const tapeKey = await sandbox.addPort('tape')
  await watcher.news()
  return {
    watcher,
    buyer,
    seller,
    tape: (...messages) => sandbox.rest('POST', '/tape', { messages }, tapeKey),
    news: async (channel) => (await watcher.news()).filter((message) => message.channel === channel),
    async checkWhole() {
      await Promise.all([watcher.news(), operator.news()])
      t.same(breaksIn([...watcher.heard, ...operator.heard]), [])
      t.notMatch(JSON.stringify(watcher.heard), /MP[A-Z]{2}|admin|order_id/, 'nobody is named in public')
      for (const client of [watcher, operator]) client.socket.close()
    },
  }
}

t.test('prints, corrections and busts', async (t) => {
  const { buyer, seller, news, checkWhole } = await openMarket(t, '2013-06-03 10:00')
  await seller.submit('sell', 100, '10.00')
  await seller.submit('sell', 300, '10.01')
  const [first, second] = (await buyer.submit('buy', 300, '10.01')).fills.map((fill) => fill.trade_id)
  await sandbox.admin('/clock', { advance_ms: 1000 })
  await sandbox.admin(`/trades/${first}/correction`, { buy: { account: 'other' } })
  await sandbox.admin(`/trades/${second}/correction`, { qty: 150 })
  await sandbox.admin(`/trades/${first}/bust`, { ground: 'mutual_consent' })
  const traded_at = '2013-06-03T14:00:00.000000Z'
  expectMessages(t, await news('trades'), [
    {
      type: 'trade',
      seq: 1,
      trade_id: first,
      price: '10.00',
      qty: 100,
      time: traded_at,
      settlement_date: '2013-06-06',
    },
    { type: 'trade', seq: 2, trade_id: second, price: '10.01', qty: 200 },
    { type: 'correction', seq: 3, trade_id: second, qty: 150, previous_qty: 200 },
    { type: 'bust', seq: 4, trade_id: first, traded_at, time: '2013-06-03T14:00:01.000000Z' },
  ])
  await checkWhole()
})

t.test('an opening auction has updates, a result and one print', async (t) => {
  const { watcher, buyer, seller, news, checkWhole } = await openMarket(t, '2013-06-03 09:27', {
    listed: true,
  })
  await buyer.submit('buy', 500, '10.05', { time_in_force: 'opg' })
  await seller.submit('sell', 200, '10.02', { time_in_force: 'opg' })
  await seller.submit('sell', 100, '10.01', { time_in_force: 'opg' })
  await sandbox.admin('/clock', { to: '2013-06-03T09:30:00-04:00' })
  const messages = await news('auction')
  t.equal(messages.length, 25, 'every 5 seconds from 09:28, then the result')
  t.hasStrict(messages[0], {
    type: 'update',
    time: '2013-06-03T13:28:00.000000Z',
    match_price: '10.02',
    match_qty: 300,
  })
  const [print] = (await sandbox.rest('GET', '/symbols/XYZ/trades')).data
  t.hasStrict(messages.at(-1), { type: 'result', auction_type: 'open', price: '10.02', qty: 300, trade_id: print.id })
  t.equal(watcher.on('trades').length, 1)
  t.hasStrict(watcher.on('trades')[0], { trade_id: print.id, qty: 300, price: '10.02', conditions: print.conditions })
  t.hasStrict(
    watcher.on('status').find(({ type }) => type === 'session'),
    { edge: 'open', price: '10.02' },
  )
  await checkWhole()
})

t.test('status follows a symbol through bands, a pause, a restriction and a halt', async (t) => {
  const { buyer, seller, tape, news, checkWhole } = await openMarket(t, '2013-06-03 09:29', { listed: true })
  const status = async () => (await news('status')).filter(({ symbol }) => symbol === 'XYZ')
  const first = (messages, type) => messages.find((message) => message.type === type)
  await buyer.submit('buy', 100, '9.90')
  await sandbox.admin('/clock', { to: '2013-06-03T10:00:00-04:00' })
  t.hasStrict(first(await status(), 'bands'), { lower_band: '9.50', upper_band: '10.50' })
  await buyer.submit('buy', 100, '10.50')
  expectMessages(t, await status(), [{ type: 'limit_state', limit_state: 'limit_up' }])
  await sandbox.admin('/clock', { advance_ms: 15_000 })
  const paused = await status()
  t.hasStrict(first(paused, 'reopening').reopening, {
    reason: 'luld_pause',
    scheduled_at: '2013-06-03T14:05:15.000000Z',
  })
  t.hasStrict(
    paused.findLast(({ type }) => type === 'symbol_state'),
    { state: 'quote_only' },
  )
  await seller.submit('sell', 100, '10.50')
  await sandbox.admin('/clock', { advance_ms: 300_000 })
  t.hasStrict(first(await status(), 'symbol_state'), { state: 'trading', halt_reason: null })
  await tape({ type: 'print', symbol: 'XYZ', price: '9.00', qty: 100 })
  t.hasStrict(first(await status(), 'short_sale_restriction'), { until: '2013-06-04' })
  const { id } = await sandbox.admin('/halts', { symbol: 'XYZ', reason: 'news', note: 'admin only' })
  t.hasStrict(first(await status(), 'halt').halt, { id, reason: 'news' })
  await sandbox.rest('DELETE', `/admin/halts/${id}`)
  t.hasStrict(first(await status(), 'halt_lifted').halt, { id })
  await checkWhole()
})

t.test('market-wide status goes to every status subscriber, once', async (t) => {
  const { watcher, tape, checkWhole } = await openMarket(t, '2012-06-04 10:00', { djia_component: true })
  const named = await sandbox.watcher(['status'], ['XYZ'])
  const marketOnly = await sandbox.connect()
  await marketOnly.subscribe('status')
  expectMessages(t, await marketOnly.news(), [{ type: 'snapshot', symbol: null, phase: 'regular' }])

  await sandbox.rest('PATCH', '/admin/rules/luld', { from: '2013-05-01' })
  await sandbox.rest('PATCH', '/admin/order-terms/post_only', { enabled: false })
  await sandbox.admin('/closures', { date: '2012-06-08', reason: 'Storm' })
  await sandbox.admin('/self-help', { venue: 'ARCA' })
  const closes = ['2012-03-30', '2012-06-01'].map((date) => ({
    type: 'index_close',
    index: 'djia',
    date,
    value: 13000,
  }))
  await tape(...closes, { type: 'index', index: 'djia', value: 11700 })
  await sandbox.admin('/clock', { advance_ms: 5000 })
  await sandbox.admin('/clock', { rate: 1 })
  await sandbox.admin('/clock', { rate: 0 })

  const heard = await marketOnly.news()
  t.same(
    heard.map(({ type }) => type),
    ['rule', 'term', 'closure', 'self_help', 'breaker', 'halt', 'clock', 'clock'],
  )
  t.hasStrict(heard[0].rule, { id: 'luld', from: '2013-05-01', in_force: false })
  for (const client of [watcher, named]) {
    const all = await client.news()
    t.strictSame(
      all.filter(({ symbol }) => symbol === null),
      heard,
    )
    t.hasStrict(
      all.find(({ type }) => type === 'indication'),
      { symbol: 'XYZ', last_price: '10.00' },
    )
  }
  await checkWhole()
})

t.test('an away quote moves the protected quote, and not the book', async (t) => {
  const { watcher, tape, checkWhole } = await openMarket(t, '2013-06-03 10:00')
  await tape(
    { type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid: '10.00', bid_qty: 100 },
    { type: 'quote', symbol: 'XYZ', venue: 'BATS', ask: '10.00', ask_qty: 100 },
  )
  const news = await watcher.news()
  t.equal(news.length, 1)
  t.hasStrict(news[0], { channel: 'quotes', bid: null, protected_bid: '10.00', quote_state: 'locked' })
  await checkWhole()
})
