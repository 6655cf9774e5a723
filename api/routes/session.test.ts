import { once } from 'node:events'
import t from 'tap'
import { WebSocket } from 'ws'
import { FAILURES_A_MINUTE } from '../auth/failed-sign-ins.js'
import { SignInCode } from '../auth/sign-in-code.js'
import { START } from '../sequencer/test-venue.js'
import { TestWallClock } from '../sequencer/test-wall-clock.js'
import { servePassedOn } from './http/passing-on.js'
import { ADMIN_TOKEN, serveTestApp } from './testing/test-app.js'
import { ask } from './testing/wire-client.js'

const HOUR_MS = 3_600_000
const shared = await serveTestApp(t, { allowOrigins: ['https://desk.example'] })

const signIn = (url, body, headers = {}) => ask(`${url}/v1/admin/session`, { headers }, body)
const cookieOf = ({ headers }) => headers['set-cookie'][0].split(';')[0]
const cookieFor = async (url, token = ADMIN_TOKEN) => cookieOf(await signIn(url, { token }))
const statusWith = async (url, headers) => (await ask(`${url}/v1/admin/members`, { headers })).status

/** The socket, or the status that refused it. */
function upgrade(url, headers) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/stream`, { headers })
  return new Promise((resolve) => {
    socket.on('open', () => resolve(socket)).on('error', ({ message }) => resolve(Number(/\d{3}/.exec(message))))
  })
}

t.test('signing in gives a cookie that scripts cannot read, and says what the role may do', async (t) => {
  const { url, admin } = shared
  const viewer = await admin.operator('viewer')
  const answer = await signIn(url, { token: viewer.key }, { origin: url })
  t.match(
    answer.headers['set-cookie'][0],
    /^curbstone_session_\d+=\S+; Max-Age=43200; Path=\/; HttpOnly; SameSite=Strict$/,
  )
  t.equal(answer.headers['cache-control'], 'no-store')
  t.notMatch(JSON.stringify(answer), viewer.key)
  const browser = admin.as(undefined).with({ cookie: `theme=dark; ${cookieOf(answer)}` })
  const session = await browser.ok('getSession')
  t.strictSame(session, JSON.parse(answer.text))
  t.hasStrict(session, { role: 'viewer', operator: { name: 'viewer' }, expires_at: '2013-06-04T02:00:00.000000Z' })
  t.strictSame(
    ['listHalts', 'addHalt', 'getSimulator'].map((id) => session.operations.includes(id)),
    [true, false, false],
  )
  t.equal((await browser.refused('addHalt')).status, 403)
  t.equal((await browser.refused('listOrders')).status, 403)
})

t.test('nobody else signs in, and a refusal writes nothing', async (t) => {
  const { url, admin, journal } = shared
  const port = await admin.port('order_entry', 'ABCD')
  const written = journal.position
  const bodies = [{ token: 'wrong' }, { code: 'wrong' }, { token: port.key }, {}, { token: ADMIN_TOKEN, code: 'x' }]
  const answers = await Promise.all(bodies.map((body) => signIn(url, body)))
  t.strictSame(
    answers.map(({ status }) => status),
    [401, 401, 403, 400, 400],
  )
  t.notOk(answers.some(({ headers }) => headers['set-cookie']))
  t.equal((await admin.as(undefined).refused('getSession')).status, 401)
  t.equal((await admin.as(undefined).ok('getSession', { optional: true })).operator, null)
  t.equal(journal.position, written)
})

t.test("the cookie works only from the venue's own pages, and never as a key", async (t) => {
  const { url } = shared
  const cookie = await cookieFor(url)
  t.equal(await statusWith(url, { cookie, origin: url, 'sec-fetch-site': 'same-origin' }), 200)
  const foreign = [
    { origin: 'https://other.example' },
    { origin: 'https://desk.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: url.replace('http', 'https') },
    { origin: 'null' },
    { referer: 'http://127.0.0.1:1/page' },
    { 'sec-fetch-site': 'same-site' },
    { origin: 'https://other.example', 'x-forwarded-host': 'other.example', 'x-forwarded-proto': 'https' },
  ]
  for (const page of foreign) {
    const headers = { cookie, ...page }
    const statuses = [
      await statusWith(url, headers),
      (await ask(`${url}/v1/admin/halts`, { headers }, {})).status,
      (await ask(`${url}/v1/admin/session`, { method: 'DELETE', headers })).status,
      (await signIn(url, { token: ADMIN_TOKEN }, page)).status,
      await upgrade(url, headers),
    ]
    t.strictSame(statuses, [403, 403, 403, 403, 403], JSON.stringify(page))
  }
  t.equal(
    await statusWith(url, { cookie, origin: 'https://desk.example', authorization: `Bearer ${ADMIN_TOKEN}` }),
    200,
  )
  t.equal(await statusWith(url, { authorization: `Bearer ${cookie.split('=')[1]}` }), 401)
  t.equal(await statusWith(url, { cookie: cookie.replace(/\d$/, '9') }), 401, 'its end cannot be moved')
})

t.test('signing out ends that session and its socket, and no other', async (t) => {
  const { url } = shared
  const [cookie, other] = [await cookieFor(url), await cookieFor(url)]
  const socket = await upgrade(url, { cookie, origin: url })
  socket.send('{"op": "subscribe", "id": 1, "channel": "events"}')
  t.match(String((await once(socket, 'message'))[0]), '"type":"result"')
  const closed = once(socket, 'close')
  const { headers } = await ask(`${url}/v1/admin/session`, { method: 'DELETE', headers: { cookie } })
  t.match(headers['set-cookie'][0], /^curbstone_session_\d+=; Max-Age=0/)
  t.equal((await closed)[0], 4001)
  t.strictSame([await statusWith(url, { cookie }), await statusWith(url, { cookie: other })], [401, 200])
})

t.test('a session ends for good with its token or its operator, and follows a change of role', async (t) => {
  const { url, admin } = shared
  const { id, token } = await admin.ok('addOperator', { name: 'Clerk', role: 'operator' })
  const first = await cookieFor(url, token)
  await admin.ok('updateOperator', { id, role: 'viewer' })
  t.equal((await ask(`${url}/v1/admin/halts`, { headers: { cookie: first } }, {})).status, 403)
  await admin.ok('updateOperator', { id, enabled: false })
  await admin.ok('updateOperator', { id, enabled: true })
  t.equal(await statusWith(url, { cookie: first }), 401)
  const second = await cookieFor(url, token)
  await admin.ok('rotateOperatorToken', { id })
  t.equal(await statusWith(url, { cookie: second }), 401)
})

t.test('sessions and sign-outs outlive a crash and a reset, and a session ends after 12 hours', async (t) => {
  const before = await serveTestApp(t)
  const [kept, ended] = [await cookieFor(before.url), await cookieFor(before.url)]
  await ask(`${before.url}/v1/admin/session`, { method: 'DELETE', headers: { cookie: ended } })
  await before.admin.ok('reset', { fresh: true })
  const { url, wall } = await serveTestApp(t, {}, before.remains())
  t.strictSame([await statusWith(url, { cookie: kept }), await statusWith(url, { cookie: ended })], [200, 401])
  t.equal(
    await statusWith(url, { cookie: `${ended.replace('=', '0=')}; ${kept}` }),
    200,
    "another venue's is passed over",
  )
  wall.skip(12 * HOUR_MS - 1)
  t.equal(await statusWith(url, { cookie: kept }), 200)
  wall.skip(1)
  t.equal(await statusWith(url, { cookie: kept }), 401)
})

t.test('the printed code signs the first operator in once, for ten minutes', async (t) => {
  const wall = new TestWallClock(START)
  const signInCode = new SignInCode(wall)
  const { url, venue, admin } = await serveTestApp(t, { signInCode }, { wall })
  const code = signInCode.issue(venue.views)
  const both = await Promise.all([signIn(url, { code }), signIn(url, { code })])
  t.strictSame(both.map(({ status }) => status).sort(), [200, 401])
  const late = signInCode.issue(venue.views)
  wall.skip(600_000)
  t.match(await signIn(url, { code: late }), { status: 401, text: /works once, for 10 minutes/ })
  const outdated = signInCode.issue(venue.views)
  await admin.ok('rotateOperatorToken', { id: 1 })
  t.equal((await signIn(url, { code: outdated })).status, 401)
})

t.test('wrong keys turn into 429 for a minute, and a key that works is never held back', async (t) => {
  const { url, wall, logged } = await serveTestApp(t)
  const withKey = (key) => statusWith(url, { authorization: `Bearer ${key}` })
  const statuses = new Set()
  for (let tries = 0; tries < 2 * FAILURES_A_MINUTE; tries++) statuses.add(await withKey('withdrawn'))
  for (let tries = 1; tries < FAILURES_A_MINUTE; tries++) statuses.add((await signIn(url, { token: 'guess' })).status)
  t.strictSame([...statuses], [401])
  wall.skip(20_000)
  t.hasStrict(await signIn(url, { token: 'guess' }), { status: 429, headers: { 'retry-after': '40' } })
  t.strictSame([await withKey('other'), await upgrade(url, { authorization: 'Bearer third' })], [429, 429])
  t.strictSame([await withKey(ADMIN_TOKEN), (await signIn(url, { token: ADMIN_TOKEN })).status], [200, 200])
  const enrollment = { enrollment_code: 'guess', token: 'x'.repeat(32) }
  t.equal((await ask(`${url}/v1/admin/enrollment`, {}, enrollment)).status, 429)
  const elsewhere = await ask(`${url}/v1/admin/session`, { localAddress: '127.0.0.2' }, { token: 'slip' })
  t.equal(elsewhere.status, 401)
  t.equal(logged.filter(({ message }) => /127.0.0.1 has failed to sign in/.test(message)).length, 1)
  wall.skip(40_000)
  t.equal(await withKey('other'), 401)
})

t.test('behind a trusted proxy, the scheme, host and address are those that it reports', async (t) => {
  const site = { publicHosts: ['venue.example'], trustedProxies: ['127.0.0.1'] }
  const { url, logged } = await serveTestApp(t, { site })
  const proxied = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'venue.example', origin: 'https://venue.example' }
  const answer = await signIn(url, { token: ADMIN_TOKEN }, { ...proxied, 'x-forwarded-for': '10.9.9.9, 203.0.113.7' })
  t.match(answer.headers['set-cookie'][0], /^__Host-curbstone_session=.*; Secure/)
  t.hasStrict(logged.at(-1), { level: 'info', address: '203.0.113.7' })
  for (const [reported, address] of [
    ['203.0.113.8:4711', '203.0.113.8'],
    ['[2001:db8::8]:4711', '2001:db8::8'],
  ]) {
    await signIn(url, { token: ADMIN_TOKEN }, { ...proxied, 'x-forwarded-for': reported })
    t.equal(logged.at(-1).address, address, 'some proxies add the port')
  }
  const headers = { ...proxied, cookie: cookieOf(answer) }
  t.equal(await statusWith(url, headers), 200)
  t.equal((await ask(`${url}/v1/admin/members`, { headers, localAddress: '127.0.0.2' })).status, 401, 'not from others')
})

t.test('a follower passes a sign-in on with what it saw of the client', async (t) => {
  const passOn = ({ method }, request) =>
    method === 'GET' ? undefined : servePassedOn(shared.app, JSON.parse(JSON.stringify(request())))
  const { url } = await serveTestApp(t, { cluster: { attach() {}, passOn } })
  const answer = await signIn(url, { token: ADMIN_TOKEN }, { origin: url })
  t.match(cookieOf(answer), `curbstone_session_${new URL(url).port}=`)
  t.equal(await statusWith(shared.url, { cookie: cookieOf(answer) }), 200)
  t.equal(shared.logged.at(-1).address, '127.0.0.1')
  t.equal((await signIn(url, { token: ADMIN_TOKEN }, { origin: shared.url })).status, 403)
})
