// Who gets in, and what each role is offered.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { type Schemas, unwrap } from '../../client/index.js'
import { setScene } from './test-scene.js'
import { Seat } from './test-seat.js'
import { inChromium, refusal } from './test-suite.js'
import { submit, TestVenue } from './test-venue.js'

const FROM_OPERATOR = ['operator', 'senior_officer', 'admin']
const FROM_OFFICER = ['senior_officer', 'admin']

/** For each page and tab, its actions and the roles that have them. */
const ACTIONS: [page: string, tab: string | undefined, Record<string, readonly string[]>][] = [
  [
    'Halts',
    undefined,
    {
      'Halt a symbol': FROM_OPERATOR,
      'Halt the market': FROM_OPERATOR,
      'List a new issue': ['admin'],
      'Approve market orders': ['senior_officer'],
    },
  ],
  ['Rules', undefined, { 'Switch off today': FROM_OFFICER }],
  ['Rules', 'Order terms', { 'Switch off post_only': FROM_OFFICER }],
  ['Rules', 'Notices', { 'Draft a notice': FROM_OPERATOR, Edit: FROM_OPERATOR, Publish: FROM_OFFICER }],
  [
    'Members',
    undefined,
    { 'Kill switch': FROM_OPERATOR, 'Add a member': ['admin'], 'Set limits': ['admin'], 'Add a port': ['admin'] },
  ],
  ['Members', 'Ports', { 'New key for port 1': ['admin'], 'Disable port 1': ['admin'] }],
  ['Fees', undefined, { 'Add a fee row': FROM_OFFICER }],
  ['Fees', 'Invoices', { 'Give a credit': FROM_OFFICER }],
  ['Audit', 'Operators and roles', { 'Add an operator': ['admin'], 'New token for admin': ['admin'] }],
  ['Sandbox', undefined, { 'Jump to a time': FROM_OPERATOR, 'Reset to any date': FROM_OPERATOR }],
  [
    'Reviews',
    undefined,
    { 'Open a review': FROM_OPERATOR, Bust: FROM_OPERATOR, 'Let stand': FROM_OPERATOR, Correct: FROM_OPERATOR },
  ],
]

