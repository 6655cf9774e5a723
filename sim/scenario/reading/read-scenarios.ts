import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../files/input-error.js'
import { asInputError, MEGABYTE } from '../../files/read-bytes.js'
import { type Line, readLines } from '../../files/read-lines.js'
import type { Scenario, Step } from '../scenario.js'
import { knows, readWith } from './grammar.js'
import { OUTCOMES } from './outcome-lines.js'
import { STEPS } from './step-lines.js'
import { Story } from './story.js'
import { Words } from './words.js'

/** A file's scenarios are all read before the first is run. */
export const MAX_SCENARIO_BYTES = 16 * MEGABYTE

/** Reads files, and the `.scenario` files in and below folders. The first line that cannot be read is an `InputError`. */
export async function readScenarios(paths: readonly string[]): Promise<Scenario[]> {
  const scenarios: Scenario[] = []
  for (const path of paths) {
    for (const file of await filesAt(path)) {
      const reader = new ScenarioReader(file)
      for await (const lines of readLines(file, { maxBytes: MAX_SCENARIO_BYTES })) reader.take(lines)
      scenarios.push(...reader.finish())
    }
  }
  return scenarios
}

export function parseScenarios(text: string, file: string): Scenario[] {
  const reader = new ScenarioReader(file)
  reader.take(text.split('\n').map((line, index) => ({ number: index + 1, text: line })))
  return reader.finish()
}

async function filesAt(path: string): Promise<string[]> {
  try {
    if (!(await stat(path)).isDirectory()) return [path]
    // macOS leaves `._name` beside each file on foreign disks.
    const names = (await readdir(path, { recursive: true })).filter((name) =>
      /(^|[/\\])[^./\\][^/\\]*\.scenario(\.gz)?$/i.test(name),
    )
    if (names.length === 0) throw new InputError(path, 0, 'this folder has no .scenario files')
    return names.sort().map((name) => join(path, name))
  } catch (error) {
    throw asInputError(path, error)
  }
}

interface Draft extends Scenario {
  start: Scenario['start']
  readonly steps: (Step & { readonly outcomes: string[] })[]
}

class ScenarioReader {
  private readonly scenarios: Draft[] = []
  private story = new Story()
  private started = false

  constructor(private readonly file: string) {}

  take(lines: readonly Line[]): void {
    for (const { number, text } of lines) {
      const words = new Words(this.file, number, text)
      if (words.text === '') continue
      if (/^\s/.test(text)) this.outcome(words)
      else if (words.optional(/^scenario$/i)) this.begin(words)
      else if (words.optional(/^start$/i)) this.start(words)
      else this.step(words)
    }
  }

  finish(): Scenario[] {
    if (this.scenarios.length > 0) return this.scenarios
    throw new InputError(this.file, 0, 'has no scenario in it; begin one with: scenario TITLE')
  }

  private current(words: Words): Draft {
    return this.scenarios.at(-1) ?? words.fail('a file must begin with: scenario TITLE')
  }

  private begin(words: Words): void {
    this.story = new Story()
    this.started = false
    const title = words.text.slice('scenario'.length).trim()
    this.scenarios.push({ file: this.file, line: words.line, title, start: this.story.now, steps: [] })
  }

  private start(words: Words): void {
    const scenario = this.current(words)
    if (this.started) words.fail('start must be the first step of its scenario; to move the clock, use at')
    words.usage = 'start [DATE] TIME'
    this.story.now = this.story.instant(words)
    words.end()
    scenario.start = this.story.now
    this.started = true
  }

  private step(words: Words): void {
    const scenario = this.current(words)
    const first = words.peek() ?? ''
    if (knows(OUTCOMES, first)) words.fail(`${first} is an outcome; indent it under the step that causes it`)
    const action = readWith(STEPS, 'a step', words, this.story)
    const newMembers = this.story.takeNewMembers()
    scenario.steps.push({ line: words.line, text: words.text, newMembers, action, outcomes: [] })
    this.started = true
  }

  private outcome(words: Words): void {
    const first = words.peek() ?? ''
    if (knows(STEPS, first) || /^(scenario|start)$/i.test(first)) {
      words.fail(`only outcomes are indented; remove the space before ${first}`)
    }
    const step = this.current(words).steps.at(-1)
    const outcome = readWith(OUTCOMES, 'an outcome', words, this.story)
    words.usage = ''
    if (!step || step.action.verb.startsWith('check')) words.fail('an outcome belongs under the step that causes it')
    step.outcomes.push(outcome)
  }
}
