import { stat } from 'node:fs/promises'
import { optionalPriceFromWire } from '../../api/wire/index.js'
import { Calendar, type Day, FIRST_DAY, formatDay, LAST_DAY, Rejection } from '../../engine/index.js'
import { compare, type Sides } from '../../sim/compare/compare.js'
import { recordingSubject } from '../../sim/compare/recording-subject.js'
import { type Regime, rulesOf, withRule } from '../../sim/compare/regime.js'
import { scenarioSubject } from '../../sim/compare/scenario-subject.js'
import type { Subject } from '../../sim/compare/subject.js'
import { InputError } from '../../sim/files/input-error.js'
import { readLines } from '../../sim/files/read-lines.js'
import { readScenarios } from '../../sim/scenario/reading/read-scenarios.js'
import { ProgressBar } from '../replay/progress.js'
import { dateOption, type RecordingOptions, readRecordings } from '../replay/read.js'
import { UsageError } from '../usage-error.js'
import { type Compared, reportAsJson, reportAsText } from './report.js'

export interface CompareOptions extends RecordingOptions {
  readonly a?: string
  readonly b?: string
  readonly rule?: string
  readonly listed?: boolean
  readonly previousClose?: string
  readonly json?: boolean
}

const calendar = new Calendar()

export async function compareFiles(files: readonly string[], options: CompareOptions): Promise<void> {
  const bar = new ProgressBar()
  try {
    const regimesFor = regimeChoice(options)
    const compared: Compared[] = []
    for (const subject of await subjectsIn(files, options, bar)) {
      const regimes = regimesFor(subject)
      const onPlayed = (moments: number) => bar.show(() => [moments / subject.size, `comparing ${subject.title}`])
      compared.push({ regimes, ...(await compare(subject, regimes, onPlayed)) })
    }
    bar.clear()
    process.stdout.write(`${options.json ? reportAsJson(compared) : compared.map(reportAsText).join('\n\n')}\n`)
  } catch (error) {
    if (error instanceof Rejection) throw new UsageError(error.detail)
    throw error instanceof InputError ? new UsageError(error.message) : error
  } finally {
    bar.clear()
  }
}

function regimeChoice(options: CompareOptions): (subject: Subject) => Sides<Regime> {
  const on = (day: Day): Regime => ({ day, forced: new Map() })
  const [a, b] = [tradingDayOption('--a', options.a), tradingDayOption('--b', options.b)]
  const id = options.rule?.toLowerCase()
  if (id === undefined) {
    if (a === undefined || b === undefined)
      throw new UsageError('give two dates with --a and --b, or one rule with --rule')
    return () => ({ a: on(a), b: on(b) })
  }
  if (b !== undefined) throw new UsageError('--rule compares one day with itself; leave out --b')
  const ids = rulesOf(on(FIRST_DAY)).map((rule) => rule.id)
  if (!ids.includes(id)) throw new UsageError(`there is no rule ${id}; the rules are ${ids.join(', ')}`)
  return ({ day }) => {
    const usual = on(a ?? calendar.tradingDayFrom(day))
    return { a: withRule(usual, id, true), b: withRule(usual, id, false) }
  }
}

function tradingDayOption(flag: string, text: string | undefined): Day | undefined {
  if (text === undefined) return undefined
  const day = dateOption(flag, text)
  if (day < FIRST_DAY || day > LAST_DAY) {
    throw new UsageError(`${flag} ${text} is outside the calendar, ${formatDay(FIRST_DAY)} to ${formatDay(LAST_DAY)}`)
  }
  if (calendar.session(day)) return day
  throw new UsageError(`${flag} ${text} is not a trading day; the next is ${formatDay(calendar.nextTradingDay(day))}`)
}

async function subjectsIn(files: readonly string[], options: CompareOptions, bar: ProgressBar): Promise<Subject[]> {
  const stories: string[] = []
  const recorded: string[] = []
  for (const file of files) ((await holdsScenarios(file)) ? stories : recorded).push(file)
  const previousClose = optionalPriceFromWire(options.previousClose, '--previous-close')
  if (recorded.length === 0 && (options.listed || previousClose || options.symbol)) {
    throw new UsageError(
      '--listed, --previous-close and --symbol are for recordings; a scenario has its own symbol step',
    )
  }
  const scenarios = await readScenarios(stories)
  const recordings = await readRecordings(recorded, options, bar)
  const symbol = { listed: options.listed ?? false, previousClose }
  return [...scenarios.map(scenarioSubject), ...recordings.map((recording) => recordingSubject(recording, symbol))]
}

async function holdsScenarios(path: string): Promise<boolean> {
  const status = await stat(path).catch(() => undefined)
  // Of the two, only a scenario can be a folder or come through a pipe.
  if (!status?.isFile() || /\.scenario(\.gz)?$/i.test(path)) return true
  for await (const lines of readLines(path)) {
    const first = lines.find(({ text }) => !/^\s*(#|$)/.test(text))
    if (first) return /^scenario\b/i.test(first.text)
  }
  return false
}
