import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { parseNewYorkTime } from '../engine/index.js'
import { settingsFrom } from './serve/run.js'
import { startServer } from './serve/server.js'
import { call, MAIN, spawnServer } from './serve/test-process.js'
import { welcome } from './serve/welcome.js'
import { startVenue } from './start-venue.js'

// Each start of a server takes seconds on a busy machine.
t.setTimeout(240_000)

const root = mkdtempSync(join(tmpdir(), 'curbstone-serve-'))
t.teardown(() => rmSync(root, { recursive: true }))

const serve = (data, ...flags) => spawnServer([MAIN, 'serve', '--data', data, '--port', '0', ...flags])

/** Sends each printed curl line, and resolves with the last answer. */
async function follow(printed) {
  let answer
  const lines = /curl (?:-X (\w+) )?(\S+) -H "Authorization: Bearer (\S+)".* -d '(.*)'/g
  for (const [, method = 'POST', url, key, body] of printed.matchAll(lines)) {
    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' }
    const response = await fetch(url, { method, headers, body })
    answer = { status: response.status, body: await response.json() }
  }
  return answer
}

t.test('a flag wins over its variable, and each has a default', async (t) => {
  t.has(settingsFrom({}, { CURBSTONE_PORT: '' }), {
    data: 'curbstone-data',
    host: '127.0.0.1',
    port: 8080,
    empty: false,
  })
  const env = {
    CURBSTONE_DATA: 'd',
    CURBSTONE_HOST: '::1',
    CURBSTONE_PORT: '1',
    CURBSTONE_EMPTY: 'true',
    CURBSTONE_PRODUCTION: '0',
    CURBSTONE_AT: '2010-05-06 14:30',
    CURBSTONE_CLOCK: '0.5x',
    CURBSTONE_ALLOW_ORIGIN: 'http://a.test, https://b.test:8443/',
    CURBSTONE_ADMIN_TOKEN: 'token',
  }
  t.has(settingsFrom({ port: '2' }, env), {
    ...{ data: 'd', host: '::1', port: 2, empty: true, production: false, clock: 0.5, adminToken: 'token' },
    ...{ at: parseNewYorkTime('2010-05-06 14:30'), allowOrigins: ['http://a.test', 'https://b.test:8443'] },
  })
})

t.test('a bad value is named as it was given', async (t) => {
  const bad = [
    [{ port: '65536' }, /^--port must be/],
    [{ port: '80a' }, /^--port must be/],
    [{ clock: '-1x' }, /^--clock must be/],
    [{ at: '2013-02-30 10:00' }, /^--at must be/],
    [{ at: '1990-01-02 10:00' }, /from 1998-01-01/],
    [{ seed: '4294967296' }, /^--seed must be/],
    [{ data: '' }, /^--data must not be empty/],
    [{ allowOrigin: 'a.test' }, /^--allow-origin must be/],
    [{ allowOrigin: 'https://a.test/app' }, /with no path/],
  ]
  for (const [flags, message] of bad) t.throws(() => settingsFrom(flags, {}), { message })
  t.throws(() => settingsFrom({}, { CURBSTONE_PRODUCTION: 'maybe' }), { message: /^CURBSTONE_PRODUCTION must be/ })

  const data = join(root, 'never')
  await t.rejects(startVenue({ data, production: true, clock: 'manual' }), /runs on the real clock/)
  await t.rejects(startVenue({ data, clock: 'real', at: '2013-06-03 10:00' }), /leave out --at/)
  await t.rejects(startVenue({ data, adminToken: 'two words' }), /without spaces/)
  await t.rejects(startVenue({ data, simulator: false, seed: 1 }), /leave out --seed/)
  t.notOk(existsSync(data))
})

