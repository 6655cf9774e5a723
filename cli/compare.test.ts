import t from 'tap'
import { scratchFiles } from '../sim/files/scratch-files.js'
import { MADE_UP_DAY } from '../sim/replay/lobster/made-up-day.js'
import { MAIN, spawnServer } from './serve/test-process.js'

t.setTimeout(120_000)
const { write } = scratchFiles()
const story = write(
  '# A note\nscenario Auto-Ex Only\nsymbol XYZ\norder a A buy 100 XYZ @20.00 auto_ex_only\n',
  'story.txt',
)
const compare = (...args: string[]) => spawnServer([MAIN, 'compare', ...args]).ended

t.test('two dates', async (t) => {
  const { status, stdout } = await compare(story, '--a', '2013-01-31', '--b', '2013-02-01')
  t.equal(status, 0)
  t.match(
    stdout,
    /part at \S+story\.txt:4\n.*A {2}rejected term_not_available.*responsible: auto_ex_only.*refused +1 +0/s,
  )
})

t.test('one rule, on a scenario and a recording', async (t) => {
  const { status, stdout } = await compare(story, write(MADE_UP_DAY), '--rule', 'auto_ex_only', '--json')
  t.equal(status, 0)
  t.has(JSON.parse(stdout), {
    parted: true,
    comparisons: [
      { first_difference: { line: 4, b: ['rejected term_not_available'] }, responsible_rules: ['auto_ex_only'] },
      { parted: false, a: { trades: 7, volume: 445, fees: '0.445', prices: [{ high: '20.02', low: '19.99' }] } },
    ],
  })
})

t.test('bad usage is one line, and status 2', async (t) => {
  const faults: [string[], RegExp][] = [
    [['--a', '2013-07-04', '--b', '2013-07-05'], /--a 2013-07-04 is not a trading day; the next is 2013-07-05\n$/],
    [['--rule', 'lud'], /no rule lud; the rules are .*luld/],
  ]
  for (const [args, stderr] of faults) t.match(await compare(story, ...args), { status: 2, stdout: /^$/, stderr })
})
