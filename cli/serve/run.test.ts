import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { WebSocket } from 'ws'
import { newKey } from '../../api/auth/keys.js'
import { serveTestApp } from '../../api/routes/testing/test-app.js'
import { ask, Wire } from '../../api/routes/testing/wire-client.js'
import { createLog } from './logs.js'
import { settingsFrom } from './run.js'
import { startServer } from './server.js'
import { addTrader, call, MAIN, spawnServer } from './test-process.js'
import { readCertificate } from './tls.js'

// Each start of a server takes seconds on a busy machine.
t.setTimeout(240_000)

const root = mkdtempSync(join(tmpdir(), 'curbstone-run-'))
t.teardown(() => rmSync(root, { recursive: true }))

function certify(name, kind = 'ec -pkeyopt ec_paramgen_curve:P-256') {
  const [tlsCert, tlsKey] = [join(root, `${name}.crt`), join(root, `${name}.key`)]
  const request = `req -x509 -newkey ${kind} -nodes -subj /CN=venue -addext subjectAltName=IP:127.0.0.1`
  execFileSync('openssl', [...request.split(' '), '-out', tlsCert, '-keyout', tlsKey], { stdio: 'ignore' })
  return { tlsCert, tlsKey }
}

t.test('no key, token, code or cookie reaches the log, even of every request', async (t) => {
  const token = 'a-chosen-token-of-more-than-32-characters'
  const flags = [
    '--data',
    join(root, 'logged'),
    '--port',
    '0',
    '--empty',
    '--log-format',
    'json',
    '--log-level',
    'debug',
  ]
  const server = spawnServer([MAIN, 'serve', ...flags], { CURBSTONE_ADMIN_TOKEN: token })
  t.teardown(() => server.stop())
  const { url, stdout } = await server.listening
  const [, code] = /Console: +http:\/\/127.0.0.1:\d+\/#code=(\S+)/.exec(stdout)
  const cookie = (await ask(`${url}/v1/admin/session`, {}, { code })).headers['set-cookie'][0].split(';')[0]
  t.equal((await ask(`${url}/metrics`, { headers: { cookie } })).status, 200, 'the printed link signs in')
  const key = await addTrader(url, token, 'XYZ', '10.00')
  // This one looks like no key of ours, so only never logging it keeps it out.
  const slip = 'the-password-of-another-system'
  await call(`${url}/v1/orders`, key, { symbol: 'XYZ', side: 'buy', qty: 1, limit_price: 9, account: slip })
  await call(`${url}/v1/orders/${slip}?key=${slip}`, key)
  await call(`${url}/v1/${slip}`, key)
  await call(`${url}/v1/orders`, slip)
  await ask(`${url}/v1/admin/session`, {}, { token: slip })

  const { status, stderr } = await server.stop()
  const lines = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  t.equal(status, 0)
  t.strictSame(
    [token, code, key, cookie.split('=')[1], slip, '[hidden]'].filter((secret) => stderr.includes(secret)),
    [],
  )
  t.hasStrict(lines[0], { level: 'info', url })
  t.hasStrict(
    lines.find(({ operation }) => operation === 'submitOrder'),
    { status: 201, port_id: 1, address: '127.0.0.1' },
  )
  t.equal(lines.at(-1).message, 'Stopped.')
})

t.test("a secret in a library's error is hidden, and a level leaves out what is below it", async (t) => {
  const lines = []
  const log = createLog({ format: 'json', level: 'warn', secrets: ['chosen"token'], write: (line) => lines.push(line) })
  log('Quiet', { level: 'info' })
  log(`${newKey()} at postgres://me:p@ss@db/venue`, { cause: 'chosen"token' })
  t.match(
    lines.map((line) => JSON.parse(line)),
    [{ level: 'warn', message: '[hidden] at postgres://[hidden]@db/venue', cause: '[hidden]' }],
  )
  t.equal(lines.length, 1)
})

