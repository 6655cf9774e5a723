import t from 'tap'
import { CENT, DOLLAR, MINUTE, SECOND, timeAt } from '../../engine/index.js'
import { ORDERS_PER_BUCKET } from './order-row.js'
import { MONDAY, RecordedVenue, TAPE_PORT } from './recorded-venue.js'
import { onBothDatabases } from './test-databases.js'

const by = 'ann'
const page = { runId: 1, limit: 100 }

async function story(t, create, start?) {
  const venue = new RecordedVenue(start)
  const database = await create(t)
  const ledger = await database.openStore()
  const read = async (name, ...args) => {
    await ledger.apply(venue.commit())
    return ledger.read((reads) => reads[name](...args))
  }
  const trade = (limitPrice, qty = 100) => {
    venue.submit(1, { symbol: 'XYZ', side: 'buy', qty, limitPrice })
    venue.submit(2, { symbol: 'XYZ', side: 'sell', qty, limitPrice })
    return venue.events.findLast(({ type }) => type === 'trade').trade.id
  }
  return { venue, database, read, trade }
}

onBothDatabases(t, async (t, create) => {
  t.test("an auction's trades are one print, through corrections and busts", async (t) => {
    const { venue, read } = await story(t, create, timeAt(MONDAY, 9))
    const terms = { symbol: 'LIST', limitPrice: 20 * DOLLAR, timeInForce: 'opg' } as const
    venue.submit(1, { ...terms, side: 'buy', qty: 600 })
    for (const qty of [100, 200, 300]) venue.submit(2, { ...terms, side: 'sell', qty })
    const open = timeAt(MONDAY, 9, 30)
    venue.advanceTo(open)
    const prints = async () => {
      return (await read('prints', { ...page, symbol: 'LIST' })).map(({ id, qty, status }) => [id, qty, status])
    }
    const bust = (tradeId) => venue.must({ type: 'bust', by, tradeId, ground: 'mutual_consent' })

    t.strictSame(await prints(), [[1, 600, 'active']])
    venue.must({ type: 'correct', by, tradeId: 2, buy: { account: 'other' } })
    t.strictSame(await prints(), [[1, 600, 'active']], 'the public is not told of a change of account')
    venue.must({ type: 'correct', by, tradeId: 3, qty: 250 })
    t.strictSame(await prints(), [[1, 550, 'corrected']])
    bust(1)
    t.strictSame(await prints(), [[1, 450, 'corrected']])
    t.match(await read('bars', { ...page, symbol: 'LIST', interval: '1m' }), [{ time: open, volume: 450, prints: 1 }])
    bust(2)
    bust(3)
    t.strictSame(await prints(), [[1, 550, 'busted']])
    t.strictSame(await read('bars', { ...page, symbol: 'LIST', interval: '1d' }), [])

    const [{ id, ...auction }] = await read('auctions', { ...page, symbol: 'LIST' })
    const announced = { symbol: 'LIST', auctionType: 'open', time: open, day: MONDAY, price: 20 * DOLLAR, qty: 600 }
    t.strictSame(auction, { ...announced, printId: 1 })
    venue.advanceTo(timeAt(MONDAY, 16, 30))
    const { officialOpen, officialClose } = venue.engine.views.symbol('LIST')
    t.match(await read('officialPrices', { ...page, symbol: 'LIST' }), [
      { day: MONDAY, open: officialOpen, close: officialClose },
    ])
  })

  t.test('a print whose trades all have new prices shows that of the most shares, or else the lowest', async (t) => {
    const { venue, read } = await story(t, create, timeAt(MONDAY, 9))
    const terms = { symbol: 'LIST', limitPrice: 20 * DOLLAR, timeInForce: 'opg' } as const
    const prices = [2005, 2002, 2001, 2006, 2003, 2004].map((cents) => cents * CENT)
    venue.submit(1, { ...terms, side: 'buy', qty: 100 * prices.length, limitPrice: 21 * DOLLAR })
    for (const _ of prices) venue.submit(2, { ...terms, side: 'sell', qty: 100 })
    venue.advanceTo(timeAt(MONDAY, 9, 30))
    for (const [place, price] of prices.entries()) venue.must({ type: 'correct', by, tradeId: place + 1, price })
    const prints = () => read('prints', { ...page, symbol: 'LIST' })
    t.match(await prints(), [{ price: 2001 * CENT }])
    venue.must({ type: 'correct', by, tradeId: 1, price: 2006 * CENT })
    t.match(await prints(), [{ price: 2006 * CENT }])
  })

  t.test('an invoice beyond 2^53 millionths of a dollar stops nothing', async (t) => {
    const { venue, read } = await story(t, create)
    for (let n = 0; n < 10; n++) {
      venue.must({ type: 'credit', by, mpid: 'AAAA', amount: 1_000_000_000 * DOLLAR, reason: 'a test' })
    }
    venue.must({ type: 'reset', by, at: timeAt(MONDAY, 10) })
    const { seq, invoice } = venue.events.find(({ invoice }) => invoice?.member === 'AAAA')
    t.ok(-invoice.total > 2 ** 53)
    t.strictSame(await read('invoices', { ...page, member: 'AAAA' }), [{ ...invoice, id: seq }])
  })

  t.test("a bust on the next day puts right yesterday's orders, fills and bars", async (t) => {
    const { venue, read, trade } = await story(t, create)
    trade(20 * DOLLAR)
    venue.advanceTo(venue.engine.now + MINUTE)
    const tradeId = trade(2050 * CENT, 300)
    venue.advanceTo(venue.engine.now + SECOND)
    trade(1990 * CENT)
    const daily = () => read('bars', { ...page, symbol: 'XYZ', interval: '1d' })
    const bar = { time: timeAt(MONDAY, 0), open: 20 * DOLLAR, low: 1990 * CENT, close: 1990 * CENT }
    t.strictSame(await daily(), [{ ...bar, high: 2050 * CENT, volume: 500, prints: 3 }])

    venue.advanceTo(timeAt(MONDAY + 1, 8, 30))
    const past = await read('pastTrade', tradeId)
    const { reviewId } = venue.must({ type: 'bust', by, tradeId, past, ground: 'system_malfunction' })
    t.strictSame(await daily(), [{ ...bar, high: 20 * DOLLAR, volume: 200, prints: 2 }])
    const orderId = past.trade.buy.orderId
    t.match(await read('order', orderId), { filledQty: 0, bustedQty: 300, updatedAt: venue.engine.now })
    t.strictSame(
      (await read('orderEvents', orderId)).map(({ event }) => event.step),
      ['accepted', 'filled', 'busted'],
    )
    t.match(await read('fills', { ...page, member: 'AAAA', orderId }), [{ trade: { id: tradeId, status: 'busted' } }])

    const review = venue.engine.views.review(reviewId)
    t.strictSame(await read('review', reviewId), review)
    t.strictSame(await read('reviews', { ...page, party: 'BBBB', status: 'busted', tradeId }), [review])
    t.strictSame(await read('reviews', { ...page, party: 'CCCC' }), [])
    t.strictSame(await read('reviews', { ...page, status: 'open' }), [])
  })

  t.test('the official close of a symbol listed elsewhere follows a bust', async (t) => {
    const { venue, read, trade } = await story(t, create)
    venue.must({
      type: 'tape',
      port: TAPE_PORT,
      messages: [{ type: 'print', symbol: 'XYZ', qty: 100, price: 2010 * CENT, primary: true }],
    })
    const tradeId = trade(2020 * CENT)
    venue.advanceTo(timeAt(MONDAY, 16, 10))
    const official = () => read('officialPrices', { ...page, symbol: 'XYZ', day: MONDAY })
    t.match(await official(), [{ open: 2010 * CENT, close: 2020 * CENT }])
    venue.must({ type: 'bust', by, tradeId, ground: 'mutual_consent' })
    t.match(await official(), [{ open: 2010 * CENT, close: 2010 * CENT }])
  })

  t.test('a reset ends a run, with its orders and halts, and keeps its records', async (t) => {
    const { venue, read } = await story(t, create)
    const started = venue.engine.now
    const orderId = venue.submit(1, { symbol: 'XYZ', side: 'buy', qty: 100, limitPrice: 19 * DOLLAR })
    venue.must({ type: 'lift_halt', by, ...venue.must({ type: 'halt', by, reason: 'operational' }) }, started + SECOND)
    venue.must({ type: 'halt', by, symbol: 'LIST', reason: 'news' })
    t.match(await read('halts', page), [
      { symbol: null, startedAt: started, liftedAt: started + SECOND },
      { liftedAt: 0 },
    ])
    t.match(await read('orders', { ...page, status: 'open' }), [{ id: orderId }])

    const [ended, at] = [started + MINUTE, timeAt(MONDAY - 7, 11)]
    venue.must({ type: 'reset', by, at }, ended)
    t.strictSame(await read('runs', { limit: 10 }), [
      { id: 1, startedAt: started, endedAt: ended, fresh: true, production: false },
      { id: 2, startedAt: at, endedAt: 0, fresh: false, production: false },
    ])
    t.strictSame(await read('orders', { ...page, status: 'open' }), [])
    t.match(await read('orders', { ...page, status: 'closed' }), [{ id: orderId, cancelReason: 'reset' }])
    t.strictSame(await read('orders', { ...page, runId: 2 }), [])
    t.match(await read('halts', { ...page, symbol: 'LIST' }), [{ reason: 'news', liftedAt: ended }])

    venue.must({ type: 'update_symbol', by, symbol: 'XYZ', name: 'Renamed' })
    venue.must({ type: 'update_member', by, mpid: 'AAAA', orderDelivery: true })
    venue.must({ type: 'reset', by, at, fresh: true })
    venue.must({ type: 'add_symbol', by, symbol: 'NEW' })
    const names = async (runId) =>
      (await read('symbols', runId)).map(({ symbol, name }) => (name === 'Renamed' ? name : symbol))
    t.strictSame([await names(1), await names(2), await names(3)], [['LIST', 'XYZ'], ['LIST', 'Renamed'], ['NEW']])
    t.strictSame(await read('members'), venue.engine.views.members())
    t.equal((await read('audit', { limit: 10, by, action: 'reset' })).length, 2)
  })

  t.test('bands are kept, and so is the start of each quote-only period', async (t) => {
    const { venue, read } = await story(t, create)
    venue.submit(1, { symbol: 'LIST', side: 'buy', qty: 100, limitPrice: 20 * DOLLAR })
    venue.must({ type: 'lift_halt', by, ...venue.must({ type: 'halt', by, symbol: 'LIST', reason: 'news' }) })
    const { seq, time } = venue.events.findLast(({ type }) => type === 'reopening')
    venue.submit(2, { symbol: 'LIST', side: 'sell', qty: 900, type: 'market', timeInForce: 'rho' })
    venue.advanceTo(venue.engine.now + 60 * MINUTE)
    t.ok(venue.events.some(({ reopening }) => reopening?.extensions > 0))
    t.strictSame(await read('reopenings', page), [{ id: seq, symbol: 'LIST', time, type: 'halt', reason: 'news' }])
    const bands = venue.events
      .filter(({ type, symbol }) => type === 'bands' && symbol === 'LIST')
      .map(({ type, seq, ...band }) => ({ ...band, id: seq }))
    t.ok(bands.length > 0)
    t.strictSame(await read('bands', { ...page, symbol: 'LIST', day: MONDAY }), bands)
  })

  t.test('any character is kept, and no number is too wide', async (t) => {
    const { venue, read } = await story(t, create)
    const texts = ['a\u0000b', 'a\u0001\u0001b', 'a\u0001\u0002b', 'NULL', '{é😀}']
    for (const text of texts) {
      const terms = { symbol: 'XYZ', qty: 100, limitPrice: 20 * DOLLAR, account: text }
      for (const side of ['buy', 'sell']) venue.submit(1, { ...terms, side })
      venue.must({ type: 'update_symbol', by: text, note: text, symbol: 'XYZ', name: text })
      t.hasStrict(await read('symbols', 1), [{}, { name: text }])
      t.hasStrict(await read('audit', { ...page, by: text }), [{ by: text, note: text }])
      for (const [name, count] of [
        ['positions', 1],
        ['fills', 2],
      ]) {
        const found = await read(name, { ...page, member: 'AAAA', account: text })
        t.strictSame(
          found.map((row) => (row.side ?? row).account),
          Array(count).fill(text),
        )
      }
    }
    const half = 'half \ud83d'
    venue.must({ type: 'update_member', by: half, note: half, mpid: 'AAAA', name: half })
    for (const side of ['buy', 'sell'])
      venue.submit(1, {
        symbol: 'XYZ',
        side,
        qty: 100,
        limitPrice: 20 * DOLLAR,
        account: side === 'buy' ? half : 'half \ud83e',
      })
    t.match(await read('audit', { ...page, by: half }), [{ note: /^half / }], 'half a character stops nothing')
    t.equal((await read('positions', { ...page, account: half })).length, 1)

    const wide = Number.MAX_SAFE_INTEGER
    t.strictSame([await read('run', wide), await read('orders', { ...page, runId: wide })], [undefined, []])
    t.strictSame(await read('runs', { limit: 9, afterId: wide }), [])
    t.strictSame(await read('memberEvents', 'AAAA', wide, 9), [])
  })

  t.test('a client order id is found in every bucket of its index, in either direction', async (t) => {
    const { venue, read } = await story(t, create)
    const order = { symbol: 'XYZ', side: 'buy', qty: 100, limitPrice: 19 * DOLLAR }
    const ids = [1, 2].map((port) => venue.submit(port, { ...order, clientOrderId: 'same' }))
    for (let n = 0; n < ORDERS_PER_BUCKET; n++) venue.submit(1, order)
    ids.push(venue.submit(3, { ...order, clientOrderId: 'same' }))
    const found = async (query) =>
      (await read('orders', { ...page, clientOrderId: 'same', ...query })).map(({ id }) => id)
    t.strictSame(await found({}), ids)
    t.strictSame(await found({ afterId: ids[0], limit: 1 }), [ids[1]])
    t.strictSame(await found({ newestFirst: true, limit: 2 }), [ids[2], ids[1]])
    t.strictSame([await found({ member: 'CCCC' }), await found({ afterId: 10 ** 9 })], [[ids[2]], []])
  })

  t.test('text that looks like SQL or JSON stays text, and no secret is kept', async (t) => {
    const { venue, database, read } = await story(t, create)
    const text = `x'"],?1\\);DROP TABLE "Order";--`
    // Enough orders for the bulk statement that binds what they share.
    for (let n = 0; n < 80; n++) {
      const terms = { symbol: 'XYZ', qty: 100, limitPrice: 20 * DOLLAR, account: text }
      venue.submit(1, { ...terms, side: n % 2 ? 'buy' : 'sell', clientOrderId: n ? `00${n}` : text })
    }
    venue.must({ type: 'update_member', by: text, note: text, mpid: 'AAAA', name: text, brokers: ['BBBB'] })
    venue.must({ type: 'add_operator', by, name: 'bob', role: 'viewer', tokenHash: 'secret-token' })
    const { views } = venue.engine

    t.strictSame(await read('orders', { ...page, clientOrderId: text }), [views.order(1)])
    t.strictSame(await read('orders', { ...page, clientOrderId: '007' }), [views.order(8)])
    t.strictSame(await read('orders', { ...page, member: `' OR ''='` }), [])
    t.equal((await read('trade', 1)).buy.account, text)
    t.match(await read('audit', { ...page, by: text }), [
      { action: 'update_member', note: text, details: { name: text } },
    ])
    t.strictSame(await read('members'), views.members())
    t.strictSame(
      await read('ports'),
      views.ports().map(({ keyHash, ...port }) => port),
    )
    t.strictSame(
      await read('operators'),
      views.operators().map(({ tokenHash, enrollmentHash, sessionHashes, ...rest }) => rest),
    )
    const stored = await database.contents()
    t.strictSame([stored.includes('bob'), stored.includes('secret-')], [true, false])
  })

  t.test('more symbols than one statement takes are written together', async (t) => {
    const { venue, read } = await story(t, create)
    const letter = (n) => String.fromCharCode(65 + (Math.floor(n) % 26))
    for (let n = 0; n < 1_100; n++) {
      venue.must({ type: 'add_symbol', by, symbol: `Q${letter(n / 676)}${letter(n / 26)}${letter(n)}` })
    }
    t.same(
      (await read('symbols', 1)).map(({ symbol }) => symbol),
      venue.engine.views.symbolNames(),
    )
  })
})
