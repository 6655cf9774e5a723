import { once } from 'node:events'
import { request } from 'node:https'
import { json } from 'node:stream/consumers'
import t from 'tap'
import { SESSION_LENGTH } from '../auth/sessions.js'
import { TestClient } from './test-client.js'
import { openServer } from './test-server.js'

const { url, wall, beat } = await openServer(t)
const connect = (headers, key?: string) => TestClient.connect(url, key, { headers })

async function signIn() {
  const response = await fetch(`${url}/v1/admin/session`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ token: 'dana' }),
  })
  return response.headers.get('set-cookie').split(';')[0]
}

t.test("the console's cookie signs in an upgrade, from the venue's own pages only", async (t) => {
  const cookie = await signIn()
  const client = await connect({ cookie, origin: url })
  t.match(await client.call('auth'), { operator: 'Dana', role: 'operator' })
  await t.resolves(client.subscribe('events'))
  for (const origin of ['https://example.com', 'http://127.0.0.1:1', url.replace('http', 'https'), 'null']) {
    await t.rejects(connect({ cookie, origin }), /403/, origin)
  }
  const asKey = cookie.split('=')[1]
  await t.rejects(connect({}, asKey), /401/, 'and is of no use as a key')
  t.match(await (await connect({})).ask('auth', { key: asKey }), { code: 'unauthorized' })
})

t.test('a page of any origin may read public channels, or send a key', async (t) => {
  const origin = 'https://example.com'
  await t.resolves((await connect({ origin })).subscribe('status'))
  const withKey = await connect({ origin, cookie: await signIn() }, 'trader')
  t.match(await withKey.call('auth'), { member: 'ABCD' })
})

t.test('a sign-out or the end of the session closes its connections', async (t) => {
  const [first, second] = [await signIn(), await signIn()]
  const [signedOut, expiring] = [await connect({ cookie: first }), await connect({ cookie: second })]
  await fetch(`${url}/v1/admin/session`, { method: 'DELETE', headers: { cookie: first } })
  t.equal((await signedOut.closed).code, 4001)
  t.match(await (await connect({ cookie: first })).ask('subscribe', { channel: 'events' }), { code: 'unauthorized' })
  beat()
  await expiring.call('sync')
  wall.skip(SESSION_LENGTH / 1_000)
  beat()
  t.match(await expiring.closed, { code: 4001, reason: /expired/ })
})

t.test('on loopback, an upgrade under a foreign name is refused', async (t) => {
  await t.rejects(connect({ host: 'rebound.example.com' }), /403/)
  await t.resolves(connect({ host: 'localhost' }))
})

t.test('under TLS the stream works, and a request that offers another upgrade is plain HTTP', async (t) => {
  // A shared secret stands in for a certificate.
  const psk = Buffer.alloc(32, 1)
  const suite = { ciphers: 'PSK-AES128-GCM-SHA256', maxVersion: 'TLSv1.2' }
  const secure = await openServer(t, { tls: { ...suite, pskCallback: () => psk } })
  const options = { ...suite, pskCallback: () => ({ psk, identity: 'test' }), checkServerIdentity: () => undefined }
  const client = await TestClient.connect(secure.url, 'trader', options)
  await client.subscribe('orders')
  await Promise.all(Array.from({ length: 1_500 }, () => client.submit('buy', 100, '9.00')))
  t.equal((await client.news()).length, 1_500)
  const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' }
  const [response] = await once(request(`${secure.url}/v1/symbols/XYZ/book`, { ...options, headers }).end(), 'response')
  t.match(await json(response), { bids: [['9.00', 150_000]] })
})
