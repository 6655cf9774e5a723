// Installs the package into an empty folder, as a user would, and checks that it serves, trades and has its types.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { addTrader, call, spawnServer } from '../cli/serve/test-process.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const TOKEN = 'a-token-for-trying-the-package'

const USERS_FILE = `import { type StartedVenue, startVenue } from 'curbstone'
import { createRestClient, type Schemas, Stream, unwrap } from 'curbstone/client'
import { DOLLAR, Engine, parseNewYorkTime } from 'curbstone/engine'

const venue: StartedVenue = await startVenue()
const market: Schemas['Market'] = await unwrap(createRestClient({ url: venue.url }).GET('/v1/market'))
const stream = new Stream({ url: venue.url })
// @ts-expect-error: the types are real, so a side that does not exist is an error
export const wrong = () => stream.submit({ symbol: 'XYZ', side: 'up', qty: 1 })
await stream.sync()
stream.close()
await venue.close()

const engine = new Engine()
engine.apply({ type: 'found', production: false, clock: 0 }, parseNewYorkTime('2013-06-03 10:00'))
engine.apply({ type: 'add_symbol', by: 'system', symbol: 'XYZ', listed: true, previousClose: 100 * DOLLAR })
console.log(market.phase, engine.views.symbol('XYZ')?.upperBand)
`

const folder = mkdtempSync(join(tmpdir(), 'curbstone-package-'))
// What npm sets for its own scripts would point the inner npm back at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
)

function run(command: string, args: readonly string[], cwd = folder): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] })
}

function packed(): string {
  run('npm', ['pack', '--loglevel=error', '--pack-destination', folder], ROOT)
  return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`
}

async function serveAndTrade(command: string): Promise<void> {
  const server = spawnServer([command, 'serve', '--data', join(folder, 'data'), '--port', '0'], {
    CURBSTONE_ADMIN_TOKEN: TOKEN,
  })
  try {
    const { url } = await server.listening
    const key = await addTrader(url, TOKEN, 'TRY', '20.00')
    const order = (side: string) =>
      call<{ status: string }>(`${url}/v1/orders`, key, { symbol: 'TRY', side, qty: 100, limit_price: '20.00' })
    assert.deepEqual([(await order('buy')).body.status, (await order('sell')).body.status], ['new', 'filled'])
    assert.equal((await call<{ data: unknown[] }>(`${url}/v1/fills`, key)).body.data.length, 2)
    for (const path of ['/', '/docs', '/openapi.yaml', '/asyncapi.yaml'])
      assert.equal((await fetch(url + path)).status, 200, path)
  } finally {
    await server.stop()
  }
}

try {
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(ROOT)}` : packed()
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  console.error('Installing the package. Where sqlite3 has to be compiled, this takes a few minutes.')
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source])

  const command = join(folder, 'node_modules', '.bin', 'curbstone')
  await serveAndTrade(command)
  copyFileSync(join(ROOT, 'scenarios', 'book.scenario'), join(folder, 'book.scenario'))
  assert.match(run(command, ['scenario', 'book.scenario']), /^\d+ passed, 0 failed$/m)
  for (const name of ['replay', 'compare', 'import', 'drill']) assert.match(run(command, [name, '--help']), /Usage/)

  writeFileSync(join(folder, 'user.ts'), USERS_FILE)
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc')
  execFileSync(process.execPath, [tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'user.ts'], {
    cwd: folder,
    stdio: 'inherit',
  })
  assert.equal(run(process.execPath, ['user.js']), 'regular 105000000\n')
  console.log('The installed package serves, trades and type-checks.')
} finally {
  rmSync(folder, { recursive: true, force: true })
}
