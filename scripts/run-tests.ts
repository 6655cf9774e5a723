// Runs the compiled tap tests, one process a file, and closes with one line of totals.
// Arguments narrow it to the files whose path contains one of them.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const DIST = fileURLToPath(new URL('..', import.meta.url))
/** Only there to end a test that hangs. */
const TIME_LIMIT_S = 600

interface Tally {
  passed: number
  failed: number
  skipped: number
}

/** In CI a skip is a failure, except for real data on a machine that has none. */
function maySkip(reason: string): boolean {
  return !process.env.CI || (reason.startsWith('real data') && !process.env.CURBSTONE_TEST_DATA)
}

async function runFile(file: string, total: Tally): Promise<void> {
  const startMs = performance.now()
  const child = spawn(process.execPath, ['--enable-source-maps', join(DIST, file)], {
    cwd: join(DIST, '..'),
    env: { ...process.env, TAP_TIMEOUT: String(TIME_LIMIT_S) },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: (TIME_LIMIT_S + 30) * 1_000,
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text
    })
  }
  await once(child, 'close')

  // A line at the left margin is the verdict on one whole test; a skip counts at any depth.
  const skips = [...output.matchAll(/^ *ok \d+ (?:- )?(.*?) ?# SKIP ?(.*)$/gm)]
  const forbidden = skips.filter(([, , reason = '']) => !maySkip(reason))
  const passed = output.match(/^ok \d+(?!.*# SKIP)/gm)?.length ?? 0
  const crashed = child.exitCode !== 0 || passed + skips.length === 0
  const failed = Math.max(output.match(/^not ok \d+/gm)?.length ?? 0, Number(crashed)) + forbidden.length
  total.passed += passed
  total.failed += failed
  total.skipped += skips.length - forbidden.length

  const seconds = ((performance.now() - startMs) / 1_000).toFixed(1)
  console.log(`${failed > 0 ? 'FAIL' : 'ok  '} ${file.replace(/\.js$/, '.ts')} (${passed} in ${seconds} s)`)
  for (const [, name, reason] of skips) console.log(`     skipped: ${name} (${reason})`)
  if (forbidden.length > 0) console.log('     In CI, that skip is a failure.')
  if (failed > 0) console.log(output.replace(/^ *ok \d+.*\n/gm, ''))
}

const filters = process.argv.slice(2)
const files = readdirSync(DIST, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.test.js'))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.replace(/js$/, 'ts').includes(filter)))
  .sort((a, b) => statSync(join(DIST, b)).size - statSync(join(DIST, a)).size)
if (files.length === 0) {
  console.error(`No test file's path contains ${filters.join(' or ')}`)
  process.exit(2)
}

const total = { passed: 0, failed: 0, skipped: 0 }
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (let file = files.shift(); file; file = files.shift()) await runFile(file, total)
  }),
)
console.log(`${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`)
process.exitCode = total.failed > 0 ? 1 : 0
