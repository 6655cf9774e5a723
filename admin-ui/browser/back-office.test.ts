// The actions of the back-office pages that no story takes, and how their lists behave.
import { unwrap } from '../../client/index.js'
import { setScene } from './test-scene.js'
import { inChromium, refusal } from './test-suite.js'
import { fateOf, submit, trade } from './test-venue.js'

await inChromium(['--empty'], async ({ venue, seat, test }) => {
  const { page } = seat
  const { admin } = venue
  const bid = { symbol: 'KERB', side: 'buy', qty: 100, limit_price: '19.00' } as const
  const rule = async (id: string) => (await unwrap(admin.GET('/v1/rules'))).data.find((each) => each.id === id)

  await test('an empty venue says what is not there', async (t) => {
    for (const [name, tab, words] of [
      ['Rules', 'Notices', 'No drafts'],
      ['Reviews', undefined, 'Nothing waits for a ruling'],
      ['Members', undefined, 'There are no members'],
      ['Members', 'Ports', 'There are no ports'],
      ['Fees', 'Invoices', 'No invoices'],
      ['Trades', undefined, 'Nothing has traded in this run'],
      ['Trades', 'Clearing drop', 'There are no members'],
    ] as const) {
      await seat.goTo(name, tab)
      await t.resolves(page.getByText(words).waitFor(), words)
    }
  })

  const { buyer, seller, erroneousTradeId, fairTradeId } = await setScene(venue)

  await test('a rule is switched off and on, and a tied one untied and tied again', async (t) => {
    await seat.goTo('Rules')
    await page.getByRole('option', { name: /^S&P 500/ }).click()
    await seat.button('Switch off today').click()
    t.match(await seat.dialog.innerText(), 'No longer follows its pilot')
    await seat.confirm('Switch off the rule')
    t.match(await rule('sp500_breakers'), { until: '2013-06-02', in_force: false, tied_to: null })
    await seat.command('Tie to LULD again', {}, 'Tie the rule')
    t.match(await rule('sp500_breakers'), { until: null, in_force: true, tied_to: 'luld' })

    await page.getByRole('option', { name: /^T\+1/ }).click()
    await seat.command('Switch on today', {}, 'Switch on the rule')
    t.match(await rule('settlement_t1'), { from: '2013-06-03', in_force: true })
    await seat.command('Restore its dates', {}, 'Restore the rule')
    t.match(await rule('settlement_t1'), { from: '2024-05-28', in_force: false })

    await page.getByLabel('Last day').fill('2020-01-01')
    await page.getByText('The last day cannot be before the first.').waitFor()
    t.ok(await seat.button('Apply').isDisabled())
  })

  await test('an order term is switched, at once and by a notice', async (t) => {
    await seat.goTo('Rules', 'Order terms')
    await seat.command('Switch off post_only', { Note: 'Under study' }, 'Switch off')
    t.equal(await fateOf(buyer, { ...bid, modifiers: ['post_only'] }), 'term_not_available')

    await seat.goTo('Rules', 'Notices')
    await seat.command(
      'Draft a notice',
      { Title: 'Post Only is back', 'Change made on publication': 'order_term', Term: 'post_only', 'Switch it': 'on' },
      'Save draft',
    )
    t.equal(await fateOf(buyer, { ...bid, modifiers: ['post_only'] }), 'term_not_available', 'a draft changes nothing')
    await seat.button('Publish', page.getByRole('article', { name: 'Post Only is back' })).click()
    await seat.confirm('Publish')
    await seat.panel('Published').getByText('Switches post_only on at once').waitFor()
    t.equal(await fateOf(buyer, { ...bid, modifiers: ['post_only'] }), 'accepted')

    await seat.command('Edit', { 'First day': '2013-10-01' }, 'Save draft')
    t.match((await unwrap(admin.GET('/v1/admin/notices/drafts'))).data, [
      { change: { rule: { id: 'luld_phase_2', from: '2013-10-01' } } },
    ])
    await seat.command('Discard', {}, 'Discard')
    await page.getByText('No drafts').waitFor()
  })

  await test('a trade under review is corrected, and another stands', async (t) => {
    await seat.goTo('Reviews')
    await seat.rows('Reviews', 'Qualifies').click()
    await seat.command(
      'Correct',
      { Shares: '60', 'Buyer’s account': 'B-7', Note: 'Agreed by phone' },
      'Correct the trade',
    )
    const corrected = await unwrap(admin.GET('/v1/admin/trades/{id}', { params: { path: { id: erroneousTradeId } } }))
    t.match(corrected, { status: 'corrected', qty: 60, price: '22.00', buy: { account: 'B-7', clearing_firm: 'FIRM' } })

    await seat.rows('Reviews', 'Within guidelines').click()
    await seat.button('Bust', seat.panel('Review 2')).click()
    t.same(await seat.dialog.locator('option').allInnerTexts(), ['Mutual consent', 'System malfunction'])
    await seat.confirm('Cancel')
    await seat.command('Let stand', {}, 'Let it stand')
    const { data } = await unwrap(admin.GET('/v1/admin/reviews', { params: { query: { status: 'stands' } } }))
    t.match(data, [{ trade_id: fairTradeId, decided_by: 'admin' }])
  })

  await test('an away fill can be corrected, and not busted', async (t) => {
    await venue.addSymbol({ symbol: 'AWAY', previous_close: '20.00' })
    const tape = await venue.addPort(undefined, 'tape')
    const send = (message) => unwrap(tape.POST('/v1/tape', { body: { messages: [message] } }))
    await send({ type: 'quote', symbol: 'AWAY', venue: 'ARCA', ask: '20.00', ask_qty: 100 })
    await submit(buyer, { ...bid, symbol: 'AWAY', limit_price: '20.00' })
    const [route] = (await unwrap(tape.GET('/v1/routes'))).data
    await send({ type: 'route_result', route_id: route?.id, qty: 100, price: '20.00' })
    await seat.goTo('Trades')
    await seat.rows('Trades', 'AWAY').click()
    await seat.command('Correct', { Price: '19.99', Note: 'As ARCA reports it' }, 'Correct the trade')
    t.equal(await seat.button('Bust').count(), 0)
    const fills = await unwrap(buyer.GET('/v1/fills', { params: { query: { symbol: 'AWAY' } } }))
    t.match(fills.data, [{ price: '19.99', status: 'corrected' }])
  })

  await test('an event is declared in New York time', async (t) => {
    for (const symbol of ['A', 'B', 'C', 'D']) await venue.addSymbol({ symbol, previous_close: '20.00' })
    await seat.goTo('Reviews')
    await seat.command('Declare an event', { Symbols: 'a, b c d kerb', 'From, ET': '9:57' }, 'Declare the event')
    const { data } = await unwrap(admin.GET('/v1/admin/multi-symbol-events'))
    t.match(data, [{ symbols: ['A', 'B', 'C', 'D', 'KERB'], from: '2013-06-03T13:57:00', to: '2013-06-03T14:00:00' }])
  })

  await test('risk limits, the kill switch and a port’s key take hold', async (t) => {
    await seat.goTo('Members')
    await seat.command('Set limits', { 'Shares in an order': '1,000', 'Open value, $': '$5,000,000' }, 'Set the limits')
    await seat.panel('ABCD').getByText('$5,000,000.00').waitFor()
    t.equal(await fateOf(buyer, { ...bid, qty: 1_001 }), 'risk_limit')

    await seat.command('Kill switch', { Note: 'A runaway program' }, 'Stop ABCD')
    t.same((await unwrap(buyer.GET('/v1/orders'))).data, [])
    await seat.command('Lift the kill switch', {}, 'Lift the kill switch')
    t.equal(await fateOf(buyer, bid), 'accepted')

    const spare = await venue.addPort('ABCD', 'order_entry')
    await page.getByRole('tab', { name: 'Ports' }).click()
    await seat.command('New key for port 4', { Note: 'It was in a log' }, 'Replace the key')
    const renewed = venue.client(await seat.takeSecret('Key'))
    t.same([await fateOf(spare, bid), await fateOf(renewed, bid)], ['unauthorized', 'accepted'])
    await seat.command('Disable port 4', { Note: 'No longer used' }, 'Disable the port')
    t.equal(await fateOf(renewed, bid), 'unauthorized')
  })

  await test('a credit goes on the invoice, and into its CSV', async (t) => {
    await seat.goTo('Fees', 'Invoices')
    await seat.command('Give a credit', { Member: 'MARK', Dollars: '12.50', Reason: 'Late drop' }, 'Give the credit')
    await seat.rows('Invoice lines', 'Late drop', '−$12.50').waitFor()
    const invoice = await unwrap(seller.GET('/v1/invoices/{month}', { params: { path: { month: '2013-06' } } }))
    t.match(await page.locator('.invoice tfoot').innerText(), `$${invoice.total}`)
    const { name, lines } = await seat.download('This invoice as CSV')
    t.equal(name, 'invoice-MARK-2013-06.csv')
    t.equal(lines.length, invoice.lines.length + 1)
    t.match(lines.at(-1), /credit.*-12\.50.*Late drop/)
  })

  await test(
    'a refusal is shown in its dialog, which keeps what was typed',
    async (t) => {
      await seat.goTo('Fees')
      await seat.button('Add a fee row').click()
      await seat.dialog.getByText('It also overrides the $0.0028 that is scheduled from 2013-07-01').waitFor()
      await seat.fill({ 'Dollars a share': '0.004' })
      await seat.button('Add the row').click()
      t.match(await seat.dialog.getByRole('alert').innerText(), 'at most $0.0030 a share')
      t.equal(await seat.dialog.getByLabel('Dollars a share').inputValue(), '0.004')
      await seat.confirm('Cancel')
    },
    refusal(422),
  )

  await test('a long list pages, keeps its place over a reload, and is one CSV', async (t) => {
    const orders = Array.from(
      { length: 550 },
      () => ({ symbol: 'A', side: 'sell', qty: 1, limit_price: '20.00' }) as const,
    )
    for (let round = 0; round < 2; round++) {
      await unwrap(seller.POST('/v1/orders/batch', { body: { orders } }))
      await submit(buyer, { symbol: 'A', side: 'buy', qty: 550, limit_price: '20.00' })
    }
    const { trade_id: newest } = await trade(seller, buyer, 'B', '20.00')
    const topIs = (id: number) =>
      seat.rows('Trades').first().getByRole('cell').first().getByText(String(id), { exact: true }).waitFor()
    await seat.goTo('Trades')
    await topIs(Number(newest))
    await page.getByLabel('Symbol').fill('a')
    await topIs(Number(newest) - 1)
    await seat.button('Next page').click()
    await topIs(Number(newest) - 101)
    await seat.button('Next page').click()
    await page.reload()
    await topIs(Number(newest) - 201)
    t.equal(await page.getByLabel('Symbol').inputValue(), 'a')
    await seat.button('Previous page').click()
    await topIs(Number(newest) - 101)

    const { lines } = await seat.download('CSV')
    t.equal(new Set(lines).size, 1_101, 'one header, and each trade once')
    t.equal(lines.length, 1_101)
    await page.getByLabel('Symbol').fill('b')
    await t.resolves(topIs(Number(newest)), 'a new filter starts at the first page')
  })

  await test('the audit log says who, what, when and why, and grows by itself', async (t) => {
    await seat.visit('/audit?action=kill_switch')
    const row = seat.rows('Audit log', 'A runaway program')
    t.match(await row.innerText(), /2013-06-03 10:00:00\s+admin\s+Stopped ABCD with the kill switch/)
    await row.click()
    await page.reload()
    await page
      .getByRole('region', { name: /^Entry/ })
      .getByText('A runaway program')
      .waitFor()
    await unwrap(admin.POST('/v1/admin/members/{mpid}/kill-switch', { params: { path: { mpid: 'MARK' } }, body: {} }))
    await seat.rows('Audit log', 'Stopped MARK').waitFor()
  })

  await test(
    'a list is loading, fails, recovers, and says when it is stale',
    async (t) => {
      const problem = { title: 'Unavailable', status: 503, code: 'unavailable', detail: 'the ledger is catching up' }
      let release = () => {}
      const released = new Promise<void>((resolve) => {
        release = resolve
      })
      const failReads = () =>
        page.route('**/v1/admin/reviews?*', async (route) => {
          await released
          await route.fulfill({ status: 503, json: problem })
        })
      await failReads()
      await seat.goTo('Reviews')
      await page.getByRole('status', { name: 'Loading' }).waitFor()
      release()
      t.match(await page.getByRole('alert').innerText(), /could not be loaded\s+The ledger is catching up\./)
      await page.unrouteAll({ behavior: 'wait' })
      await seat.rows('Reviews', 'KERB').first().waitFor()

      await failReads()
      t.match(await page.getByRole('alert').innerText(), 'Not up to date')
      t.equal(await page.locator('[data-stale] table').count(), 1)
      await page.unrouteAll({ behavior: 'wait' })

      await seat.visit('/trades?trade=999999')
      t.match(await seat.panel('Trade 999999').getByRole('alert').innerText(), /no trade 999999/i)
    },
    refusal(503, 404),
  )

  await test('after a reset, the earlier run can be read and not changed', async (t) => {
    await seat.visit('/trades?symbol=KERB')
    await unwrap(admin.POST('/v1/admin/reset', { body: { at: '2014-03-03T10:00:00-05:00' } }))
    await page.getByText('No trade matches').waitFor()
    await page.getByLabel('Run').selectOption('1')
    await seat.rows('Trades', '21.50').click()
    await page.getByRole('link', { name: 'No. 2' }).waitFor()
    t.same(await page.locator('main [aria-haspopup=dialog]').allInnerTexts(), [])
  })
})
