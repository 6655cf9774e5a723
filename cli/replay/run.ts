import { dayOf, formatClock, formatDay, type Time } from '../../engine/index.js'
import { InputError } from '../../sim/files/input-error.js'
import { EnginePlayer } from '../../sim/replay/engine-player.js'
import { Pace } from '../../sim/replay/pace.js'
import { type OpenPlayer, REPLAY_MEMBER } from '../../sim/replay/player.js'
import type { Recording } from '../../sim/replay/recording.js'
import { replay } from '../../sim/replay/replay.js'
import { Sandbox, SandboxError } from '../../sim/sandbox/sandbox.js'
import { inlineDeeply } from '../compiler.js'
import { UsageError } from '../usage-error.js'
import { ProgressBar } from './progress.js'
import { type RecordingOptions, readRecordings } from './read.js'
import { type Replayed, summaryAsJson, summaryAsText } from './summary.js'

export interface ReplayOptions extends RecordingOptions {
  readonly url?: string
  readonly token?: string
  readonly speed: string
  readonly json?: boolean
}

/** Every file is read through before anything is played. */
export async function replayFiles(files: readonly string[], options: ReplayOptions): Promise<void> {
  inlineDeeply()
  const bar = new ProgressBar()
  try {
    const speed = speedOption(options.speed)
    const open = await playerFor(options, bar)
    const replayed: Replayed[] = []
    for (const recording of await readRecordings(files, options, bar)) {
      replayed.push(await play(recording, open, speed, bar))
    }
    process.stdout.write(`${options.json ? summaryAsJson(replayed) : replayed.map(summaryAsText).join('\n')}\n`)
  } catch (error) {
    throw error instanceof InputError || error instanceof SandboxError ? new UsageError(error.message) : error
  } finally {
    bar.clear()
  }
}

function speedOption(text: string): number | undefined {
  if (text.toLowerCase() === 'max') return undefined
  const speed = Number(/^(\d*\.?\d+)x?$/i.exec(text)?.[1])
  if (speed > 0) return speed
  throw new UsageError(`--speed ${text} is not a rate such as 1x, 60x or 0.5x, nor max`)
}

async function playerFor({ url, token: given }: ReplayOptions, bar: ProgressBar): Promise<OpenPlayer> {
  if (url === undefined) {
    if (given !== undefined) throw new UsageError('--token needs --url, the address of the sandbox')
    return (recording) => new EnginePlayer(recording)
  }
  const token = given ?? process.env.CURBSTONE_ADMIN_TOKEN
  if (!token) throw new UsageError("--url needs --token, an admin's token for that sandbox, or CURBSTONE_ADMIN_TOKEN")
  const sandbox = await Sandbox.connect(url, token)
  const { SandboxPlayer } = await import('../../sim/replay/sandbox/sandbox-player.js')
  return (recording) => {
    bar.tell(
      `Starting a new run of ${sandbox.url} on ${formatDay(dayOf(recording.start))}: its open orders are canceled, ` +
        `its simulator stops and its clock becomes manual. Members, keys and symbols stay, and ${REPLAY_MEMBER} ` +
        `plays ${recording.symbol}.`,
    )
    return SandboxPlayer.open(sandbox, recording)
  }
}

async function play(
  recording: Recording,
  open: OpenPlayer,
  speed: number | undefined,
  bar: ProgressBar,
): Promise<Replayed> {
  const { symbol, start, end } = recording
  const onTime = (time: Time) =>
    bar.show(() => [(time - start) / (end - start), `${symbol} ${formatDay(dayOf(time))} ${formatClock(time)}`])
  const score = await replay(recording, open, { pace: speed ? new Pace(speed) : undefined, onTime })
  bar.clear()
  for (const { file, line, code, detail } of score.refusals) bar.tell(`${file}:${line}: refused, ${code}: ${detail}`)
  if (score.refused > score.refusals.length) bar.tell(`and ${score.refused - score.refusals.length} more refusals`)
  return { recording, score }
}
