// The Market page with as many symbols as the whole US market has.
import { unwrap } from '../../../client/index.js'
import { inChromium, refusal } from '../../browser/test-suite.js'
import { trade } from '../../browser/test-venue.js'

const SYMBOLS = 11_000
const letter = (index: number) => String.fromCharCode(65 + (Math.floor(index) % 26))
const ticker = (index: number) => `Q${letter(index / 676)}${letter(index / 26)}${letter(index)}`
const LAST = ticker(SYMBOLS - 1)

await inChromium(['--empty'], async ({ venue, seat, test: strictTest }) => {
  // On a busy machine the ledger can fall behind so large an import, and then refuses a read.
  const test: typeof strictTest = (name, body) => strictTest(name, body, refusal(503))
  const { page } = seat
  const focusedRow = (text: string) => seat.rows('Symbols', text).and(page.locator(':focus')).waitFor()

  await test('a venue without symbols says how to get some', async (t) => {
    await page.getByText('There are no symbols yet').waitFor()
    t.match(await seat.panel('Symbols').innerText(), 'curbstone import symbols')
  })

  for (let first = 0; first < SYMBOLS; first += 1_000) {
    const rows = Array.from({ length: 1_000 }, (_, offset) => first + offset).map((index) => {
      return { symbol: ticker(index), name: `Company ${index}`, previous_close: '20.00', tier: 2 }
    })
    await unwrap(venue.admin.POST('/v1/admin/imports', { body: { kind: 'symbols', rows } }))
  }

  await test('only the rows in view are drawn, and the keyboard reaches the last', async (t) => {
    await page.getByText('11,000 symbols').waitFor()
    await seat.rows('Symbols').first().focus()
    await page.keyboard.press('End')
    await focusedRow(LAST)
    t.ok((await seat.rows('Symbols').count()) < 100)
    await page.keyboard.press('ArrowUp')
    await focusedRow(ticker(SYMBOLS - 2))
  })

  await test('rows in view are live, however far down they are', async (t) => {
    const [seller, buyer] = [await venue.addTrader({ mpid: 'SELL' }), await venue.addTrader({ mpid: 'BUYS' })]
    await trade(seller, buyer, LAST, '20.50')
    await seat.rows('Symbols', LAST, '20.50', '+2.50%').waitFor()
    await unwrap(venue.admin.POST('/v1/admin/halts', { body: { symbol: ticker(5_000) } }))
    const concern = seat.panel('Needs attention').getByRole('link')
    await concern.waitFor()
    t.match(await concern.innerText(), new RegExp(`${ticker(5_000)}\\s+News halt since 10:00:00`))
  })

  await test('the order and the search survive a reload, and Enter opens the best match', async (t) => {
    await seat.button('Volume').click()
    await page.keyboard.press('/')
    await page.keyboard.type('company 1099')
    await page.getByText('11 of 11,000 symbols').waitFor()
    await page.reload()
    await page.getByText('11 of 11,000 symbols').waitFor()
    t.match(await seat.rows('Symbols').first().innerText(), LAST, 'the only one that has traded')
    await page.getByRole('searchbox').press('Enter')
    await page.getByRole('heading', { level: 1, name: LAST }).waitFor()
  })
})
