import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { breaksIn, expectMessages, type Message } from './test-client.js'
import { TestSandbox } from './test-sandbox.js'

/** Builds a book as the manual tells a client to, with none of the venue's code. */
function bookFrom(messages: Message[], symbol: string) {
  const sides = { bids: new Map(), asks: new Map() }
  const sorted = (side, sign) => [...sides[side]].sort(([a], [b]) => sign * (Number(a) - Number(b)))
  const wrongAt = []
  let book
  for (const message of messages.filter((each) => each.channel === 'book' && each.symbol === symbol)) {
    if (!book && message.type !== 'snapshot') wrongAt.push(message.seq)
    for (const side of ['bids', 'asks']) {
      if (message.type === 'snapshot') sides[side].clear()
      for (const [price, qty] of message[side]) qty === 0 ? sides[side].delete(price) : sides[side].set(price, qty)
    }
    const [bids, asks] = [sorted('bids', -1), sorted('asks', 1)]
    const checksum = crc32([...bids.slice(0, 10), ...asks.slice(0, 10)].map((level) => level.join(':')).join())
    if (checksum !== message.checksum) wrongAt.push(message.seq)
    book = { symbol, seq: message.seq, bids, asks, checksum }
  }
  return { book, wrongAt }
}

const SEED = 20130603
const SYMBOLS = ['XYZ', 'ABC']
const STEP = fc.record({
  op: fc.constantFrom('submit', 'submit', 'submit', 'submit', 'cancel', 'replace'),
  symbol: fc.constantFrom(...SYMBOLS),
  side: fc.constantFrom('buy', 'sell'),
  ticksAway: fc.integer({ min: -3, max: 20 }),
  qty: fc.constantFrom(30, 100, 200, 250, 900),
  back: fc.integer({ min: 1, max: 40 }),
  terms: fc.constantFrom(
    {},
    {},
    {},
    { display_qty: 100 },
    { time_in_force: 'ioc' },
    { modifiers: ['post_only'] },
    { display_qty: 0 },
    { stp: 'decrement' },
  ),
})

function requestOf({ op, symbol, side, ticksAway, qty, back, terms }, index: number) {
  const limit_price = ((1000 + (side === 'buy' ? -ticksAway : ticksAway)) / 100).toFixed(2)
  const earlier = `o${index - 2 * back}`
  if (op === 'cancel') return { data: { client_order_id: earlier } }
  if (op === 'replace') return { data: { client_order_id: earlier, qty, ...(back % 2 && { limit_price }) } }
  return { data: { client_order_id: `o${index}`, symbol, side, qty, limit_price, ...terms } }
}

t.test(`a book built from the feed is right after every message of a random flow (seed ${SEED})`, async (t) => {
  const sandbox = await TestSandbox.open(t, startVenue)
  for (const symbol of SYMBOLS) await sandbox.addSymbol(symbol)
  const traders = [await sandbox.trader('ABCD'), await sandbox.trader('EFGH')]
  const first = await sandbox.watcher(['book', 'quotes', 'trades'])
  const latecomers = await Promise.all([1, 2, 3, 4, 5].map(() => sandbox.connect()))
  const steps = fc.sample(fc.noBias(STEP), { seed: SEED, numRuns: 2000 })

  for (const [round, latecomer] of latecomers.entries()) {
    const pending = []
    for (let index = round * 400; index < (round + 1) * 400; index++) {
      pending.push(traders[index % 2].ask(steps[index].op, requestOf(steps[index], index)))
      if (index % 400 === 200) pending.push(latecomer.subscribe('book', { symbols: round % 2 ? ['*'] : SYMBOLS }))
      if (index % 20 === 0) await new Promise(setImmediate)
    }
    await Promise.all(pending)
  }

  for (const client of [first, ...latecomers]) {
    await client.news()
    t.same(breaksIn(client.heard), [])
    for (const symbol of SYMBOLS) {
      const book = await sandbox.rest('GET', `/symbols/${symbol}/book`)
      t.strictSame(bookFrom(client.heard, symbol), { book, wrongAt: [] })
    }
  }
  t.ok(bookFrom(first.heard, 'XYZ').book.bids.length > 10, 'the book is deeper than the checksum')
  t.ok(first.on('book').length > 900 && first.on('trades').length > 100, 'the flow was a busy one')
  t.ok(latecomers[0].on('book')[0].seq > 0, 'a latecomer joined in mid-flow')
  const { seq, type, time, channel, ...quote } = first.on('quotes').findLast(({ symbol }) => symbol === 'XYZ')
  t.hasStrict(await sandbox.rest('GET', '/symbols/XYZ'), quote, 'the last quote is the REST one')
})

