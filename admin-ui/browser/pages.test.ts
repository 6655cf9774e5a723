// What holds for every page and every dialog, on a venue where the simulator has been trading.
import { unwrap } from '../../client/index.js'
import { MARKUP, setScene } from './test-scene.js'
import { inChromium } from './test-suite.js'
import { submit } from './test-venue.js'

await inChromium([], async ({ venue, seat, test }) => {
  const { page } = seat
  const { buyer, seller, erroneousTradeId, orderId } = await setScene(venue)
  await venue.advance(10_000)
  for (const symbol of ['AUCT', 'HALT'])
    await venue.addSymbol({ symbol, name: MARKUP, previous_close: '50.00', listed: true })
  const halt = (symbol: string) => unwrap(venue.admin.POST('/v1/admin/halts', { body: { symbol, note: MARKUP } }))
  await halt('HALT')
  await unwrap(venue.admin.DELETE('/v1/admin/halts/{id}', { params: { path: { id: (await halt('AUCT')).id } } }))
  await submit(buyer, { symbol: 'AUCT', side: 'buy', qty: 500, limit_price: '50.50' })
  await submit(seller, { symbol: 'AUCT', side: 'sell', qty: 300, limit_price: '49.90' })

  /** Each address, with its page's heading and something that shows only if the rest of the address was read. */
  const views = [
    ['/', 'Market', 'KERB'],
    ['/symbols/XYZ', 'XYZ', 'Away quotes'],
    ['/symbols/AUCT', 'AUCT', MARKUP],
    ['/halts', 'Halts', 'HALT'],
    ['/halts?tab=history', 'Halts', 'All halts'],
    ['/halts?tab=away', 'Halts', 'Unanswered routes'],
    ['/rules?rule=settlement_t1&on=2014-01-02', 'Rules', 'what holds on 2014-01-02'],
    ['/rules?tab=terms&q=cross&term=post_only', 'Rules', 'Cannot go with'],
    ['/rules?tab=notices', 'Rules', 'LULD phase 2 is put off'],
    ['/reviews?review=1', 'Reviews', 'qualifies as clearly erroneous'],
    ['/members?member=MARK', 'Members', MARKUP],
    ['/members?tab=ports&member=MARK', 'Members', 'Dead-man switch'],
    ['/fees', 'Fees', 'Scheduled'],
    ['/fees?tab=invoices&invoice=ABCD.2013-06', 'Fees', 'Outage of 31 May'],
    [`/trades?symbol=KERB&trade=${erroneousTradeId}`, 'Trades', '100 KERB at 22.00'],
    [`/trades?tab=orders&symbol=KERB&order=${orderId}`, 'Trades', 'Canceled 200 shares'],
    ['/trades?tab=drop&member=FIRM', 'Trades', 'As FIRM receives it'],
    ['/audit?by=admin', 'Audit', MARKUP],
    ['/audit?tab=operators', 'Audit', 'Reads everything but hidden shares'],
    ['/sandbox', 'Sandbox', 'Send as'],
    ['/sandbox?tab=drills', 'Sandbox', 'No drill has been run'],
  ] as const

  const dialogsSeen = new Set<string>()

  /** One of each kind of button that opens a dialog, by its visible label. */
  async function* newOpeners(heading: string) {
    for (const opener of await page.locator('main [aria-haspopup=dialog]:enabled').all()) {
      const name = `${heading} ${await page.getByRole('tab', { selected: true }).allInnerTexts()}: ${await opener.innerText()}`
      if (dialogsSeen.has(name)) continue
      dialogsSeen.add(name)
      yield { name, opener }
    }
  }

  for (const [path, heading, content] of views) {
    await test(`${path}: its address, axe in both themes, and its dialogs by keyboard`, async (t) => {
      await seat.visit(path)
      await page.getByRole('heading', { level: 1, name: heading }).waitFor()
      await page.locator('main').getByText(content).first().waitFor()
      t.same(await seat.accessibilityFaults(), [], 'the page')
      t.equal(await page.locator('main img[src=x], main b:text-is("Bold")').count(), 0, 'markup stays text')

      for await (const { name, opener } of newOpeners(heading)) {
        await opener.press('Enter')
        await page.locator('[role=dialog]:focus-within').waitFor()
        await seat.settled()
        t.same(await seat.accessibilityFaults(), [], name)
        await seat.button('Cancel', seat.dialog).press('Escape')
        await opener.and(page.locator(':focus')).waitFor()
      }

      await page.setViewportSize({ width: 1024, height: 768 })
      t.equal(await page.evaluate('document.documentElement.scrollWidth'), 1024, 'it fits a narrow window')
      await page.setViewportSize({ width: 1440, height: 900 })
    })
  }

  await test('every page was among those, and so were its dialogs', async (t) => {
    const links = await page.getByRole('navigation').getByRole('link').all()
    const paths = await Promise.all(links.map((link) => link.getAttribute('href')))
    t.same(paths, [...new Set(views.map(([path]) => /^\/\w*/.exec(path)?.[0]))])
    t.ok(dialogsSeen.size >= 35, `${dialogsSeen.size} dialogs`)
  })

  await test('axe on a rule’s preview, a refused form and a key', async (t) => {
    await seat.visit('/rules')
    await page.getByLabel('Last day').fill('2013-05-31')
    await seat.panel('What changes').waitFor()
    t.same(await seat.accessibilityFaults(), [])

    await seat.goTo('Members')
    await seat.button('Kill switch').click()
    await seat.button('Stop ABCD').click()
    await seat.dialog.getByText('Say why in a note.').waitFor()
    t.same(await seat.accessibilityFaults(), [])
    await seat.confirm('Cancel')

    await seat.command('Add a port', {}, 'Add the port')
    await seat.dialog.getByLabel('Key', { exact: true }).and(page.locator(':focus')).waitFor()
    t.same(await seat.accessibilityFaults(), [])
    await page.keyboard.press('Escape')
    await seat.button('Add a port').and(page.locator(':focus')).waitFor()
  })

  await test('a member named with markup shows as text', async (t) => {
    await seat.visit('/members')
    await seat.command('Add a member', { MPID: 'tags', Name: `${MARKUP}</td><script>` }, 'Add the member')
    const { name } = await unwrap(venue.admin.GET('/v1/admin/members/{mpid}', { params: { path: { mpid: 'TAGS' } } }))
    t.equal(name, `${MARKUP}</td><script>`)
    t.equal(await seat.rows('Members', 'TAGS').getByRole('cell').nth(1).innerText(), name)
    t.match(await seat.panel('TAGS').innerText(), name)
    await seat.goTo('Audit')
    t.match(await seat.rows('Audit log', 'Added member TAGS').innerText(), name)
    t.equal(await page.locator('body :is(img[src=x], b:text-is("Bold"), script)').count(), 0)
  })
})
