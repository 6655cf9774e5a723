import t from 'tap'
import { formatClock, HOUR, SECOND } from '../../engine/index.js'
import { scratchFiles } from '../files/scratch-files.js'
import { EnginePlayer } from './engine-player.js'
import { MADE_UP_DAY, MADE_UP_PAIR } from './lobster/made-up-day.js'
import { openRecordings } from './open-recordings.js'
import { Pace } from './pace.js'
import type { Instruction, Reading } from './recording.js'
import { replay } from './replay.js'
import { instructionsOf, MADE_UP_MBO, MADE_UP_MBP, MADE_UP_QUOTES, MADE_UP_TRADES, spelled } from './test-replay.js'

const { write } = scratchFiles()
const open = (texts: readonly string[], reading?: Reading) =>
  openRecordings(
    texts.map((text) => write(text)),
    reading,
  )
const sent = async (texts: readonly string[], reading?: Reading) => instructionsOf((await open(texts, reading))[0])

async function scores(texts: readonly string[], reading?: Reading) {
  const recordings = await open(texts, reading)
  return Promise.all(recordings.map((recording) => replay(recording, () => new EnginePlayer(recording))))
}

t.test("Databento's events become orders, within our hours", async (t) => {
  const instructions = await sent([MADE_UP_MBO])
  t.strictSame(instructions.map(spelled), [
    'add 1 sell 100 @10.05',
    'add 2 sell 50 @10.05',
    'reduce 1 to 80',
    'take line-6 buy 90 @10.05',
    'reduce 2 to 40',
    'cancel 2',
    'add 2-13 sell 30 @10.04',
    'add 3 buy 10 @9.50',
  ])
  t.strictSame(
    [instructions[0], instructions.at(-1)].map((end) => formatClock(end?.time ?? 0)),
    ['08:00:00', '16:59:59'],
  )
})

t.test("Databento's raw times and prices, and a clear in the middle of the day", async (t) => {
  const add = '1752760800000000000,A,B,9500000000,10,18446744073709551615'
  const rows = ['ts_event,action,side,price,size,order_id', add, '1752760800000000000,R,N,9223372036854775807,0,0', add]
  t.strictSame((await sent([rows.join('\n')])).map(spelled), [
    'add 18446744073709551615 buy 10 @9.50',
    'cancel 18446744073709551615',
    'add 18446744073709551615-4 buy 10 @9.50',
  ])
})

t.test('files are told by their content and paired, in either order', async (t) => {
  const files = [MADE_UP_PAIR.books, MADE_UP_MBP, MADE_UP_QUOTES, MADE_UP_MBO, MADE_UP_PAIR.messages, MADE_UP_TRADES]
  for (const order of [files, files.toReversed()]) {
    const [lobster, databento, taq, more] = await scores(order)
    t.has(lobster, { executions: 3, executionsMatched: 3, books: 4, booksMatched: 4, refused: 0 })
    t.has(databento, { executionsMatched: 2, books: 5, booksMatched: 4, differingBookLines: [14], refused: 0 })
    t.has(taq, { quotes: 5, prints: 2, locked: 1, crossed: 1, refused: 0 })
    t.equal(more, undefined)
  }
})

t.test('books that are not row for row are searched', async (t) => {
  const messages = '34200,1,1,10,200000,1\n34201,1,2,10,199000,1\n34202,1,3,10,201000,-1\n34203,3,1,10,200000,1'
  const books = '9999999999,0,200000,10\n300000,5,200000,10\n201000,10,200000,10'
  t.has(await scores([messages, books]), [{ books: 3, booksMatched: 2, differingBookLines: [4] }])
})

t.test('quotes and trades are merged by time, and a canceled trade is left out', async (t) => {
  const tape = await sent([MADE_UP_QUOTES, MADE_UP_TRADES])
  t.strictSame(tape.slice(0, 5).map(spelled), ['quote N', 'print N', 'quote P', 'print D', 'quote P'])
  t.has(tape, [
    { message: { bidQty: 100, offer: 20_050_000, offerQty: 200 } },
    { message: { primary: true, eligible: true } },
    { message: { offer: 0 } },
    { message: { price: 20_031_500, primary: false, eligible: false } },
  ])
})