t.test('hidden shares make no public message', async (t) => {
  const sandbox = await TestSandbox.open(t, startVenue)
  await sandbox.addSymbol('XYZ')
  const trader = await sandbox.trader('ABCD')
  const watcher = await sandbox.watcher(['book', 'quotes', 'trades', 'status', 'auction'])
  const hidden = await trader.submit('buy', 700, '9.99', { display_qty: 0 })
  await trader.call('cancel', { data: { order_id: hidden.id } })
  t.same(await watcher.news(), [])
  await trader.submit('buy', 900, '9.98', { display_qty: 100 })
  expectMessages(t, await watcher.news(), [
    { channel: 'book', type: 'update', seq: 1, bids: [['9.98', 100]], asks: [] },
    { channel: 'quotes', type: 'update', seq: 1, bid: '9.98', bid_qty: 100, ask: null },
  ])
})

t.test('subscriptions add up, overlap and end without a repeat', async (t) => {
  const sandbox = await TestSandbox.open(t, startVenue)
  for (const symbol of SYMBOLS) await sandbox.addSymbol(symbol)
  const trader = await sandbox.trader('ABCD')
  const client = await sandbox.connect()
  const afterOrders = async () => {
    for (const symbol of SYMBOLS) await trader.submit('buy', 100, '9.90', { symbol })
    return (await client.news()).map(({ type, symbol, seq }) => `${type} ${symbol} ${seq}`)
  }
  t.strictSame(await client.subscribe('BOOK', { symbols: ['xyz', 'XYZ'] }), { channel: 'book', symbols: ['XYZ'] })
  t.same(await afterOrders(), ['snapshot XYZ 0', 'update XYZ 1'])
  t.equal(client.heard[0].type, 'result', 'the result comes first')
  await client.subscribe('book', { symbols: ['*'] })
  await client.subscribe('book', { symbols: ['ABC'] })
  t.same(await afterOrders(), ['snapshot ABC 1', 'snapshot XYZ 1', 'snapshot ABC 1', 'update XYZ 2', 'update ABC 2'])
  t.match(await client.ask('unsubscribe', { channel: 'book', symbols: ['ABC'] }), { code: 'invalid_state' })
  await client.call('unsubscribe', { channel: 'book', symbols: ['*'] })
  t.same(await afterOrders(), [])
  await client.subscribe('book', { symbols: SYMBOLS })
  await client.call('unsubscribe', { channel: 'book', symbols: ['XYZ'] })
  t.same(await afterOrders(), ['snapshot XYZ 3', 'snapshot ABC 3', 'update ABC 4'])
  t.match(await client.ask('subscribe', { channel: 'book', symbols: ['XYZ', 'NOPE'] }), { code: 'unknown_symbol' })
  t.same(await afterOrders(), ['update ABC 5'], 'a refused request subscribes to nothing')
})

t.test('a book stays right through new symbols, resets and the end of the day', async (t) => {
  const sandbox = await TestSandbox.open(t, startVenue)
  const trader = await sandbox.trader('ABCD')
  const watcher = await sandbox.watcher(['book', 'quotes', 'status'])
  const news = async () => (await watcher.news()).map(({ channel, type }) => `${channel} ${type}`)
  const snapshots = ['book snapshot', 'quotes snapshot', 'status snapshot']
  await sandbox.addSymbol('XYZ')
  t.same(await news(), ['status symbol', ...snapshots])
  await sandbox.rest('PATCH', '/admin/symbols/XYZ', { name: 'Xyz Inc' })
  t.same(await news(), ['status symbol'])
  const named = await sandbox.watcher(['book'], ['XYZ'])

  await trader.submit('buy', 100, '9.90')
  await news()
  await sandbox.admin('/reset', { at: '2012-06-04T10:00:00-04:00' })
  t.same((await news()).slice(-4), ['status snapshot', ...snapshots])
  t.match(
    watcher.on('status').find(({ type }) => type === 'reset'),
    { run_id: '2', trading_date: '2012-06-04' },
  )
  t.same(bookFrom(watcher.heard, 'XYZ').book.bids, [])

  await trader.submit('buy', 100, '9.91')
  await sandbox.admin('/reset', { at: '2013-06-03T10:00:00-04:00', fresh: true })
  await news()
  t.same(bookFrom(watcher.heard, 'XYZ').book.bids, [], 'a removed symbol has an empty book')

  await sandbox.addSymbol('XYZ')
  await trader.submit('buy', 100, '9.92')
  await sandbox.admin('/clock', { to: '2013-06-04T10:00:00-04:00' })
  await trader.submit('buy', 100, '9.93')
  for (const client of [watcher, named]) {
    await client.news()
    t.strictSame(bookFrom(client.heard, 'XYZ'), { book: await sandbox.rest('GET', '/symbols/XYZ/book'), wrongAt: [] })
    t.same(breaksIn(client.heard), [])
  }
})
