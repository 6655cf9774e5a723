// An address that is reloaded, or sent to a colleague, shows the same thing.
import { unwrap } from '../../client/index.js'
import { setScene } from './test-scene.js'
import { inChromium } from './test-suite.js'

await inChromium(['--empty'], async ({ venue, seat, test }) => {
  const { page } = seat
  const { orderId } = await setScene(venue)

  await test('a ticker with punctuation has its page', async (t) => {
    for (const symbol of ['BRK.B', 'ABR$D', 'A=+#@^', 'A%41']) {
      await venue.addSymbol({ symbol, name: 'Odd Ticker', previous_close: '20.00' })
      await seat.visit(`/?q=${encodeURIComponent(symbol)}`)
      await seat.rows('Symbols', symbol).click()
      await page.reload()
      await seat.settled()
      t.equal(await page.locator('main h1').innerText(), symbol)
      t.equal(await seat.panel('Summary').count(), 1)
    }
  })

  await test('an audit entry opens when it is not on the page of the list', async (t) => {
    const body = { symbol: 'KERB', reason: 'news', note: 'A merger' } as const
    await unwrap(venue.admin.POST('/v1/admin/halts', { body }))
    const entry = await venue.lastAudited('halt')
    await seat.visit(`/audit?action=add_member&entry=${entry?.id}`)
    t.match(await seat.panel(`Entry ${entry?.id}`).innerText(), 'A merger')
    await seat.visit('/audit?entry=999999')
    t.match(await seat.panel('Entry 999999').innerText(), 'There is no such entry')
  })

  await test('an order’s history does not speak to the operator as its owner', async (t) => {
    await seat.visit(`/trades?tab=orders&order=${orderId}`)
    const history = await page.getByRole('list', { name: 'History' }).innerText()
    t.match(history, 'on request')
    t.notMatch(history, /\byour?\b/)
  })
})
