// An operator's day. Each story is done through the page, and its result is checked through the API.
import { Stream, unwrap } from '../../client/index.js'
import { inChromium } from './test-suite.js'
import { fateOf, submit, trade } from './test-venue.js'

await inChromium(['--empty'], async ({ venue, seat, test }) => {
  const { page } = seat
  const { admin } = venue
  await venue.addSymbol({ symbol: 'LIST', previous_close: '50.00', listed: true })
  await venue.addSymbol({ symbol: 'XYZ', previous_close: '20.00', tier: 2 })
  await unwrap(admin.POST('/v1/admin/members', { body: { mpid: 'FIRM' } }))
  const buyer = await venue.addTrader({ mpid: 'ABCD', clearing_firm: 'FIRM' })
  const seller = await venue.addTrader({ mpid: 'EFGH' })
  const market = () => unwrap(admin.GET('/v1/market'))

  await test('halt a symbol, see an order refused, resume it and watch the auction print', async (t) => {
    const order = { symbol: 'LIST', qty: 300, limit_price: '50.25' }
    await seat.goTo('Halts')
    await seat.button('Halt a symbol').click()
    await seat.dialog.getByRole('combobox', { name: 'Symbol' }).fill('LIST')
    await seat.fill({ Reason: 'regulatory' })
    await seat.button('Halt', seat.dialog).click()
    await seat.dialog.getByText('Say why in a note.').waitFor()
    t.same((await unwrap(admin.GET('/v1/admin/halts'))).data, [], 'nothing is halted without a note')

    await seat.fill({ Note: 'Asked for by the regulator' })
    await seat.confirm('Halt')
    t.equal(await fateOf(buyer, { ...order, side: 'buy', time_in_force: 'ioc' }), 'halted')
    t.match(await venue.lastAudited('halt'), {
      by: 'admin',
      note: 'Asked for by the regulator',
      details: { reason: 'regulatory' },
    })

    await seat.command('Resume LIST', {}, 'Resume')
    await submit(buyer, { ...order, side: 'buy' })
    await submit(seller, { ...order, side: 'sell' })
    await seat.rows('Pauses and reopening auctions', 'LIST').getByRole('link', { name: 'LIST' }).click()
    await page.getByRole('img', { name: /^Supply and demand.*50\.25/ }).waitFor()
    await venue.advance(5 * 60_000)
    t.match(await seat.rows('Tape', 'Halt auction').innerText(), /10:05:00\s+50\.25\s+300/, 'in New York time')
    const results = await unwrap(
      admin.GET('/v1/symbols/{symbol}/auction-results', { params: { path: { symbol: 'LIST' } } }),
    )
    t.match(results.data.at(-1), { auction_type: 'halt', price: '50.25', qty: 300 })
  })

  await test('move the LULD pilot’s date and see the breaker index change', async (t) => {
    await seat.goTo('Market')
    await page.getByRole('heading', { name: 'S&P 500' }).waitFor()
    await seat.goTo('Rules')
    await page.getByRole('option', { name: /^Limit Up-Limit Down pilot/ }).click()
    await page.getByLabel('First day').pressSequentially('07012013')
    const preview = await seat.panel('What changes').innerText()
    t.match(
      preview,
      /changes trading at once.*2013-04-08 to 2013-06-30.*S&P 500 circuit breakers\s+Tied.*follow the DJIA/s,
    )
    t.equal(await page.getByRole('option').filter({ hasText: 'Would stop' }).count(), 2)
    t.equal((await market()).breaker_index, 'sp500', 'a preview changes nothing')

    await seat.command('Apply', { Note: 'The pilot is put off' }, 'Move the rule')
    t.equal((await market()).breaker_index, 'djia')
    const { data: rules } = await unwrap(admin.GET('/v1/rules'))
    t.match(
      rules.find(({ id }) => id === 'sp500_breakers'),
      { from: '2013-07-01', in_force: false, tied_to: 'luld' },
    )
    await seat.goTo('Market')
    await page.getByRole('heading', { name: 'DJIA' }).waitFor()
  })

  await test('bust a trade and see it on the drop, by keyboard alone', async (t) => {
    const { keyboard } = page
    const drop = await venue.addPort('FIRM', 'clearing_drop')
    await trade(seller, buyer, 'XYZ', '20.00')
    const { trade_id } = await trade(seller, buyer, 'XYZ', '23.00')
    await unwrap(buyer.POST('/v1/reviews', { body: { trade_id } }))

    await keyboard.type('gv')
    const row = seat.rows('Reviews', 'XYZ')
    t.match(await row.innerText(), /23\.00\s+20\.00\s+\+15\.00%\s+10\.00%\s+Qualifies/)
    await seat.tabTo(row)
    await keyboard.press('Enter')
    await seat.tabTo(seat.button('Bust'))
    await keyboard.press('Enter')
    await seat.tabTo(seat.button('Bust the trade'))
    await keyboard.press('Enter')
    await seat.dialog.getByText('Say why in a note.').waitFor()
    await keyboard.type('A mistyped price')
    await keyboard.press('Enter')
    await page.getByText('Nothing waits for a ruling').waitFor()

    const { data: records } = await unwrap(drop.GET('/v1/clearing/records'))
    t.match(records.at(-1), { action: 'cancel', trade_id, member: 'ABCD', price: '23.00' })
    t.match(await venue.lastAudited('bust'), { note: 'A mistyped price', details: { ground: 'clearly_erroneous' } })
    await keyboard.type('gt')
    await seat.rows('Trades', '23.00', 'Busted').waitFor()
    await seat.tabTo(page.getByRole('tab', { name: 'Trades' }))
    await keyboard.press('End')
    t.match(
      await seat.rows('Clearing records').first().innerText(),
      new RegExp(`Cancel\\s+${trade_id}\\s+XYZ\\s+Buy\\s+100\\s+23\\.00`),
    )
  })

  await test('create a port and trade with its key', async (t) => {
    await seat.goTo('Members', 'Ports')
    await seat.command('Add a port', { Member: 'ABCD', Kind: 'order_entry', Name: 'Night desk' }, 'Add the port')
    const key = await seat.takeSecret('Key')
    await seat.rows('Ports', 'Night desk', 'Not connected').waitFor()
    t.notMatch(await page.content(), key, 'the key is shown once')

    const { trade_id } = await trade(seller, venue.client(key), 'XYZ', '20.00')
    const made = await unwrap(admin.GET('/v1/admin/trades/{id}', { params: { path: { id: trade_id } } }))
    t.equal(made.buy?.member, 'ABCD')

    const stream = new Stream({ url: venue.url, key })
    t.teardown(() => stream.close())
    await stream.subscribe('orders', {}, () => undefined)
    await seat.rows('Ports', 'Night desk', /Connected/).waitFor()
    stream.close()
    await seat.rows('Ports', 'Night desk', /Active on REST|Idle/).waitFor()
  })

  await test('add a fee row and see it on a fill', async (t) => {
    t.equal((await trade(seller, buyer, 'XYZ', '20.00')).fee, '0.30')
    await seat.goTo('Fees')
    await seat.command('Add a fee row', { Kind: 'removed', 'Dollars a share': '0.0025' }, 'Add the row')
    await seat.rows('Fee schedule', 'Removing', '$0.0025', '2013-06-03', 'In force').waitFor()
    await seat.rows('Fee schedule', 'Removing', '$0.0030', 'Overridden').waitFor()

    const { fee, trade_id } = await trade(seller, buyer, 'XYZ', '20.00')
    t.equal(fee, '0.25')
    await seat.goTo('Trades')
    await page.getByLabel('Go to trade').fill(trade_id)
    await page.keyboard.press('Enter')
    t.match(await seat.rows('Parties', 'Fee').innerText(), /\$0\.25\s+−\$0\.20/)
  })

  await test(
    'lose the server and recover',
    async (t) => {
      await seat.goTo('Members')
      await seat.button('Kill switch').click()
      await seat.fill({ Note: 'Typed before the crash' })
      await page.evaluate('window.neverReloaded = true')
      t.same(seat.takeNoise(), [], 'the console is clean until then')

      await venue.crash()
      await seat.dialog.getByText('The venue cannot be reached').waitFor()
      t.match(await page.locator('header [role=alert]').innerText(), /Disconnected.*not live/s)
      t.equal(await page.locator('main[data-stale]').count(), 1, 'the figures do not look live')
      t.ok(await seat.button('Stop ABCD').isDisabled(), 'no command is offered')

      t.same(await seat.accessibilityFaults(), [])

      await venue.restart()
      await seat.confirm('Stop ABCD')
      await seat.connection('Live')
      t.equal(await page.locator('main[data-stale]').count(), 0)
      t.equal(await fateOf(buyer, { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '20.00' }), 'risk_limit')
      t.match(await venue.lastAudited('kill_switch'), { note: 'Typed before the crash' })

      await venue.addTrader({ mpid: 'LATE', name: 'Joined after the crash' })
      await seat.rows('Members', 'Joined after the crash').waitFor()
      t.equal(await page.evaluate('window.neverReloaded'), true, 'with no reload and no new sign-in')
    },
    /net::ERR_(CONNECTION_\w+|EMPTY_RESPONSE|SOCKET_NOT_CONNECTED)|^WebSocket connection to .* failed/,
  )
})
