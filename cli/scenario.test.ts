import t from 'tap'
import { scratchFiles } from '../sim/files/scratch-files.js'
import { MAIN, spawnServer } from './serve/test-process.js'
import { startVenue } from './start-venue.js'

t.setTimeout(120_000)
const { write } = scratchFiles()
const scenario = (...args: string[]) => spawnServer([MAIN, 'scenario', ...args]).ended

const STORY = `scenario A trade
symbol XYZ previous_close=20.00
order a A sell 100 XYZ @20.00
order b B buy 100 XYZ @20.00
  trade 100 @20.00 buy=b sell=a
`
const right = write(STORY, 'right.scenario')
const wrong = write(STORY.replace('trade 100', 'trade 99'), 'wrong.scenario')
const REPORT = `${wrong}:4: FAILED A trade
  order b B buy 100 XYZ @20.00
    expected:
      trade 99 @20.00 buy=b sell=a
    actual:
      trade 100 @20.00 buy=b sell=a

1 passed, 1 failed
`

t.test('the last line counts scenarios, and the status says whether any failed', async (t) => {
  t.strictSame(await scenario(right, '--recover', 'snapshot'), {
    status: 0,
    stdout: '1 passed, 0 failed\n',
    stderr: '',
  })
  t.strictSame(await scenario(wrong, right), { status: 1, stdout: REPORT, stderr: '' })
})

t.test('a line that cannot be read is named, and nothing runs', async (t) => {
  const unreadable = write(`${STORY}ordr c`, 'unreadable.scenario')
  const stderr = /^curbstone: .*unreadable\.scenario:6: "ordr" is not a step .*\n$/
  t.match(await scenario(right, unreadable), { status: 2, stdout: /^$/, stderr })
})

t.test('against a sandbox', async (t) => {
  const { url, adminToken, close } = await startVenue()
  const where = ['--url', url, '--token', adminToken]
  t.match(await scenario(right, ...where), { status: 2, stderr: /wipes the books.*add --reset/ })
  const { status, stdout, stderr } = await scenario(wrong, right, ...where, '--reset')
  t.strictSame([status, stdout], [1, REPORT])
  t.match(stderr, /wipes the books/)
  await close()
  t.match(await scenario(right, ...where, '--reset'), { status: 2, stderr: /is curbstone serve running there\?\n$/ })
})
