import { Calendar, type Day, dayFromDate, FIRST_DAY, formatDay, LAST_DAY, parseDay } from '../../engine/index.js'
import { InputError } from '../../sim/files/input-error.js'
import { EnginePlayer } from '../../sim/replay/engine-player.js'
import { type Label, labelInName, openLobster } from '../../sim/replay/lobster/lobster.js'
import { type OpenPlayer, REPLAY_MEMBER } from '../../sim/replay/player.js'
import type { Recording } from '../../sim/replay/recording.js'
import { replay } from '../../sim/replay/replay.js'
import { SandboxPlayer } from '../../sim/replay/sandbox-player.js'
import { Sandbox, SandboxError } from '../../sim/sandbox/sandbox.js'
import { UsageError } from '../usage-error.js'
import { withProgress } from './progress.js'
import { type Replayed, summaryAsJson, summaryAsText } from './summary.js'

export interface ReplayOptions {
  readonly url?: string
  readonly token?: string
  readonly symbol?: string
  readonly date?: string
  readonly json?: boolean
}

/** For a file whose name says nothing. The fills depend on neither. */
const UNNAMED: Label = { symbol: 'XYZ', day: dayFromDate(2013, 6, 3) }

const tell = (line: string) => process.stderr.write(`${line}\n`)

/** Every file is read through before anything is played. */
export async function replayFiles(files: readonly string[], options: ReplayOptions): Promise<void> {
  try {
    const open = await playerFor(options)
    const recordings: Recording[] = []
    for (const file of files) recordings.push(await read(file, options))
    const replayed: Replayed[] = []
    for (const recording of recordings) replayed.push(await play(recording, open))
    process.stdout.write(`${options.json ? summaryAsJson(replayed) : replayed.map(summaryAsText).join('\n')}\n`)
  } catch (error) {
    throw error instanceof InputError || error instanceof SandboxError ? new UsageError(error.message) : error
  }
}

async function playerFor({ url, token }: ReplayOptions): Promise<OpenPlayer> {
  if (url === undefined) {
    if (token !== undefined) throw new UsageError('--token needs --url, the address of the sandbox')
    return (recording) => new EnginePlayer(recording)
  }
  if (token === undefined) throw new UsageError("--url needs --token, an admin's token for that sandbox")
  const sandbox = await Sandbox.connect(url, token)
  return (recording) => {
    tell(
      `Starting a new run of ${sandbox.url} on ${formatDay(recording.day)}: its open orders are canceled and its ` +
        `clock becomes manual. Members, keys and symbols stay, and ${REPLAY_MEMBER} trades ${recording.symbol}.`,
    )
    return SandboxPlayer.open(sandbox, recording)
  }
}

async function read(file: string, options: ReplayOptions): Promise<Recording> {
  const named = labelInName(file)
  const symbol = options.symbol?.toUpperCase() ?? named.symbol
  const day = options.date === undefined ? named.day : dateOption(options.date)
  const label = { symbol: symbol ?? UNNAMED.symbol, day: day ?? UNNAMED.day }
  if (label.day < FIRST_DAY || label.day > LAST_DAY || !new Calendar().session(label.day)) {
    throw new InputError(file, 0, `${formatDay(label.day)} is not a trading day; choose one with --date`)
  }
  const recording = await withProgress('Reading', file, (onProgress) => openLobster(file, label, onProgress))
  if (symbol === undefined) tell(`The file's name has no symbol, so it is ${label.symbol}; --symbol sets another.`)
  if (day === undefined) tell(`The file's name has no date, so it is ${formatDay(label.day)}; --date sets another.`)
  return recording
}

function dateOption(text: string): Day {
  const day = parseDay(text)
  if (day === undefined) throw new UsageError(`--date ${text} is not a date; write it as YYYY-MM-DD`)
  return day
}

async function play(recording: Recording, open: OpenPlayer): Promise<Replayed> {
  const { file } = recording
  const result = await withProgress('Playing', file, (onProgress) => replay(recording, open, onProgress))
  for (const { line, code, detail } of result.refusals) tell(`${file}:${line}: refused, ${code}: ${detail}`)
  if (result.refused > result.refusals.length) tell(`and ${result.refused - result.refusals.length} more refusals`)
  return { recording, result }
}