t.test('recorded orders trade as they did, inside the away market of their symbol and day', async (t) => {
  const quotes = 'DATE,TIME_M,EX,BID,BIDSIZ,ASK,ASKSIZ,SYM_ROOT\n20130603,9:30:00,N,19.9,1,19.95,1,XYZ'
  t.has(await scores([quotes, MADE_UP_DAY]), [{ quotes: 1, executionsMatched: 6, refused: 0 }])
})

t.test('each symbol of a file is a replay of its own, unless one is chosen', async (t) => {
  const quotes = `${MADE_UP_QUOTES}2018-01-02 09:30:00.100,N,5,1,5.05,2,DEF\n`
  t.has(await open([quotes]), [
    { symbol: 'ABC', rows: 5 },
    { symbol: 'DEF', rows: 1 },
  ])
  t.strictSame((await sent([quotes], { symbol: 'DEF' })).map(spelled), ['quote N'])
  await t.rejects(open([quotes], { symbol: 'GHI' }), { detail: /has 2 symbols, such as ABC, DEF/ })
})

t.test('a file saved by a spreadsheet gives the same orders', async (t) => {
  const plain = async (text: string, reading?: Reading) =>
    (await sent([text], reading)).map((instruction) => ({ ...instruction, file: '', line: 0, order: '' }))
  for (const text of [MADE_UP_MBO, MADE_UP_QUOTES, MADE_UP_TRADES]) {
    const reversed = text.split('\n').map((line) => line.split(',').reverse().join(';'))
    const saved = `\uFEFFOur export;;\r\n\r\n${reversed.join('\r\n').replaceAll('.', ',').toLowerCase()}`
    t.strictSame(await plain(saved), await plain(text))
  }
  const american = MADE_UP_QUOTES.replace(/2018-01-0(\d)/g, '1/$1/2018')
  await t.rejects(plain(american), { line: 2, detail: /--date-order/ })
  t.strictSame(await plain(american, { dateOrder: 'mdy' }), await plain(MADE_UP_QUOTES))
})

t.test('what cannot be played is refused before anything is', async (t) => {
  const faults: [files: string[], detail: RegExp][] = [
    [['Dear reader\n'], /not the header or a row of LOBSTER/],
    [[MADE_UP_PAIR.books], /name the message file/],
    [[MADE_UP_MBP, MADE_UP_MBO.replaceAll('ABC', 'DEF')], /name the MBO file/],
    [[MADE_UP_MBO.replace('order_id', 'x')], /no column for order_id/],
    [[MADE_UP_MBO.replace(',M,', ',Z,')], /action "Z"/],
    [[MADE_UP_MBO.replaceAll('07-17', '07-19')], /not a trading day/],
    [[MADE_UP_QUOTES.replace('N,20,', 'N,,')], /bid is empty/],
    [[MADE_UP_QUOTES.replace('01-03', '01-01')], /before an earlier row/],
  ]
  for (const [files, detail] of faults) await t.rejects(open(files), { detail })
  const named = (kind: string, text: string) => write(text, `ABC_2012-06-21_1_2_${kind}_1.csv`)
  await t.rejects(openRecordings([named('message', MADE_UP_DAY), named('orderbook', MADE_UP_PAIR.books)]), {
    detail: /cut short/,
  })
})

t.test('a pace follows the wall clock, and skips the night', async (t) => {
  let nowMs = 0
  async function sleep(ms: number) {
    nowMs += ms
  }
  const pace = new Pace(10, { now: () => nowMs, sleep })
  const times = [SECOND, SECOND, 6 * SECOND, 9 * HOUR, 9 * HOUR + SECOND]
  const instructions = times.map((time): Instruction => ({ kind: 'cancel', time, file: '', line: 1, order: '' }))
  const sentAtMs: number[] = []
  for await (const { due } of pace.beats(instructions)) sentAtMs.push(...due.map(() => nowMs))
  t.strictSame(sentAtMs, [0, 0, 500, 500, 600])
})