await inChromium([], async ({ browser, venue, seat, test }) => {
  const { seller } = await setScene(venue)
  const guest = await Seat.open(browser, venue)
  const signInPage = () => guest.page.getByLabel('Operator token').waitFor()

  await test('the printed link signs the first operator in, once', async (t) => {
    const [link = 'no link was printed'] = /http\S+#code=\S+/.exec(venue.welcome) ?? []
    await guest.page.goto(link)
    await guest.connection('Live')
    t.equal(guest.page.url(), `${venue.url}/`, 'the code leaves the address')
    t.match(await guest.page.context().cookies(), [{ httpOnly: true, sameSite: 'Strict' }])
    t.equal(
      await guest.page.evaluate('document.cookie + localStorage.length + sessionStorage.length'),
      '00',
      'no script can read a credential',
    )
    await guest.page.reload()
    await guest.connection('Live')

    await guest.button('Sign out').click()
    await signInPage()
    t.same(await guest.accessibilityFaults(), [], 'axe on the sign-in page')
    t.same(guest.takeNoise(), [])

    await guest.page.goto(link)
    await guest.page.getByRole('alert').waitFor()
    await signInPage()
    t.same(await guest.page.context().cookies(), [], 'the second use gives nothing')
    t.same(guest.takeNoise(refusal(401)), [])
  })

  await test('a wrong token is refused, and a right one leads to the address that was asked for', async (t) => {
    await guest.page.goto('/fees?tab=invoices')
    await guest.page.getByLabel('Operator token').fill('not-a-token')
    await guest.button('Sign in').click()
    await guest.page.getByRole('alert').waitFor()
    await guest.signIn(venue.adminToken)
    await guest.rows('Invoices', 'ABCD').waitFor()
    await guest.button('Sign out').click()
    t.same(guest.takeNoise(refusal(401)), [])
  })

  await test('a page on another port gets the cookie sent, and is refused', async (t) => {
    const neighbour = createServer((_, response) => response.end()).listen(0, '127.0.0.1')
    await once(neighbour, 'listening')
    t.teardown(() => neighbour.close().closeAllConnections())
    const tab = await guest.page.context().newPage()
    await guest.signIn(venue.adminToken)
    const kill = `fetch('${venue.url}/v1/admin/members/FIRM/kill-switch', { method: 'POST', mode: 'no-cors', credentials: 'include' }).catch(() => {})`
    const connect = `new Promise((resolve) => Object.assign(new WebSocket('${venue.url.replace('http', 'ws')}/v1/stream'), { onopen: () => resolve('open'), onerror: () => resolve('refused') }))`
    const attempt = async (origin: string) => {
      await tab.goto(origin)
      await tab.evaluate(`${kill}.then(() => {})`)
      return [(await venue.lastAudited('kill_switch'))?.by, await tab.evaluate(connect)]
    }
    t.same(await attempt(`http://127.0.0.1:${neighbour.address().port}`), [undefined, 'refused'])
    t.same(await attempt(venue.url), ['admin', 'open'], 'the same from the venue’s own origin')
    await tab.close()
    await guest.button('Sign out').click()
    t.same(guest.takeNoise(/^Asked for/), [])
  })

  async function wrongOffers(at: Seat, role: Schemas['Role']): Promise<string[]> {
    const wrong: string[] = []
    for (const [page, tab, actions] of ACTIONS) {
      await at.goTo(page, tab)
      if (page === 'Reviews') await at.rows('Reviews', 'Qualifies').click()
      if (page === 'Members' && !tab) await at.panel('ABCD').waitFor()
      await at.settled()
      for (const [name, roles] of Object.entries(actions)) {
        if (roles.includes(role)) await at.button(name).waitFor()
        else if ((await at.button(name).count()) > 0) wrong.push(`${page}: ${name}`)
      }
      if (role === 'viewer') wrong.push(...(await at.page.locator('main [aria-haspopup=dialog]').allInnerTexts()))
    }
    return wrong
  }

  await test('an admin sees only an admin’s actions', async (t) => {
    t.same(await wrongOffers(seat, 'admin'), [])
  })

  for (const role of ['senior_officer', 'operator', 'viewer'] as const) {
    await test(`a new ${role} signs in with the token from the page, and sees only that role’s actions`, async (t) => {
      await seat.goTo('Audit', 'Operators and roles')
      await seat.command('Add an operator', { Name: `The ${role}`, Role: role }, 'Add the operator')
      await guest.signIn(await seat.takeSecret('Token'))
      t.same(await wrongOffers(guest, role), [])
      if (role !== 'viewer') await guest.button('Sign out').click()
      t.same(guest.takeNoise(), [])
    })
  }

  await test('a viewer sees no draft and no hidden shares', async (t) => {
    await submit(seller, { symbol: 'KERB', side: 'sell', qty: 7_700, limit_price: '21.90', display_qty: 100 })
    for (const [path, secret, shown] of [
      ['/rules?tab=notices', 'LULD phase 2 is put off', 'A lower access fee'],
      ['/audit?by=admin', 'Wrote draft', 'Published a notice'],
      ['/trades?tab=orders&symbol=KERB', '7,700', '21.50'],
      ['/symbols/KERB', /7,[67]00/, '21.90'],
    ] as const) {
      await Promise.all([seat.visit(path), guest.visit(path)])
      await seat.page.getByText(secret).first().waitFor()
      await guest.page.getByText(shown).first().waitFor()
      t.equal(await guest.page.getByText(secret).count(), 0, path)
    }
    t.same(guest.takeNoise(), [])
  })

  await test('an operator who is disabled is signed out where they sit', async (t) => {
    await seat.goTo('Audit', 'Operators and roles')
    await seat.button('Edit The viewer').click()
    await seat.dialog.getByLabel('Enabled').uncheck()
    await seat.confirm('Save')
    await signInPage()
    const { data } = await unwrap(venue.admin.GET('/v1/admin/operators'))
    t.match(data.at(-1), { name: 'The viewer', enabled: false })
  })

  await test('in production there is no sandbox, and a senior officer needs a second person and a token of their own', async (t) => {
    const production = await TestVenue.start('--production', '--clock', 'real')
    t.teardown(() => production.close())
    const secondAdmin = await production.addOperator('Second', 'admin')
    const at = await Seat.signedIn(browser, production, production.adminToken, '/audit?tab=operators')
    t.notMatch(await at.page.getByRole('navigation').innerText(), 'Sandbox')
    await at.command('Add an operator', { Name: 'Officer', Role: 'senior_officer' }, 'Add the operator')
    const code = await at.takeSecret('Enrollment code')
    await at.rows('Operators', 'Officer', 'Unconfirmed').waitFor()
    t.equal(await at.button('Confirm Officer').count(), 0, 'who appointed cannot confirm')
    await at.button('Sign out').click()
    await at.signIn(secondAdmin)
    await at.command('Confirm Officer', {}, 'Confirm')
    await at.button('Sign out').click()

    const token = 'a-token-that-only-the-officer-knows'
    await at.button('I have an enrollment code').click()
    await at.page.getByLabel('Enrollment code').fill(code)
    await at.page.getByLabel('A token of your choosing').fill(token)
    await at.button('Enroll').click()
    await at.rows('Operators', 'Officer (you)', 'Active').waitFor()
    t.match((await unwrap(production.client(token).GET('/v1/admin/operators'))).data.at(-1), {
      confirmed: true,
      enrolled: true,
    })
    t.same(at.takeNoise(), [])
    await at.close()
  })

  await test(
    'an admin who replaces their own token is signed out, and still gets the new one',
    async (t) => {
      await seat.button('New token for admin').click()
      await seat.button('Replace the token').click()
      await seat.page.locator('input[type=password]').waitFor()
      const token = await seat.takeSecret('Token')
      t.equal((await venue.admin.GET('/v1/admin/operators')).response.status, 401)
      await seat.signIn(token)
    },
    refusal(401),
  )
})
