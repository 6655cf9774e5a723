import t from 'tap'
import { changePercent, money, price, qty, signedPercent } from './figures.js'
import { searchSymbols } from './symbol-search.js'
import { duration, fromNewYork, nyDate, nyDateTime, nyTimeMs } from './time.js'
import { sentence, words } from './words.js'

t.test("times are New York's, in summer, in winter and across midnight", async (t) => {
  t.equal(nyDateTime('2013-06-03T14:00:05.250000Z'), '2013-06-03 10:00:05')
  t.equal(nyTimeMs('2013-01-03T14:00:05.250999Z'), '09:00:05.250')
  t.equal(nyDate('2013-06-04T03:59:59.999999Z'), '2013-06-03')
  t.equal(nyDateTime('2013-03-10T06:59:59Z'), '2013-03-10 01:59:59')
  t.equal(nyDateTime('2013-03-10T07:00:00Z'), '2013-03-10 03:00:00')
  t.equal(nyDateTime('2006-03-20T14:30:00Z'), '2006-03-20 09:30:00', 'summer time began in April until 2007')
})

t.test("a typed time is read as New York's, and one that never was there is refused", async (t) => {
  t.equal(fromNewYork('2013-06-03', '9:30'), '2013-06-03T13:30:00.000Z')
  t.equal(fromNewYork('2013-12-03', '15:55:30'), '2013-12-03T20:55:30.000Z')
  t.equal(fromNewYork('2013-03-10', '03:00'), '2013-03-10T07:00:00.000Z')
  for (const [date, time] of [
    ['2013-03-10', '02:30'],
    ['2013-02-30', '10:00'],
    ['2013-06-03', '24:00'],
    ['2013-06-03', '10'],
    ['2013-06-03', '3:30 pm'],
    ['2013-06-03', ''],
    ['', '10:00'],
  ]) {
    t.equal(fromNewYork(date, time), undefined, `${date} ${time}`)
  }
})

t.test('a countdown rounds up, and stops at zero', async (t) => {
  const shown = [-5, 0, 1, 59_001, 600_000, 3_845_000, 36_000_000, 176_645_000].map(duration)
  t.same(shown, ['0s', '0s', '1s', '1m 00s', '10m 00s', '1h 04m 05s', '10h 00m 00s', '2d 01h 04m'])
})

t.test('figures gain separators and lose no digit', async (t) => {
  t.same(['0.618', '134.505', '999999.123456', null].map(price), ['0.6180', '134.505', '999,999.123456', '–'])
  t.same(['-1200.35', '9007199254740993.01', null].map(money), ['−$1,200.35', '$9,007,199,254,740,993.01', '–'])
  t.equal(money('0.30'), '$0.30')
  t.same([0, -100, 10_000_000].map(qty), ['0', '−100', '10,000,000'])
  const changes = [changePercent('20.25', '20.00'), changePercent('19.9999', '20.00'), changePercent('1.00', null)]
  t.same(changes.map(signedPercent), ['+1.25%', '0.00%', '–'])
})

t.test("the venue's names and details read as a person writes them", async (t) => {
  t.same(['luld_pause', 'bbo_iso', 'sp500', 'midpoint'].map(words), ['LULD pause', 'BBO ISO', 'S&P 500', 'Midpoint'])
  t.equal(sentence('that halt is already over'), 'That halt is already over.')
  t.equal(sentence('limit_price is required'), 'limit_price is required.')
})

t.test('a search puts the ticker itself first, then its kin, then names', async (t) => {
  const all = [
    { symbol: 'AA', name: 'Catalyst' },
    { symbol: 'CATY', name: 'Cathay' },
    { symbol: 'CAT', name: 'Caterpillar' },
    { symbol: 'DOG', name: 'Kennels' },
  ]
  t.same(
    searchSymbols(all, ' cat').map(({ symbol }) => symbol),
    ['CAT', 'CATY', 'AA'],
  )
})