t.test('the first start prints a curl line that trades, and keeps its secrets private', async (t) => {
  const data = join(root, 'first')
  const server = serve(data)
  const { url, stdout } = await server.listening
  t.match(await follow(stdout), { status: 201, body: { status: 'filled' } })
  t.match(stdout, `${url}/docs`)
  t.match((await call(`${url}/v1/market`, '')).body, { trading_date: '2013-06-03', phase: 'regular' })

  const secrets = [...new Set(stdout.match(/cs_[\w-]+/g))]
  const files = readdirSync(data).map((name) => join(data, name))
  const telling = files.filter((file) => secrets.some((secret) => readFileSync(file, 'latin1').includes(secret)))
  t.same(telling, [join(data, 'credentials.json')])
  t.same(
    [data, ...files].filter((path) => statSync(path).mode & 0o077),
    [],
  )

  const refusal = /^curbstone: The data folder .* is in use by another server; [^\n]*\n$/
  t.match(await serve(data).ended, { status: 2, stderr: refusal })
  t.has(await server.stop('SIGINT'), { status: 0, stderr: '' })

  const again = serve(data, '--at', '2010-05-06 14:30')
  t.match(await follow((await again.listening).stdout), { body: { status: 'filled' } })
  t.match(await again.stop(), { status: 0, stderr: /^--at is ignored/ })
})

t.test('a start that cannot work is one line and status 2, and leaves nothing', async (t) => {
  const taken = createServer().listen(0, '127.0.0.1')
  await once(taken, 'listening')
  t.teardown(() => taken.close())
  writeFileSync(join(root, 'file'), '')
  const data = join(root, 'none', 'data')
  const failures = [
    [serve(data, '--port', String(taken.address().port)), /Port \d+ on 127.0.0.1 is already in use/],
    [serve(join(root, 'file', 'data')), /cannot be written/],
    [serve(data, '--prot', '1'), /unknown option '--prot'.*--port/],
  ]
  for (const [server, message] of failures) {
    const { status, stdout, stderr } = await server.ended
    t.same([status, stdout, stderr.split('\n').length], [2, '', 2])
    t.match(stderr, message)
  }
  t.notOk(existsSync(join(root, 'none')))
})

t.test('what is printed leads to a trade from a closed market, some minutes on, and after a fresh reset', async (t) => {
  const flags = { data: join(root, 'sunday'), port: '0', at: '2013-06-02 12:00', clock: 'manual' }
  const server = await startServer(settingsFrom(flags, {}))
  t.teardown(() => server.close())
  const printed = () => server.venue.read((views) => welcome(server, views, undefined))
  const admin = (path, body) => call(`${server.url}/v1/admin/${path}`, server.adminToken, body)
  t.match(await printed(), /The market is closed/)
  t.match(await follow(await printed()), { body: { status: 'filled' } })

  const earlier = await printed()
  for (let step = 0; step < 3; step++) await admin('clock', { advance_ms: 120_000 })
  t.match(await follow(earlier), { body: { status: 'filled' } })

  await admin('reset', { fresh: true })
  t.match(await printed(), /The simulator is stopped/)
  t.match(await follow(await printed()), { body: { status: 'filled' } })
})

t.test('a folder remembers whether it is production, its clock and its made-up token', async (t) => {
  const market = async (options) => {
    const venue = await startVenue(options)
    const { body } = await call(`${venue.url}/v1/market`, '')
    const symbols = (await call(`${venue.url}/v1/admin/symbols`, venue.adminToken)).body.data.length
    const { status } = await call(`${venue.url}/v1/admin/clock`, venue.adminToken, { advance_ms: 1 })
    await venue.close()
    return { clock: body.clock, symbols, hasClockRoute: status === 200 }
  }
  const production = join(root, 'production')
  const expected = { clock: 'real', symbols: 0, hasClockRoute: false }
  t.same(await market({ data: production, production: true, empty: false }), expected)
  t.same(await market({ data: production }), expected)
  await t.rejects(startVenue({ data: production, clock: 'manual' }), /is a production venue/)

  const sandbox = join(root, 'sandbox')
  t.same(await market({ data: sandbox, at: '2190-06-01 10:00' }), { clock: 'manual', symbols: 0, hasClockRoute: true })
  t.has(await market({ data: sandbox, clock: '60x', empty: false }), { clock: '60x', symbols: 0 })
  await t.rejects(startVenue({ data: sandbox, production: true }), /is a sandbox/)
  await t.rejects(startVenue({ data: sandbox, clock: 'real' }), /cannot go back to the real time/)
})
