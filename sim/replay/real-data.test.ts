// The figures were measured on these files with a plain price-time matcher that shares no code with ours.
import t from 'tap'
import { formatPrice } from '../../engine/index.js'
import { EnginePlayer } from './engine-player.js'
import { openRecordings } from './open-recordings.js'
import { REPLAY_MEMBER } from './player.js'
import { replay } from './replay.js'
import { NEEDS_REAL_DATA, realFile } from './test-replay.js'

async function played(...names: string[]) {
  const [recording] = await openRecordings(names.map(realFile))
  if (!recording) throw new Error('There is no recording')
  const player = new EnginePlayer(recording)
  const score = await replay(recording, () => player)
  const { views } = player.engine
  const { bids = [], asks = [] } = views.book(recording.symbol, 1) ?? {}
  const best = [...bids, ...asks].map(([price, qty]) => `${formatPrice(price)}x${qty}`).join(' ')
  return { ...score, rows: recording.rows, best, resting: views.openOrders(REPLAY_MEMBER, { limit: 1000 }).length }
}

const DAY = '2012-06-21_34200000_57600000'

t.test("an hour of AAPL, against the day's best prices", NEEDS_REAL_DATA, async (t) => {
  const figures = await played(
    'lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz',
    `lobster/AAPL_${DAY}_orderbook_1.csv.gz`,
  )
  t.has(figures, { rows: 91_997, refused: 0, trades: 4066, executions: 4067, executionsMatched: 4058 })
  t.has(figures, { books: 22_655, booksMatched: 22_618, resting: 380, best: '585.69x10 585.95x100' })
})

t.test('AAPL with its ten-level books', NEEDS_REAL_DATA, async (t) => {
  const figures = await played(`lobster/AAPL_${DAY}_orderbook_10.csv`, `lobster/AAPL_${DAY}_message_10.csv`)
  t.has(figures, { refused: 0, executions: 98, executionsMatched: 98, books: 956, booksMatched: 956 })
})

t.test('a day of AMZN at its best prices', NEEDS_REAL_DATA, async (t) => {
  const figures = await played(`lobster/AMZN_${DAY}_message_1.csv.gz`, `lobster/AMZN_${DAY}_orderbook_1.csv.gz`)
  t.has(figures, { refused: 0, executions: 8974, executionsMatched: 8943, books: 55_096, booksMatched: 55_092 })
})

t.test('a day of ARL, from Databento', NEEDS_REAL_DATA, async (t) => {
  const figures = await played('databento/mbp.csv.gz', 'databento/mbo.csv')
  t.has(figures, { rows: 5886, refused: 0, trades: 11, executions: 11, executionsMatched: 11 })
  t.has(figures, { books: 3360, booksMatched: 3360, resting: 6, best: '9.85x400 16.25x60' })
})

t.test('two days of TAQ', NEEDS_REAL_DATA, async (t) => {
  const figures = await played('taq/quotes.csv.gz', 'taq/trades.csv.gz')
  t.has(figures, { rows: 541_484, refused: 0, quotes: 464_221, prints: 77_261, locked: 3924, crossed: 187 })
})
