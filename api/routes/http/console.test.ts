import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { Site } from '../../auth/site.js'
import { settle } from '../../sequencer/test-wall-clock.js'
import { ADMIN_TOKEN, serveTestApp } from '../testing/test-app.js'
import { ask, Wire } from '../testing/wire-client.js'

const root = mkdtempSync(join(tmpdir(), 'curbstone-console-'))
t.teardown(() => rmSync(root, { recursive: true }))
const consoleFolder = join(root, 'public')
mkdirSync(join(consoleFolder, 'assets'), { recursive: true })
writeFileSync(join(consoleFolder, 'index.html'), '<title>Curbstone</title>')
writeFileSync(join(consoleFolder, 'assets', 'index-a1.js'), 'start()')
writeFileSync(join(root, 'private.txt'), 'private')
const { url, app } = await serveTestApp(t, { consoleFolder })
const asPage = { headers: { accept: 'text/html,*/*' } }

t.test('every page address gets the console, under a policy that allows nothing inline or from outside', async (t) => {
  for (const path of ['/', '/halts', '/symbols/BRK.A?tab=queue']) {
    const { text, headers } = await ask(url + path, asPage)
    t.equal(text, '<title>Curbstone</title>', path)
    t.hasStrict(headers, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' })
    t.match(headers['content-security-policy'], /^default-src 'none'; .*frame-ancestors 'none'/)
    t.notMatch(headers['content-security-policy'], /unsafe|\*|http/)
  }
  const { headers } = await ask(url)
  t.equal((await ask(url, { headers: { 'if-none-match': headers.etag } })).status, 304)
  t.match(await ask(`${url}/assets/index-a1.js`), { text: 'start()', headers: { 'cache-control': /immutable/ } })
  t.match((await ask(`${url}/docs`, asPage)).text, 'swagger-ui')
})

t.test('a file that is built again is served anew', async (t) => {
  for (const text of ['first', 'the second']) {
    writeFileSync(join(consoleFolder, 'licenses.txt'), text)
    t.equal((await ask(`${url}/licenses.txt`)).text, text)
  }
})

const OPEN_FILES = '/proc/self/fd'

t.test('unread answers hold no open file, and no copy of one', { skip: !existsSync(OPEN_FILES) }, async (t) => {
  writeFileSync(join(consoleFolder, 'assets', 'large.js'), ' '.repeat(2 ** 20))
  for (const path of ['/assets/large.js', '/docs/swagger-ui-bundle.js']) {
    await ask(url + path)
    const deaf = await Wire.to(url)
    const [files, bytes] = [readdirSync(OPEN_FILES).length, process.memoryUsage().arrayBuffers]
    const responses = []
    app.server.on('request', (_request, response) => responses.push(response))
    deaf.socket.pause().cork()
    for (let sent = 0; sent < 100; sent++) deaf.send(`GET ${path}`)
    deaf.socket.uncork()
    while (responses.filter(({ headersSent }) => headersSent).length < 100) await settle()
    t.ok(readdirSync(OPEN_FILES).length < files + 10, path)
    t.ok(process.memoryUsage().arrayBuffers < bytes + 30 * 2 ** 20, path)
    deaf.socket.destroy()
  }
})

t.test('what is not a page is a problem, and no file outside the console is served', async (t) => {
  const paths = [
    '/v1/nothing',
    '/assets/old.js',
    '/assets/',
    '/assets/../../private.txt',
    '/assets/..%2f..%2fprivate.txt',
    '/assets/%00',
  ]
  for (const path of paths) {
    t.match(await ask(url, { ...asPage, path }), { status: 404, text: '"code":"not_found"' }, path)
  }
  t.equal((await ask(`${url}/halts`)).status, 404)
  t.equal((await ask(`${url}/halts`, { ...asPage, method: 'POST' })).status, 404)
})

t.test('on loopback, a name that is not ours is refused on every kind of route', async (t) => {
  const headers = { host: 'rebound.example:8080', authorization: `Bearer ${ADMIN_TOKEN}` }
  for (const path of ['/', '/docs', '/healthz', '/v1/admin/members', '/nothing']) {
    t.match(await ask(url + path, { headers }), { status: 403, text: '--public-host' }, path)
  }
  const upgrade = {
    connection: 'upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': 13,
    'sec-websocket-key': 'AAAAAAAAAAAAAAAAAAAAAA==',
  }
  t.equal((await ask(`${url}/v1/stream`, { headers: { ...headers, ...upgrade } })).status, 403)
})

t.test('which names are ours depends on where the venue listens', async (t) => {
  const loopback = ['localhost', 'LOCALHOST.:9', 'a.localhost', '127.0.0.1:80', '[::1]:8080']
  const others = [
    '10.1.2.3',
    'venue.example:443',
    '127.0.0.1.other.example',
    'localhost@other.example',
    'xlocalhost',
    '',
  ]
  const taken = (options) =>
    [...loopback, ...others].filter((host) => {
      try {
        new Site(options).checkHost(host)
        return true
      } catch {
        return false
      }
    })
  const publicHosts = ['venue.example']
  t.strictSame(taken({ host: '::1' }), loopback)
  t.strictSame(taken({ host: 'localhost', publicHosts }), [...loopback, 'venue.example:443'])
  t.strictSame(taken({ host: '0.0.0.0', publicHosts }), [...loopback, '10.1.2.3', 'venue.example:443'])
  t.strictSame(taken({ host: 'Venue.Example', publicHosts: ['www.example'] }), taken({ host: '::', publicHosts }))
  t.strictSame(taken({ host: '0.0.0.0' }), [...loopback, ...others])
})
