import t from 'tap'
import { createRestClient, type Schemas, unwrap } from '../../client/rest.js'
import { scratchFiles } from '../../sim/files/scratch-files.js'
import { MADE_UP_PAIR } from '../../sim/replay/lobster/made-up-day.js'
import { openRecordings } from '../../sim/replay/open-recordings.js'
import { Pace } from '../../sim/replay/pace.js'
import type { Recording } from '../../sim/replay/recording.js'
import { type ReplayOptions, replay } from '../../sim/replay/replay.js'
import { SandboxPlayer } from '../../sim/replay/sandbox/sandbox-player.js'
import { MADE_UP_MBO, MADE_UP_MBP, MADE_UP_QUOTES, MADE_UP_TRADES } from '../../sim/replay/test-replay.js'
import { Sandbox } from '../../sim/sandbox/sandbox.js'
import { startVenue } from '../start-venue.js'
import { ProgressBar } from './progress.js'

t.setTimeout(120_000)
const { write } = scratchFiles()
const { url, adminToken, close } = await startVenue()
t.teardown(close)
const sandbox = await Sandbox.connect(url, adminToken)
await sandbox.ensureMember('USER', 'A user')
const user = createRestClient({ url, key: await sandbox.portKey('user', 'order_entry', 'USER') })

async function played(texts: readonly string[], options?: ReplayOptions) {
  const [recording] = await openRecordings(texts.map((text) => write(text)))
  if (!recording) throw new Error('There is no recording')
  return replay(recording, (opened: Recording) => SandboxPlayer.open(sandbox, opened), options)
}

/** Plays at the recorded pace, by a wall clock of its own, and sends the user's order at the first pause. */
async function withUsersOrder(texts: readonly string[], body: Schemas['OrderRequest']) {
  let nowMs = 0
  let id: string | undefined
  async function sleep(ms: number) {
    id ??= (await unwrap(user.POST('/v1/orders', { body }))).id
    nowMs += ms
  }
  const score = await played(texts, { pace: new Pace(1, { now: () => nowMs, sleep }) })
  return { score, order: await unwrap(user.GET('/v1/orders/{id}', { params: { path: { id: id ?? '' } } })) }
}

t.test('a sandbox gives the figures that an engine does', async (t) => {
  t.has(await played([MADE_UP_PAIR.messages, MADE_UP_PAIR.books]), { executionsMatched: 3, books: 4, booksMatched: 4 })
  t.has(await played([MADE_UP_MBO, MADE_UP_MBP]), { executionsMatched: 2, books: 5, booksMatched: 4, refused: 0 })
  t.has(await played([MADE_UP_QUOTES, MADE_UP_TRADES]), { quotes: 5, prints: 2, locked: 1, crossed: 1, refused: 0 })
})

t.test('a quote that is refused does not take its neighbors with it', async (t) => {
  const score = await played([MADE_UP_QUOTES.replace('20.06', '20.065')])
  t.has(score, { quotes: 5, refused: 1, locked: 2, crossed: 0, refusals: [{ line: 4, code: 'invalid_price' }] })
})

t.test("a user's order trades with recorded orders, and rests ahead of them", async (t) => {
  const messages = '34200,1,1,100,200100,-1\n34200,1,2,100,199900,1\n34200.2,4,2,50,199900,1'
  const { score, order } = await withUsersOrder([messages], {
    symbol: 'XYZ',
    side: 'buy',
    qty: 150,
    limit_price: '20.01',
  })
  t.has(order, { status: 'filled', filled_avg_price: '20.01' })
  t.has(score, { trades: 2, executions: 1, executionsMatched: 0 })
})

t.test("a user's order is routed to a recorded quote, and filled there", async (t) => {
  const quotes = MADE_UP_QUOTES.split('\n').slice(0, 3).join('\n')
  const { order } = await withUsersOrder([quotes], { symbol: 'ABC', side: 'buy', qty: 200, limit_price: '20.10' })
  t.has(order, { status: 'filled', filled_avg_price: '20.05' })
})

t.test('progress is a bar on a terminal, and is wiped before a line that stays', async (t) => {
  const written: string[] = []
  const bar = new ProgressBar({ isTTY: true, columns: 36, write: (text) => written.push(text) })
  bar.show(() => [0.5, 'a long label'])
  bar.tell('done')
  t.strictSame(written, ['\r[############............]  50% a l\x1b[K', '\r\x1b[K', 'done\n'])
})
