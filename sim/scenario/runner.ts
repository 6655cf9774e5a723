import { Refused } from '../../api/wire/index.js'
import { fieldOf, holds, spellValue } from './comparison.js'
import { type Driver, VenueFault } from './driver.js'
import { sameOutcomes, spell, spellBook } from './outcomes.js'
import { requestsFor } from './requests.js'
import type { Action, Check, Scenario, Step } from './scenario.js'
import { readSubject } from './subjects.js'
import { Transcript } from './transcript.js'

interface Difference {
  readonly expected: readonly string[]
  readonly actual: readonly string[]
}

export interface Failure extends Difference {
  readonly scenario: Scenario
  readonly step: Step
}

/** Runs a scenario up to its first failure, since every later step would be judged on the wrong book. */
export async function runScenario(scenario: Scenario, driver: Driver): Promise<Failure | undefined> {
  const transcript = new Transcript()
  await driver.begin(scenario.start, (event) => transcript.take(event))
  for (const step of scenario.steps) {
    const difference = await runStep(step, driver, transcript).catch((error: unknown) => {
      if (error instanceof VenueFault) return { expected: step.outcomes, actual: error.message.split('\n') }
      if (error instanceof Refused) return { expected: [step.text], actual: [error.detail] }
      throw error
    })
    if (difference) return { scenario, step, ...difference }
  }
  return undefined
}

export function describeFailure({ scenario, step, expected, actual }: Failure): string {
  const block = (lines: readonly string[]) => (lines.length > 0 ? lines : ['nothing']).map((line) => `      ${line}`)
  const head = [`${scenario.file}:${step.line}: FAILED ${scenario.title}`, `  ${step.text}`]
  return [...head, '    expected:', ...block(expected), '    actual:', ...block(actual)].join('\n')
}

async function runStep(step: Step, driver: Driver, transcript: Transcript): Promise<Difference | undefined> {
  for (const mpid of step.newMembers) await admit(mpid, driver)
  const { action } = step
  if (action.verb === 'check' || action.verb === 'check_book') return check(action, driver, transcript)
  const refusal = await act(action, driver, transcript)
  await driver.endStep()
  const actual = transcript.takeOutcomes()
  if (!refusal) return sameOutcomes(step.outcomes, actual) ? undefined : { expected: step.outcomes, actual }
  const rejected = spell.rejected(refusal.code)
  if (sameOutcomes(step.outcomes, [...actual, rejected])) return undefined
  return { expected: step.outcomes, actual: [...actual, `${rejected}  # ${refusal.detail}`] }
}

/** Members outlive a sandbox's reset, so one that exists is put back as a new one would be. */
async function admit(mpid: string, driver: Driver): Promise<void> {
  const sender = { kind: 'admin' } as const
  const body = { order_delivery: true, clearing_firm: mpid, brokers: [] }
  try {
    await driver.send({ operation: 'addMember', sender, body: { mpid, order_delivery: true } })
  } catch (error) {
    if (!(error instanceof Refused && error.code === 'already_exists')) throw error
    await driver.send({ operation: 'updateMember', sender, target: mpid, body })
  }
}

async function act(action: Action, driver: Driver, transcript: Transcript): Promise<Refused | undefined> {
  try {
    for (const request of requestsFor(action.verb, action, transcript)) {
      const cross = await driver.send(request)
      if (cross) transcript.crosses.set(cross.id, cross)
    }
    return undefined
  } catch (error) {
    if (error instanceof Refused) return error
    throw error
  }
}

async function check(action: Check, driver: Driver, transcript: Transcript): Promise<Difference | undefined> {
  if (action.verb === 'check_book') {
    const { bids, asks } = await driver.read('getBook', action.symbol)
    const book = spellBook(bids, asks)
    return book === action.book ? undefined : { expected: [action.book], actual: [book] }
  }
  const subject = await readSubject(action.subject, driver, transcript)
  const wrong = action.expected.filter((expectation) => !holds(expectation, fieldOf(subject, expectation.field)))
  if (wrong.length === 0) return undefined
  return {
    expected: wrong.map(({ field, text }) => `${field}=${text}`),
    actual: wrong.map(({ field }) => `${field}=${spellValue(fieldOf(subject, field))}`),
  }
}
