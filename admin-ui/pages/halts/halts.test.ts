// What the Halts page does beyond one symbol's halt, and what the frame says about the market and the node.
import { unwrap } from '../../../client/index.js'
import { Seat } from '../../browser/test-seat.js'
import { inChromium } from '../../browser/test-suite.js'
import { submit } from '../../browser/test-venue.js'

await inChromium(['--empty'], async ({ browser, venue, seat, test }) => {
  const { page } = seat
  const { admin } = venue
  const market = () => unwrap(admin.GET('/v1/market'))
  await venue.addSymbol({ symbol: 'XYZ', previous_close: '20.00' })
  await seat.goTo('Halts')

  await test('the whole market is halted under a banner, and resumed', async (t) => {
    const banner = page.getByRole('alert').getByText('The market is halted')
    await seat.command('Halt the market', { Note: 'Power failure' }, 'Halt the market')
    await banner.waitFor()
    t.ok((await market()).halted)
    await seat.command('Resume the market', {}, 'Resume')
    await banner.waitFor({ state: 'detached' })
    t.notOk((await market()).halted)
  })

  await test('market orders take two senior officers', async (t) => {
    const [ann, sam] = [
      await venue.addOperator('ann', 'senior_officer'),
      await venue.addOperator('sam', 'senior_officer'),
    ]
    const officer = await Seat.signedIn(browser, venue, ann, '/halts')
    await officer.button('Approve market orders').click()
    await officer.dialog.getByRole('combobox', { name: 'Symbol' }).fill('xyz')
    await officer.confirm('Approve')
    await officer.rows('Approvals', 'Needs a second officer').waitFor()
    t.equal(await officer.button('Approve market orders in XYZ').count(), 0, 'the first cannot be the second')

    await officer.button('Sign out').click()
    await officer.signIn(sam)
    await officer.command('Approve market orders in XYZ', {}, 'Approve')
    const { data } = await unwrap(admin.GET('/v1/admin/approvals'))
    t.same(data, [{ symbol: 'XYZ', officers: ['ann', 'sam'], approved: true }])
    t.same(officer.takeNoise(), [])
    await officer.close()
  })

  await test('an unanswered route shows as held shares, is resolved, and its venue is then ignored', async (t) => {
    const tape = await venue.addPort(undefined, 'tape')
    const quote = { type: 'quote', symbol: 'XYZ', venue: 'LAKE', ask: '20.01', ask_qty: 300 }
    await unwrap(tape.POST('/v1/tape', { body: { messages: [quote] } }))
    const trader = await venue.addTrader({ mpid: 'ABCD' })
    const { id } = await submit(trader, { symbol: 'XYZ', side: 'buy', qty: 300, limit_price: '20.01' })
    await seat.visit('/symbols/XYZ')
    await seat.rows('Bids in the queue', 'ABCD', '300').waitFor()

    await seat.goTo('Halts', 'Away markets')
    await seat.command('Declare self-help', { Venue: 'lake', Note: 'It does not answer' }, 'Declare')
    t.same((await market()).self_help, ['LAKE'])
    await seat.rows('Unanswered routes', 'LAKE').getByRole('button').click()
    await seat.fill({ 'Shares filled': '100' })
    await seat.confirm('Resolve')
    const order = await unwrap(trader.GET('/v1/orders/{id}', { params: { path: { id } } }))
    t.has(order, { filled_qty: 100, held_qty: 0, leaves_qty: 200 })
  })

  await test('a new issue has no last sale until its auction, and its wait is not shown as a halt', async (t) => {
    await venue.addSymbol({ symbol: 'NEWCO', listed: true, issue_price: '18.00' })
    await seat.visit('/?q=NEWCO')
    t.notMatch(await seat.rows('Symbols', 'NEWCO', 'Awaits IPO').innerText(), /Halted|18\.00|%/)
    await seat.visit('/symbols/NEWCO')
    await seat.button('Start IPO of NEWCO').click()
    await seat.dialog.locator('[type=submit]').click()
    await page.locator('.page-head').getByText('Quote only').waitFor()
    t.match(await seat.panel('Summary').innerText(), /Last, any venue\s+–\s.*Issue price\s+18\.00/s)
  })

  await test("the status bar gives a cluster node's role and lag", async (t) => {
    await page.route('**/readyz', (route) =>
      route.fulfill({ json: { status: 'ok', role: 'follower', node: 'b', lag: 1_200 } }),
    )
    const bar = page.getByRole('contentinfo')
    await bar.getByText('Follower b').waitFor()
    t.match(await bar.innerText(), 'Lag 1,200 batches')
  })
})
