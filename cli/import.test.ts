import t from 'tap'
import { createRestClient, unwrap } from '../client/rest.js'
import { scratchFiles } from '../sim/files/scratch-files.js'
import { NEEDS_REAL_DATA, realFile } from '../sim/replay/test-replay.js'
import { Sandbox } from '../sim/sandbox/sandbox.js'
import { MAIN, spawnServer } from './serve/test-process.js'
import { startVenue } from './start-venue.js'

t.setTimeout(300_000)
const { write } = scratchFiles()
const { url, adminToken, close } = await startVenue()
t.teardown(close)
const sandbox = await Sandbox.connect(url, adminToken)
await sandbox.ensureMember('USER', 'A user')
const user = createRestClient({ url, key: await sandbox.portKey('user', 'order_entry', 'USER') })

const run = (...args: string[]) => spawnServer([MAIN, 'import', ...args], { CURBSTONE_ADMIN_TOKEN: adminToken }).ended
const imported = async (kind: string, file: string) =>
  JSON.parse((await run(kind, file, '--url', url, '--json')).stdout)
const read = (symbol: string) => user.GET('/v1/symbols/{symbol}', { params: { path: { symbol } } })

async function traded(symbol: string) {
  for (const side of ['buy', 'sell'] as const) {
    await unwrap(user.POST('/v1/orders', { body: { symbol, side, qty: 100, limit_price: '20.00' } }))
  }
  return unwrap(read(symbol))
}

t.test('a dry run prints the rows, and needs no venue', async (t) => {
  const { stdout, stderr } = await run('symbols', write('Ticker,Sector\nxyz,Tools'), '--dry-run', '--json')
  t.strictSame(JSON.parse(stdout), { data: [{ symbol: 'XYZ' }] })
  t.match(stderr, /not read: Sector/)
})

t.test('symbols with suffixes can be traded and read', async (t) => {
  t.strictSame(await imported('symbols', write('symbol,round_lot\nQQ.B,10\nQQ$D,\n')), {
    rows: 2,
    added: 2,
    updated: 0,
  })
  t.has(await traded('QQ.B'), { volume: 100, round_lot: 10 })
  t.has(await traded('QQ$D'), { volume: 100, round_lot: 100 })
})

t.test('a row that only the venue can refuse is named, and nothing is taken', async (t) => {
  const symbols = await run('symbols', write('symbol,listed\nNEW1,no\n\nQQ.B,yes'), '--url', url)
  t.match(symbols, { status: 2, stderr: /:4: QQ.B exists.*Nothing was imported\n$/ })
  t.equal((await read('NEW1')).response.status, 404)
  const members = await run('members', write('mpid,clearing_firm\nA,X\nB,USER\nC,A\nD,Y'), '--url', url)
  t.match(members, { status: 2, stderr: /:2: X is not a member.*\n.*:5: Y is not.*\ncurbstone: 2 rows cannot be used/ })
})

t.test('a wrong token is said to be so', async (t) => {
  const ended = await run('fees', write('kind,amount\nadded,-0.001'), '--url', url, '--token', 'wrong')
  t.match(ended, { status: 2, stderr: /whose role is admin/ })
})

t.test("Nasdaq Trader's directories", NEEDS_REAL_DATA, async (t) => {
  t.has(await imported('symbols', realFile('reference/nasdaqlisted.txt')), { added: 4973 })
  t.has(await imported('symbols', realFile('reference/otherlisted.txt')), { added: 6606 })
  for (const symbol of ['BRK.B', 'ABR$D', 'AAPL']) t.has(await traded(symbol), { symbol, volume: 100, etp: false })
  t.has(await unwrap(read('BRK.A')), { round_lot: 1 })
  t.has(await unwrap(read('SPY')), { etp: true })
})

t.test('both indexes give the published breaker levels', NEEDS_REAL_DATA, async (t) => {
  t.has(await imported('index', realFile('index/GSPC.csv.gz')), { added: 24_114 })
  t.has(await imported('index', realFile('index/DJI.csv')), { added: 8536 })
  const marketAt = (at: string) => unwrap(sandbox.admin.POST('/v1/admin/reset', { body: { at } }))
  t.has(await marketAt('2020-03-09T14:00:00Z'), { level_1: '2764.30', level_2: '2585.96', level_3: '2377.90' })
  const { level_1, level_2, level_3 } = await marketAt('2013-04-02T14:00:00Z')
  t.strictSame(
    [level_2, level_3].map((level) => Math.round(Number(level_1) - Number(level))),
    [2900 - 1450, 4350 - 1450],
  )
})
