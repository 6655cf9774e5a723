import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import t from 'tap'
import { createRestClient, unwrap } from '../client/rest.js'
import { scratchFiles } from '../sim/files/scratch-files.js'
import { MADE_UP_DAY, MADE_UP_FIGURES } from '../sim/replay/lobster/made-up-day.js'
import { MAIN, spawnServer } from './serve/test-process.js'
import { startVenue } from './start-venue.js'

t.setTimeout(300_000)
const { write } = scratchFiles()
const madeUp = write(gzipSync(MADE_UP_DAY), 'ABC_2012-06-21_34200000_34300000_message_5.csv.gz')
const replay = (...args: string[]) => spawnServer([MAIN, 'replay', ...args]).ended

t.test('in process', async (t) => {
  const { status, stdout } = await replay(madeUp, '--json')
  t.equal(status, 0)
  t.notMatch(stdout, /books|locked/, 'figures that do not apply are left out')
  t.has(JSON.parse(stdout), {
    ...MADE_UP_FIGURES,
    recordings: [{ symbol: 'ABC', date: '2012-06-21', differing_lines: [17] }],
  })
})

t.test('a refused order is counted and named, and so is a symbol that was assumed', async (t) => {
  const { stdout, stderr } = await replay(write('34200,1,1,100,200150,1', 'day.csv'), '--date', '2012-06-22')
  t.match(stdout, /^XYZ on 2012-06-22.*commands +1, 1 refused/s)
  t.match(stderr, /has no symbol.*day\.csv:1: refused, invalid_price/s)
})

t.test('bad input is one line, and status 2', async (t) => {
  const faults: [string[], RegExp][] = [
    [[write(`${MADE_UP_DAY}\n34300,1,x,1,1,1`, 'bad.csv')], /bad\.csv:21: order_id "x" is not a number\n$/],
    [[madeUp, '--date', '2012-06-23'], /not a trading day; choose one with --date\n$/],
    [[madeUp, '--speed', '0'], /--speed 0 is not a rate/],
    [[madeUp, '--url', 'http://127.0.0.1'], /--url needs --token/],
  ]
  for (const [args, stderr] of faults) t.match(await replay(...args), { status: 2, stdout: /^$/, stderr })
})

t.test('into a sandbox whose clock is running, twice', async (t) => {
  const { url, adminToken, close } = await startVenue({ empty: false, clock: 'real', at: undefined })
  t.teardown(close)
  const { stdout, stderr } = await replay(madeUp, madeUp, '--json', '--url', url, '--token', adminToken)
  t.has(JSON.parse(stdout), { executions_matched: 12, recordings: [MADE_UP_FIGURES, MADE_UP_FIGURES] })
  t.match(stderr, /new run .* on 2012-06-21: its open orders are canceled/)
  const client = createRestClient({ url })
  const book = await unwrap(client.GET('/v1/symbols/{symbol}/book', { params: { path: { symbol: 'ABC' } } }))
  t.strictSame([book.bids, book.asks], [[['19.99', 75]], []])
  t.has(await unwrap(client.GET('/v1/market')), { clock: 'manual', time: '2012-06-21T13:31:00.000000Z' })
})

const data = process.env.CURBSTONE_TEST_DATA
t.test("an hour of Nasdaq's AAPL", { skip: !data && 'real data: set CURBSTONE_TEST_DATA' }, async (t) => {
  const file = join(data ?? '', 'lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz')
  const { url, adminToken, close } = await startVenue()
  t.teardown(close)
  const summary = JSON.parse((await replay(file, '--json', '--url', url, '--token', adminToken)).stdout)
  t.has(summary, { rows: 91_997, refused: 0, trades: 4066, executions: 4067, executions_matched: 4058 })
  const params = { path: { symbol: 'AAPL' }, query: { depth: 1 } }
  const book = await unwrap(createRestClient({ url }).GET('/v1/symbols/{symbol}/book', { params }))
  t.strictSame([book.bids, book.asks], [[['585.69', 10]], [['585.95', 100]]])
})
