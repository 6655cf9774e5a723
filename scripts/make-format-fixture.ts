// Makes the committed data folder of the present format, which every later release must open, and what it must answer.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { hashKey } from '../api/auth/keys.js'
import { takeBackup } from '../cli/backup/take.js'
import { copyOf, openFolder } from '../cli/backup/test-folder.js'
import { type Caller, callerOf, type Expectations } from '../cli/upgrade/test-caller.js'
import { History, readsOfAll, SYMBOLS } from '../cli/upgrade/test-history.js'
import { dayFromDate, timeAt } from '../engine/index.js'
import { JOURNAL_FORMAT } from '../prisma/journal/journal-tables.js'
import { LEDGER, MANIFEST, SNAPSHOTS } from '../prisma/journal/layout.js'
import { newPath } from '../prisma/journal/test-files.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const FIXTURE = join(ROOT, 'cli', 'upgrade', `format-${JOURNAL_FORMAT}`)
const REPLACE = '--replace-unreleased'
const CHANNELS = ['book', 'quotes', 'trades', 'status', 'auction'] as const

/** Words that a later release may improve, and what only a running server knows. */
const NOT_PROMISED = new Set(['trace', 'sentence', 'detail', 'connections', 'last_request_at', 'idle_ms'])

const keys: Record<string, string> = { admin: 'only-for-this-fixture' }
const options = {
  segmentBytes: 8_000,
  snapshotRecords: Number.POSITIVE_INFINITY,
  founding: () => ({
    production: false,
    clock: 0,
    at: timeAt(dayFromDate(2013, 5, 31), 15),
    adminTokenHash: hashKey(keys.admin ?? ''),
  }),
}

/** Why the folder that is there must stay, if it must. */
function objection(): string | undefined {
  if (!existsSync(FIXTURE)) return undefined
  const git = (...args: string[]) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim()
  const added = git('log', '--format=%H', '--diff-filter=A', '--', FIXTURE).split('\n').at(-1)
  const [release] = added ? git('tag', '--contains', added).split('\n') : []
  const rule = 'A released folder is never made again: if it no longer opens, write a migration and raise the format.'
  if (release) return `${FIXTURE} was released in ${release}. ${rule}`
  if (process.argv.includes(REPLACE)) return undefined
  return `${FIXTURE} exists. ${rule} Only if no release has written format ${JOURNAL_FORMAT}, give ${REPLACE}.`
}

/** Resolves with the folder as a crash would leave it: its snapshot and its ledger end before its journal does. */
async function record(): Promise<{ data: string; expectations: Expectations }> {
  const data = newPath()
  let caller: Caller
  const history = new History(() => caller, keys)
  async function session<T>(work: (running: Awaited<ReturnType<typeof openFolder>>) => Promise<T>): Promise<T> {
    const running = await openFolder(data, options)
    caller = await callerOf(running.venue, keys)
    try {
      return await work(running)
    } finally {
      await running.journal.archived()
      await caller.close()
      await running.close()
    }
  }
  await session(() => history.lastMonth().then(() => history.morning()))
  const atSnapshot = copyOf(data)
  const expectations = await session(async ({ venue }) => {
    await history.tail()
    const reads = []
    for (const read of readsOfAll())
      reads.push({ ...read, status: 200, answer: await caller.must(read.as, read.route) })
    const feeds = CHANNELS.flatMap((channel) =>
      SYMBOLS.map((symbol) => [`${channel} ${symbol}`, venue.feedSeq(channel, symbol)]),
    )
    return { keys, feeds: Object.fromEntries(feeds), reads, repeats: history.repeats }
  })
  for (const name of [SNAPSHOTS, LEDGER]) {
    rmSync(join(data, name), { recursive: true })
    cpSync(join(atSnapshot, name), join(data, name), { recursive: true })
  }
  return { data, expectations }
}

/** One line for each answer. */
function asText({ reads, repeats, ...rest }: Expectations): string {
  const promised = (name: string, value: unknown) => (NOT_PROMISED.has(name) ? undefined : value)
  const list = (items: readonly object[]) => `[\n${items.map((item) => JSON.stringify(item, promised)).join(',\n')}\n]`
  return `${JSON.stringify(rest).slice(0, -1)},\n"repeats":${list(repeats)},\n"reads":${list(reads)}}\n`
}

const refusal = objection()
if (refusal) {
  console.error(refusal)
  process.exit(2)
}
const { data, expectations } = await record()
// A backup's files have no empty pages, and its manifest is a format to be kept too.
const { backup, manifest } = await takeBackup(newPath(), { data })
rmSync(FIXTURE, { recursive: true, force: true })
mkdirSync(FIXTURE, { recursive: true })
cpSync(backup, join(FIXTURE, 'data'), { recursive: true })
renameSync(join(FIXTURE, 'data', MANIFEST), join(FIXTURE, MANIFEST))
writeFileSync(join(FIXTURE, 'expected.json'), asText(expectations))
console.log(`Wrote ${FIXTURE}, to batch ${manifest.position}.`)
