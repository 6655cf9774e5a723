// npm run soak: the long checks, all of them or one by name.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { inspect } from 'node:util'
import { Argument, Command, InvalidArgumentError } from 'commander'
import { REAL_LEDGER_EVERY, runEpisode } from '../api/sequencer/faults/episode.js'
import { crashRounds } from './soak/crash-rounds.js'
import { growthIn, kindsJudged, megabytes, WARM_UP_DAYS } from './soak/memory-level.js'
import { type DayEnd, MINUTES_IN_A_DAY, tradingDays } from './soak/trading-days.js'

interface Sizes {
  readonly commands: number
  readonly seeds: number
  readonly kills: number
  readonly days: number
  readonly minutes: number
  readonly firstSeed: number
  readonly realLedger?: boolean
}

const REPORT_EVERY_MS = 15_000

/** Each fails by throwing. */
const SOAKS: Readonly<Record<string, (sizes: Sizes) => Promise<void>>> = { engine, faults, crashes, memory }

async function engine({ commands, firstSeed }: Sizes): Promise<void> {
  const script = fileURLToPath(new URL('../engine/model/soak.js', import.meta.url))
  const child = spawn(process.execPath, [script, String(commands), String(firstSeed)], { stdio: 'inherit' })
  const [status] = await once(child, 'close')
  if (status !== 0) throw new Error('The engine and its model differ')
}

async function faults({ seeds, firstSeed, realLedger }: Sizes): Promise<void> {
  const sightings = new Map<string, number>()
  const progress = nowAndThen()
  for (let done = 0; done < seeds; done++) {
    await runEpisode(firstSeed + done, { realLedger, sightings })
    progress(`${done + 1} seeds`)
  }
  const count = (start: RegExp) =>
    [...sightings].reduce((sum, [what, times]) => sum + (start.test(what) ? times : 0), 0)
  const crashes = count(/^crash (before|after|between)/)
  const failures = count(/^(full disk|failure|false failure)/)
  console.log(
    `Seeds ${firstSeed} to ${firstSeed + seeds - 1} kept every promise, through ${crashes} crashes, ${failures} failed writes and ${count(/damaged$|^ledger (deleted|overwritten|taken)/)} spoiled files`,
  )
  const kinds = [...sightings.keys()].flatMap((what) => /^write at (.*)/.exec(what)?.[1] ?? [])
  const spared = kinds.filter((kind) => !sightings.has(`crash at ${kind}`))
  console.log(`Crashes came at ${kinds.length - spared.length} of the ${kinds.length} kinds of write`)
  if (spared.length > 0) console.log(`None came at: ${spared.join('; ')}`)
}

async function crashes({ kills, firstSeed }: Sizes): Promise<void> {
  const progress = nowAndThen()
  const { drains, orders, cutOff } = await crashRounds(kills, firstSeed, (tally) => progress(`${tally.kills} kills`))
  console.log(
    `${kills} kills and ${drains} drains lost none of ${orders} orders, and doubled none of the ${cutOff} cut off`,
  )
}

async function memory({ days, minutes, firstSeed }: Sizes): Promise<void> {
  const row = (cells: readonly (string | number)[]) => console.log(cells.map((cell) => `${cell}`.padStart(12)).join(''))
  row(['after', 'events', 'heap MB', 'code MB', 'external MB', 'rss MB', 'threads'])
  const ends: DayEnd[] = []
  for await (const end of tradingDays({ days, minutes, seed: firstSeed })) {
    ends.push(end)
    row([end.date, end.events, ...[end.heap, end.code, end.external, end.rss].map(megabytes), end.threads])
  }
  const growth = growthIn(ends)
  if (growth.length > 0) throw new Error(`Memory does not come back: ${growth.join('; ')}`)
  console.log(
    `Back at the level of the first ${WARM_UP_DAYS} days after each later one: ${kindsJudged(ends).join(', ')}`,
  )
}

function nowAndThen(): (line: string) => void {
  let reportedMs = performance.now()
  return (line) => {
    if (performance.now() - reportedMs < REPORT_EVERY_MS) return
    reportedMs = performance.now()
    console.error(line)
  }
}

function between(least: number, most = 1_000_000_000) {
  return (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`)
  }
}

async function passes(name: string, soak: () => Promise<void>): Promise<boolean> {
  console.log(`\n${name}`)
  const startMs = performance.now()
  const failure = await soak().catch((error: Error) => error)
  if (failure) console.error(failure.message, failure.cause === undefined ? '' : `\n${inspect(failure.cause)}`)
  console.log(`${name} ${failure ? 'FAILED' : 'passed'} in ${Math.round((performance.now() - startMs) / 1_000)} s`)
  return !failure
}

const names = Object.keys(SOAKS)
const program = new Command('npm run soak --')
  .description('The long checks. docs/faults.md describes them.')
  .addArgument(new Argument('[name...]', 'which to run; all unless one is named').choices(names))
  .option('--commands <count>', 'engine: random commands through the engine and its model', between(1), 10_000_000)
  .option('--seeds <count>', 'faults: simulated episodes', between(1), 10_000)
  .option('--real-ledger', `faults: the SQL ledger in every episode, not in one of ${REAL_LEDGER_EVERY}`)
  .option('--kills <count>', 'crashes: rounds of kill -9', between(1), 200)
  .option('--days <count>', 'memory: trading days', between(WARM_UP_DAYS + 1, 1_000), 10)
  .option('--minutes <count>', 'memory: simulated minutes of each day', between(2, MINUTES_IN_A_DAY), MINUTES_IN_A_DAY)
  .option('--first-seed <number>', 'where the seeds begin', between(1), 1)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()

for (const [name, soak] of Object.entries(SOAKS)) {
  if (program.args.length > 0 && !program.args.includes(name)) continue
  if (!(await passes(name, () => soak(program.opts<Sizes>())))) process.exitCode = 1
}
