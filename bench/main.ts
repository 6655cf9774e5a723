import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { Argument, Command } from 'commander'
import { inlineDeeply } from '../cli/compiler.js'
import type { Measured } from './measure.js'

interface Workload {
  readonly baseline: string
  /** The least ratio that the project holds itself to, or 0 for a figure that is only reported. */
  readonly target: number
  /** What the two figures count for, if not a second. */
  readonly unit?: string
  run(): Promise<Measured>
}

// Each is loaded only when it runs, so that it has the process to itself.
const WORKLOADS: Record<string, Workload> = {
  fill: { baseline: 'nodejs-order-book', target: 10, run: async () => (await import('./fill.js')).fill() },
  real: { baseline: 'nodejs-order-book', target: 5, run: async () => (await import('./real.js')).real() },
  http: { baseline: 'bare Fastify', target: 0.8, run: async () => (await import('./http.js')).http() },
  socket: { baseline: 'bare ws server', target: 0.5, run: async () => (await import('./socket.js')).socket() },
  'fan-out': { baseline: 'bare ws broadcast', target: 1.5, run: async () => (await import('./fan-out.js')).fanOut() },
  memory: {
    baseline: 'at 250 bytes each',
    target: 1,
    unit: '/MB',
    run: async () => (await import('./memory.js')).memory(),
  },
  growth: { baseline: 'a tenth of the size', target: 1 / 1.5, run: async () => (await import('./growth.js')).growth() },
  snapshots: {
    baseline: 'entering the orders',
    target: 100,
    run: async () => (await import('./snapshots.js')).snapshots(),
  },
  quote: { baseline: 'with 100 orders', target: 0.5, run: async () => (await import('./quote.js')).quote() },
  opening: {
    baseline: 'entering the orders',
    target: 1 / 3,
    run: async () => (await import('./opening.js')).opening(),
  },
  'idle-year': {
    baseline: 'with 10 symbols',
    target: 0.5,
    run: async () => (await import('./idle-year.js')).idleYear(),
  },
  'ledger-reads': {
    baseline: 'p99 with no reader',
    target: 0.5,
    run: async () => (await import('./ledger-reads.js')).ledgerReads(),
  },
  'ledger-growth': {
    baseline: 'a tenth of the rows',
    target: 1 / 1.5,
    run: async () => (await import('./ledger-growth.js')).ledgerGrowth(),
  },
  recovery: {
    baseline: 'entering the orders',
    target: 10,
    run: async () => (await import('./recovery.js')).recovery(),
  },
  cluster: { baseline: 'an embedded venue', target: 0.5, run: async () => (await import('./cluster.js')).cluster() },
  jump: { baseline: '/healthz at rest', target: 0, run: async () => (await import('./jump.js')).jump() },
}

type Result = Record<string, number> & Record<'ours' | 'baseline' | 'ratio', number>

async function measure({ run }: Workload): Promise<Result> {
  // As `curbstone serve` and `replay` do. A baseline in this process gets it too.
  inlineDeeply()
  const { ours, baseline, notes } = await run()
  return {
    ours: Math.round(ours),
    baseline: Math.round(baseline),
    ratio: Number((ours / baseline).toPrecision(3)),
    ...notes,
  }
}

function inOwnProcess(name: string): Result {
  console.error(`Measuring ${name}…`)
  const args = [fileURLToPath(import.meta.url), name, '--json']
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }))
}

function print(
  name: string,
  { baseline: against, target, unit = '/s' }: Workload,
  { ours, baseline, ratio, ...notes }: Result,
): void {
  const figure = (value: number) =>
    value.toLocaleString('en-US', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 })
  const verdict = target === 0 ? '' : `(${ratio >= target ? 'meets' : 'MISSES'} ${figure(target)})`
  const rates = `${figure(ours).padStart(10)}${unit}  against ${figure(baseline).padStart(10)}${unit}  ${against.padEnd(20)}`
  console.log(`${name.padEnd(13)}${rates} ratio ${figure(ratio)} ${verdict}`)
  for (const [note, value] of Object.entries(notes))
    console.log(`${''.padEnd(15)}${note.replaceAll('_', ' ')}: ${figure(value)}`)
}

await new Command('npm run bench --')
  .description('Measures Curbstone and a baseline in turns, and reports medians and their ratio.')
  .addArgument(new Argument('[workload]', 'one workload; all by default').choices(Object.keys(WORKLOADS)))
  .option('--json', 'print one JSON object for each workload')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(async (only: string | undefined, { json }: { json?: true }) => {
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      if (only !== undefined && only !== name) continue
      if (only === undefined && name === 'real' && !process.env.CURBSTONE_TEST_DATA) {
        console.error('Skipping real: it needs the recorded data, in the folder that CURBSTONE_TEST_DATA names')
        continue
      }
      const result = only ? await measure(workload) : inOwnProcess(name)
      if (json) console.log(JSON.stringify({ workload: name, ...result }))
      else print(name, workload, result)
    }
  })
  .parseAsync()
