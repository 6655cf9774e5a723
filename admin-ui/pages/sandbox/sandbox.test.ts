// The clock, the drills and the ticket, with the simulator running.
import { unwrap } from '../../../client/index.js'
import { inChromium, refusal } from '../../browser/test-suite.js'

await inChromium(['--seed', '3'], async ({ venue, seat, test }) => {
  const { page } = seat
  const { admin } = venue
  const outcome = seat.panel('What happened')
  const field = (label: string) => page.getByLabel(label, { exact: true })
  const market = () => unwrap(admin.GET('/v1/market'))
  const latestOrder = async () => {
    const query = { member: 'DEMO', direction: 'desc', limit: 1 }
    return (await unwrap(admin.GET('/v1/admin/orders', { params: { query } }))).data[0]
  }

  await test('the ticket offers every modifier and time in force that the venue has', async (t) => {
    await seat.visit('/sandbox?symbol=XYZ')
    const { data: terms } = await unwrap(admin.GET('/v1/order-terms'))
    for (const type of ['market', 'cross', 'limit']) {
      await field('Type').selectOption(type)
      const modifiers = terms.filter((term) => /modifier|retired/.test(term.kind) && term.order_types.includes(type))
      t.equal(await page.getByRole('checkbox').count(), modifiers.length, type)
    }
    const offered = await field('Time in force')
      .locator('option')
      .evaluateAll((all) => all.map(({ value }) => value))
    t.same(
      offered,
      terms.filter(({ kind }) => kind === 'time_in_force').map(({ term }) => term),
    )
  })

  await test(
    'a preview sends nothing, and a refusal says what to change',
    async (t) => {
      await field('Limit price').fill('136.00')
      await seat.button('Preview').click()
      await outcome.getByText(/^100 filled at 134\./).waitFor()
      await field('Limit price').fill('136.005')
      await seat.button('Send order').click()
      await outcome.getByRole('alert').getByText('use 136.00 or 136.01').waitFor()
      t.equal(await latestOrder(), undefined)
    },
    refusal(422),
  )

  await test('an order carries its terms, shows in the queue, and its story survives a reload', async (t) => {
    await field('Shares').fill('1,200')
    await field('Limit price').fill('133.01')
    await field('Time in force').selectOption('gtd')
    await field('Expires, New York').fill('15:30')
    await field('Shares displayed').fill('200')
    await field('Self-trade prevention').selectOption('decrement')
    await field('Post only').check()
    await seat.button('Send order').click()
    await outcome.getByText('1,200 open at 133.01').waitFor()
    const order = await latestOrder()
    t.has(order, { qty: 1_200, display_qty: 200, stp: 'decrement', expire_at: '2013-06-03T19:30:00.000000Z' })
    t.ok(order.modifiers.includes('post_only'))

    const address = page.url()
    await seat.visit('/symbols/XYZ')
    t.match(await seat.rows('Bids in the queue', 'DEMO').innerText(), /133\.01\s+200\s+1,000\s+DEMO.*Reserve/s)
    await seat.visit(address)
    await seat.button(`Cancel order ${order.id}`).click()
    await outcome.getByText('1,200 canceled (user)').waitFor()
  })

  await test('a cross tells the story of both its sides', async (t) => {
    await field('Type').selectOption('cross')
    await field('Price').fill('120.00')
    await field('Settlement').selectOption('next_day')
    await seat.button('Send cross').click()
    await outcome.getByText('100 filled at 120.00').nth(1).waitFor()
    t.has(await latestOrder(), { type: 'cross', status: 'filled' })
  })

  await test('a drill and the clock bring a pause, which every page then shows', async (t) => {
    await page.getByRole('tab', { name: 'Drills' }).click()
    await seat.command('Run Limit down', { Note: 'Training' }, 'Run drill')
    await seat.panel('Limit down').getByRole('link', { name: 'ACME' }).waitFor()
    await seat.button('+1 min').click()
    await page.locator('header time', { hasText: '10:01:00' }).waitFor()
    await seat.goTo('Market')
    t.match(
      await seat
        .panel('Needs attention')
        .getByRole('link', { name: /LULD pause/ })
        .innerText(),
      /ACME.*4m 15s/s,
    )
    await seat.goTo('Halts')
    await seat.command('Extend the auction in ACME', { Note: 'Too few buyers' }, 'Extend')
    await seat.rows('Pauses and reopening auctions', 'ACME', 'LULD pause', '9m 15s').waitFor()
    await seat.command('Run the auction in ACME', {}, 'Run auction')
    t.equal(
      (await unwrap(admin.GET('/v1/symbols/{symbol}', { params: { path: { symbol: 'ACME' } } }))).state,
      'trading',
    )
    await page.getByRole('tab', { name: 'History' }).click()
    await seat.rows('Pauses and quote-only periods', 'ACME', 'LULD pause', '10:00:15').waitFor()
  })

  await test('a new issue is listed, and its IPO started', async (t) => {
    await seat.goTo('Halts')
    await seat.command('List a new issue', { Symbol: 'debut', 'Issue price': '38.00' }, 'List')
    await seat.command('Start IPO of DEBUT', {}, 'Start IPO')
    await seat.rows('Pauses and reopening auctions', 'DEBUT', '15m 00s').waitFor()
    t.has(await unwrap(admin.GET('/v1/symbols/{symbol}/auction', { params: { path: { symbol: 'DEBUT' } } })), {
      auction_type: 'ipo',
      tie_breaker: '38.00',
    })
  })

  await test("the clock jumps and resets in New York's time, and changes speed", async (t) => {
    await seat.goTo('Sandbox')
    await seat.command('Jump to a time', { 'Time in New York': '12:30' }, 'Jump')
    t.equal((await market()).time, '2013-06-03T16:30:00.000000Z')
    await seat.command(
      'Reset to any date',
      { Date: '2012-12-03', 'Time in New York': '9:45', Note: 'Before the pilot' },
      'Reset',
    )
    t.has(await market(), { time: '2012-12-03T14:45:00.000000Z', run_id: '2' })
    await page.getByRole('radio', { name: '10x' }).click()
    await page.locator('header').getByText('10x').waitFor()
    t.equal((await market()).clock, '10x')
  })
})
