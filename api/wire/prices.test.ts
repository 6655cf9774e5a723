import fc from 'fast-check'
import t from 'tap'
import { formatPrice, MAX_PRICE } from '../../engine/index.js'
import { parseJson } from './json.js'
import { indexCloseFromWire, indexFromWire, priceFromWire } from './prices.js'

function outcome(input: string | number): string | number {
  try {
    return priceFromWire(input, 'price')
  } catch (rejection) {
    return rejection.code
  }
}

t.test('every price comes back exactly, as a string and as a JSON number', async (t) => {
  const survives = (price: number) => {
    const text = formatPrice(price)
    return outcome(text) === price && outcome(parseJson(text)) === price
  }
  t.doesNotThrow(() =>
    fc.assert(fc.property(fc.integer({ min: 1, max: MAX_PRICE }), survives), { seed: 1, numRuns: 5000 }),
  )
})

t.test('what is not a price is refused with the right code', async (t) => {
  t.equal(outcome('20.5000000000'), 20_500_000, 'trailing zeros are not precision')
  for (const input of ['20.0000001', 0.1 + 0.2, 1e-7, 0, '-0.01', '1000000.000001', 1e21, '9'.repeat(60)]) {
    t.equal(outcome(input), 'invalid_price', String(input))
  }
  for (const input of ['', ' 20', '$20', '1,000.00', '1e3', '0x10', 'NaN', '٢٠'])
    t.equal(outcome(input), 'invalid_request', input)
})

t.test('a JSON number that a double would round is kept as it was written', async (t) => {
  const text =
    '{"a": 20.00000000000000000001, "b": "\\" 1.00000000000000000001", "c": 20.50000000000000000000, "d": 1e22}'
  t.strictSame(parseJson(`\ufeff${text}`), {
    a: '20.00000000000000000001',
    b: '" 1.00000000000000000001',
    c: 20.5,
    d: 1e22,
  })
})

t.test("an index's noise is rounded half up", async (t) => {
  t.equal(indexFromWire(1631.1000000000001, 'value'), 1_631_100_000)
  t.equal(indexFromWire('1631.0999999', 'value'), 1_631_100_000)
  t.equal(indexCloseFromWire(2972.370117, 'value'), 2_972_370_000)
  t.equal(indexCloseFromWire('2972.365', 'value'), 2_972_370_000)
})