t.test('production logs JSON, prints no link, and warns of a token that could be guessed', async (t) => {
  const flags = ['--data', join(root, 'production'), '--port', '0', '--production']
  const server = spawnServer([MAIN, 'serve', ...flags], { CURBSTONE_ADMIN_TOKEN: 'short-token' })
  t.notMatch((await server.listening).stdout, /#code|cs_|short-token/)
  t.match(JSON.parse((await server.stop()).stderr.split('\n')[0]), { level: 'warn', message: /could be guessed/ })
})

t.test('under TLS the cookie is Secure, the socket works, and the certificate can be renewed', async (t) => {
  const files = certify('venue')
  const server = await startServer(settingsFrom({ data: join(root, 'tls'), port: '0', empty: true, ...files }, {}))
  t.teardown(() => server.close())
  const { url, adminToken: token } = server
  const ca = readFileSync(files.tlsCert)
  const [set] = (await ask(`${url}/v1/admin/session`, { ca, headers: { origin: url } }, { token })).headers[
    'set-cookie'
  ]
  t.match(set, /^__Host-curbstone_session_\d+=.*; HttpOnly; Secure; SameSite=Strict$/)
  const socket = new WebSocket(`${url.replace('https', 'wss')}/v1/stream`, {
    ca,
    origin: url,
    headers: { cookie: set.split(';')[0] },
  })
  await once(socket, 'open')
  socket.send('{"op": "subscribe", "id": 1, "channel": "events"}')
  t.match(String((await once(socket, 'message'))[0]), '"type":"result"')
  socket.close()

  writeFileSync(files.tlsCert, '')
  await t.rejects(server.renewCertificate(), /--tls-cert must be a PEM file/)
  t.equal((await ask(`${url}/healthz`, { ca })).status, 200)
  const renewed = readFileSync(certify('venue').tlsCert)
  await server.renewCertificate()
  t.equal((await ask(`${url}/healthz`, { ca: renewed })).status, 200)
})

t.test('PEM files are read as an editor or PowerShell may have saved them', async (t) => {
  const files = certify('saved')
  const plain = await readCertificate(files)
  const forms = [
    (text) => text.replaceAll('\n', '\r'),
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]
  for (const saved of forms) {
    writeFileSync(files.tlsCert, saved(String(plain.cert)))
    writeFileSync(files.tlsKey, saved(String(plain.key)))
    t.strictSame(await readCertificate(files), plain)
  }
})

t.test('under TLS, handshakes that never begin count for their address, and a shutdown can cut them', async (t) => {
  const tls = await readCertificate(certify('silent'))
  const limits = { connections: 4, connectionsFromAddress: 2, toldWhy: 1, headMs: 1e6, requestMs: 1e6 }
  const { url, app } = await serveTestApp(t, { tls, limits })
  const health = (localAddress) => ask(`${url.replace('http:', 'https:')}/healthz`, { ca: tls.cert, localAddress })
  const silent = []
  while (silent.length < 5) silent.push(await Wire.to(url))
  for (let asked = 0; asked < 6; asked++) {
    t.equal((await health('127.0.0.2')).status, 200)
  }
  app.server.closeAllConnections()
  await Promise.all(silent.map(({ closed }) => closed))
})

t.test('a bad certificate, proxy, name or level is refused before anything is made', async (t) => {
  const [one, other] = [certify('one'), certify('other')]
  const bad = [
    [{ tlsCert: one.tlsCert }, /go together/],
    [{ ...one, tlsKey: join(root, 'missing') }, /^--tls-key cannot be read/],
    [{ ...one, tlsKey: other.tlsKey }, /its own key/],
    [{ ...one, tlsKey: certify('rsa', 'rsa:2048').tlsKey }, /its own key/],
    [{ ...one, tlsKey: readFileSync(one.tlsKey, 'base64') }, /^--tls-key must be the name of a file, and not its/],
    [
      { ...one, tlsKey: readFileSync(one.tlsKey, 'utf8') },
      /^--tls-key must be the name of a file, and not its contents$/,
    ],
    [{ trustProxy: '10.0.0.0/33' }, /^--trust-proxy must be/],
    [{ trustProxy: 'true' }, /^--trust-proxy must be/],
    [{ publicHost: 'https://venue.example' }, /^--public-host must be/],
    [{ logLevel: 'loud' }, /^--log-level must be one of/],
  ]
  for (const [flags, message] of bad) {
    await t.rejects(async () => startServer(settingsFrom({ data: join(root, 'never'), ...flags }, {})), { message })
  }
  const env = { CURBSTONE_TRUST_PROXY: 'loopback, fd00::/8', CURBSTONE_PUBLIC_HOST: 'Venue.Example.' }
  t.hasStrict(settingsFrom({}, env), { trustedProxies: ['loopback', 'fd00::/8'], publicHosts: ['venue.example'] })
})
