// A slip of the hand, a lost answer, or a colleague who acts at the same moment.
import type { Locator } from 'playwright-core'
import { unwrap } from '../../client/index.js'
import { setScene } from './test-scene.js'
import { inChromium, refusal } from './test-suite.js'

await inChromium(['--empty'], async ({ venue, seat, test }) => {
  const { page } = seat
  const { admin } = venue
  const { buyer } = await setScene(venue)
  const messages = page.getByRole('region', { name: 'Messages' })
  const openOrders = async () => (await unwrap(buyer.GET('/v1/orders'))).data.length
  const secondClick = async (target: Locator) => {
    await target.hover()
    await page.mouse.down({ clickCount: 2 })
    await page.mouse.up({ clickCount: 2 })
  }

  await test(
    'a command whose answer was lost can be confirmed again, and is done once',
    async (t) => {
      const credits = async (reason: string) => {
        const invoice = await unwrap(buyer.GET('/v1/invoices/{month}', { params: { path: { month: '2013-06' } } }))
        return invoice.lines.filter((line) => line.reason === reason).map(({ amount }) => amount)
      }
      const giveUnanswered = async (reason: string) => {
        await page.route('**/v1/admin/credits', async (route) => {
          await route.fetch()
          await route.fulfill({ status: 502, body: 'Bad gateway' })
        })
        await seat.button('Give a credit').click()
        await seat.fill({ Member: 'ABCD', Dollars: '5.00', Reason: reason })
        await seat.button('Give the credit').click()
        t.match(await seat.dialog.getByRole('alert').innerText(), 'may or may not have been done')
        await page.unrouteAll({ behavior: 'wait' })
      }
      await seat.visit('/fees?tab=invoices')
      await giveUnanswered('Repeated')
      await seat.confirm('Give the credit')
      t.same(await credits('Repeated'), ['-5.00'])

      await giveUnanswered('Altered')
      await seat.fill({ Dollars: '6.00' })
      await seat.button('Give the credit').click()
      await seat.dialog.getByText('The earlier try did reach the venue').waitFor()
      await seat.confirm('Cancel')
      t.same(await credits('Altered'), ['-5.00'])
    },
    refusal(502, 422),
  )

  await test(
    'the ticket sends one order for a double click or a held Enter, and does not call an error a refusal',
    async (t) => {
      await seat.visit('/sandbox?symbol=KERB')
      await page.getByLabel('Limit price').fill('19.00')
      await seat.button('Send order').click()
      await seat.rows('Open orders', '19.00').waitFor()
      await secondClick(seat.button('Send order'))

      await page.getByLabel('Limit price').fill('19.01')
      await page.keyboard.down('Enter')
      await seat.rows('Open orders', '19.01').waitFor()
      await page.keyboard.down('Enter')
      await page.keyboard.up('Enter')

      await page.getByLabel('Limit price').fill('19.02')
      await seat.button('Send order').click()
      await seat.rows('Open orders', '19.02').waitFor()
      t.equal(await openOrders(), 3)

      const json = { title: 'Internal error', status: 500, code: 'internal_error', detail: 'it has no answer' }
      await page.route('**/v1/admin/ports/*/orders', (route) => route.fulfill({ status: 500, json }))
      await seat.button('Send order').click()
      await seat.panel('What happened').getByText('It has no answer').waitFor()
      t.notMatch(await seat.panel('What happened').innerText(), 'nothing was done')
      await page.unrouteAll({ behavior: 'wait' })
    },
    refusal(500),
  )

  await test('two quick clicks step the clock twice', async (t) => {
    await seat.visit('/sandbox')
    await seat.button('+1 s').dblclick()
    await t.resolves(page.locator('header time').getByText('10:00:02').waitFor())
  })

  await test('a dialog whose subject has gone says so, and does not pass for a success', async (t) => {
    const { id } = await unwrap(admin.POST('/v1/admin/halts', { body: { symbol: 'KERB', reason: 'news' } }))
    await seat.visit('/halts')
    await seat.button('Resume KERB').click()
    await unwrap(admin.DELETE('/v1/admin/halts/{id}', { params: { path: { id } }, body: {} }))
    await seat.dialog.waitFor({ state: 'detached' })
    await t.resolves(messages.getByText(/Resume KERB.*was not sent/).waitFor())
  })

  await test(
    'a refusal outlives a dialog that the refusal takes away',
    async (t) => {
      await seat.visit('/reviews?review=1')
      await seat.button('Let stand').click()
      await page.route('**/ruling', async (route) => {
        const body = { ruling: 'bust', ground: 'clearly_erroneous' } as const
        await unwrap(admin.POST('/v1/admin/reviews/{id}/ruling', { params: { path: { id: '1' } }, body }))
        await route.continue()
      })
      await seat.confirm('Let it stand')
      await t.resolves(messages.getByText(/Let trade \d+ stand.*already been decided/).waitFor())
      await page.unrouteAll({ behavior: 'wait' })
    },
    refusal(422),
  )

  await test('a draft that was changed since it was shown is not published', async (t) => {
    await seat.visit('/rules?tab=notices')
    await seat.button('Publish').click()
    const [draft] = (await unwrap(admin.GET('/v1/admin/notices/drafts'))).data
    const body = { change: { fee: { kind: 'removed', amount: '0.0001' } } } as const
    await unwrap(admin.PATCH('/v1/admin/notices/drafts/{id}', { params: { path: { id: draft.id } }, body }))
    await seat.button('Publish', seat.dialog).click()
    await seat.dialog.getByText('has changed the draft').waitFor()
    await seat.confirm('Cancel')
    t.equal((await unwrap(admin.GET('/v1/admin/notices/drafts'))).data.length, 1)
    await seat.panel('Drafts').getByText('$0.0001').waitFor()
    await seat.command('Publish', {}, 'Publish')
    t.equal((await unwrap(admin.GET('/v1/admin/notices/drafts'))).data.length, 0)
  })

  await test(
    'the kill switch beside a search is that of a member who was found, and turns grey when it is stale',
    async (t) => {
      await seat.visit('/members?q=mark')
      t.equal(await page.locator('.detail h2').innerText(), 'MARK')
      const json = { title: 'Unavailable', status: 503, code: 'unavailable', detail: 'it is busy' }
      await page.route('**/v1/admin/members?*', (route) => route.fulfill({ status: 503, json }))
      await page.locator('.detail [data-stale]').getByText('Risk limits').waitFor()
      await page.unrouteAll({ behavior: 'wait' })
    },
    refusal(503),
  )
})
