import t from 'tap'
import { hasNearedBands, slotsOf } from './chart-story.js'
import { cornersOf, ticksOf } from './curve-shape.js'
import { rungsOf, spreadOf } from './ladder.js'

const at = (clock: string) => `2013-06-03T14:${clock}Z`
const bar = (clock: string, price: string | null, volume = 100) => {
  return { time: at(clock), open: price, high: price, low: price, close: price, volume, trade_count: 1 }
}
const QUIET = { bars: [], bands: [], halts: [], auctions: [], periods: [] }

function slots(day, now: string, { intervalMs = 60_000, isQuoteOnly = false } = {}) {
  const dayStartMs = Date.parse('2013-06-03T04:00:00Z')
  return slotsOf({ ...QUIET, ...day }, { dayStartMs, nowMs: Date.parse(at(now)), intervalMs, isQuoteOnly })
}

/** A letter a slot: halted, quote-only, traded or idle. */
const strip = (row) => row.map(({ standstill, bar }) => standstill?.[0] ?? (bar ? 't' : '.')).join('')

t.test('a halt keeps its width, and is followed by its quote-only period until the auction', async (t) => {
  const row = slots(
    {
      bars: [bar('00:00', '20.00'), bar('06:00', '21.00')],
      halts: [{ reason: 'news', started_at: at('02:00'), lifted_at: at('04:00') }],
      periods: [{ reason: 'news', started_at: at('04:00') }],
      auctions: [{ auction_type: 'halt', time: at('06:00'), price: '21.00' }],
    },
    '07:30',
  )
  t.equal(strip(row), 't.hhqqt.')
  t.equal(row[2].reason, 'news')
  t.equal(row[6].auction.price, '21.00')
})

t.test('a pause shows as a halt for as long as it lasts, and brings the bands into view', async (t) => {
  const day = { bars: [bar('00:00', '20.00')], periods: [{ reason: 'luld_pause', started_at: at('01:15') }] }
  const row = slots(day, '03:00', { isQuoteOnly: true })
  t.equal(strip(row), 'thhh')
  t.ok(hasNearedBands(row))
})

t.test("a new halt ends a quote-only period, and yesterday's halt adds no slots", async (t) => {
  const halts = [{ reason: 'news', started_at: at('02:00'), lifted_at: at('03:00') }]
  const periods = [{ reason: 'ipo', started_at: at('01:00') }]
  t.equal(strip(slots({ bars: [bar('00:00', '20.00')], halts, periods }, '04:00')), 'tqh..')
  t.same(slots({ halts: [{ reason: 'news', started_at: '2013-05-31T14:00:00Z', lifted_at: null }] }, '04:00'), [])
})

t.test('a quiet symbol keeps its last candle in sight, and a halted one its halt', async (t) => {
  const bars = [bar('00:00', '20.00')]
  t.equal(strip(slots({ bars }, '59:00')), 't..........')
  t.equal(slots({ bars, halts: [{ reason: 'news', started_at: at('01:00'), lifted_at: null }] }, '59:00').length, 60)
})

t.test('each slot has the bands last set, and they are fitted only when the price is near', async (t) => {
  const bands = [
    { time: '2013-06-03T13:45:00Z', lower_band: '19.00', upper_band: '21.00' },
    { time: at('01:30'), lower_band: '19.50', upper_band: '21.50' },
  ]
  const calm = slots({ bars: [bar('00:00', '20.00')], bands }, '02:00')
  t.same(
    calm.map((slot) => slot.bands.lower_band),
    ['19.00', '19.50', '19.50'],
  )
  t.notOk(hasNearedBands(calm))
  t.ok(hasNearedBands(slots({ bars: [bar('00:00', '20.60')], bands }, '02:00')))
})

t.test('bars of a second join into a candle, those without a price too', async (t) => {
  const bars = [
    bar('00:00', null, 7),
    bar('00:01', '9.99'),
    bar('00:04', '10.02'),
    bar('00:08', '10.00'),
    bar('00:09', null, 3),
  ]
  const [slot] = slots({ bars }, '00:09', { intervalMs: 10_000 })
  t.has(slot.bar, { open: '9.99', high: '10.02', low: '9.99', close: '10.00', volume: 310 })
})

t.test('demand falls past each limit and supply rises at it, down to the market orders', async (t) => {
  const points = [
    { price: '10.00', buy_qty: 500, sell_qty: 150 },
    { price: '11.00', buy_qty: 300, sell_qty: 450 },
    { price: '30.00', buy_qty: 100, sell_qty: 950 },
  ]
  const { demand, supply } = cornersOf({ points, market_buy_qty: 100, market_sell_qty: 50 }, { low: 9, high: 12 })
  t.equal(demand.join(' '), '9,500 10,500 10,300 11,300 11,100 12,100')
  t.equal(supply.join(' '), '9,50 10,50 10,150 11,150 11,450 12,450')
  t.same(ticksOf({ low: 0.55, high: 0.69 }, 3), [0.55, 0.6, 0.65])
})

t.test('the ladder sets away quotes beside our levels, and between them', async (t) => {
  const quotes = [
    { venue: 'LAKE', bid: '9.99', bid_qty: 200 },
    { venue: 'WEST', bid: '10.01', bid_qty: 300 },
    { venue: 'NORTH', bid: null, bid_qty: 0 },
  ]
  t.same(
    rungsOf(
      'bid',
      [
        ['10.00', 400],
        ['9.99', 100],
      ],
      quotes,
    ),
    [
      { price: '10.01', qty: 0, away: [{ venue: 'WEST', qty: 300 }] },
      { price: '10.00', qty: 400, away: [] },
      { price: '9.99', qty: 100, away: [{ venue: 'LAKE', qty: 200 }] },
    ],
  )
  t.same([spreadOf('134.70', '134.72'), spreadOf('0.9999', '1.00')], ['0.02', '0.0001'])
})
