import t from 'tap'
import { growthIn } from './memory-level.js'
import { tradingDays } from './trading-days.js'

t.setTimeout(600_000)

const MB = 1024 * 1024
const LEAK = `globalThis.kept = []; process.on('SIGUSR2', () => kept.push(Buffer.alloc(${4 * MB})))`
const options = { skip: process.platform === 'win32' && 'Windows has no SIGUSR2' }

t.test('short trading days leave the heap as it was, and a planted leak is found', options, async (t) => {
  const nodeFlags = ['--import', `data:text/javascript,${encodeURIComponent(LEAK)}`]
  const ends = []
  for await (const end of tradingDays({ days: 4, minutes: 2, seed: 1, nodeFlags })) ends.push(end)
  t.same(
    ends.map(({ date }) => date),
    ['2013-05-22', '2013-05-23', '2013-05-24', '2013-05-28'],
  )
  t.ok(ends.every(({ events, threads }) => events > 1_000 && threads >= 2))
  t.match(growthIn(ends).join('\n'), /^external rose from [\d.]+ MB to [\d.]+ MB by 2013-05-28$/)
})

t.test('resident memory is held to its level once the days are long enough to fill the caches', async (t) => {
  const days = (events) =>
    [200, 300, 250, 340, 350].map((rss, date) => ({ date, events, heap: MB, external: MB, rss: rss * MB }))
  t.same(growthIn(days(1_000)), [])
  t.same(growthIn(days(1_000_000)), ['rss rose from 300.0 MB to 350.0 MB by 4'])
})
