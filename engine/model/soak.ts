// What `npm run soak -- engine` starts, with COMMANDS and FIRST_SEED: the random test at length, on every core.
import { availableParallelism } from 'node:os'
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'
import { COMMANDS_PER_EPISODE, runEpisode } from './episode.js'

/** One worker's share of the seeds. */
interface Stint {
  readonly from: number
  readonly below: number
  readonly step: number
}

const REPORT_EVERY_MS = 15_000
// Nearly all that an episode allocates dies young, so a large nursery saves most of the collector's work.
const WORKER_MEMORY = { maxYoungGenerationSizeMb: 128 }

function wholeNumber(text: string | undefined, fallback: number, name: string): number {
  if (text === undefined) return fallback
  if (/^[1-9]\d{0,9}$/.test(text)) return Number(text)
  console.error(`${name} must be a whole number from 1 to 9999999999, not "${text}".`)
  console.error('Usage: npm run soak -- engine [--commands N] [--first-seed N]')
  return process.exit(2)
}

function work({ from, below, step }: Stint): void {
  for (let seed = from; seed < below; seed += step) {
    runEpisode(seed)
    parentPort?.postMessage(seed)
  }
}

function finished(worker: Worker): Promise<unknown> {
  return new Promise((resolve, reject) => worker.on('exit', resolve).on('error', reject))
}

async function soak(commands: number, firstSeed: number): Promise<void> {
  const episodes = Math.ceil(commands / COMMANDS_PER_EPISODE)
  const step = Math.min(availableParallelism(), episodes)
  const started = performance.now()
  let done = 0
  const progress = () => {
    const seconds = Math.round((performance.now() - started) / 1_000)
    return `${(done * COMMANDS_PER_EPISODE).toLocaleString('en-US')} commands in ${seconds} s`
  }
  const workers = Array.from({ length: step }, (_, offset) => {
    const stint: Stint = { from: firstSeed + offset, below: firstSeed + episodes, step }
    return new Worker(new URL(import.meta.url), { workerData: stint, resourceLimits: WORKER_MEMORY }).on(
      'message',
      () => done++,
    )
  })
  const reporter = setInterval(() => console.log(progress()), REPORT_EVERY_MS)
  try {
    await Promise.all(workers.map(finished))
    console.log(`${progress()}: the engine and the model agree on seeds ${firstSeed} to ${firstSeed + episodes - 1}`)
  } catch (failure) {
    console.error(failure instanceof Error ? failure.message : failure)
    process.exitCode = 1
  } finally {
    clearInterval(reporter)
    await Promise.all(workers.map((worker) => worker.terminate()))
  }
}

if (isMainThread) {
  const [commands, firstSeed] = process.argv.slice(2)
  await soak(wholeNumber(commands, 10_000_000, 'COMMANDS'), wholeNumber(firstSeed, 1, 'FIRST_SEED'))
} else work(workerData)
