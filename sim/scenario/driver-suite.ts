import type { Test } from 'tap'
import type { Driver } from './driver.js'
import { parseScenarios, readScenarios } from './reading/read-scenarios.js'
import { describeFailure, runScenario } from './runner.js'
import { FAILING, PASSING, SCENARIO_FOLDER } from './sample-stories.js'

/** For tests: every file in scenarios/ passes, and so do the runner's own stories. */
export async function passesAll(t: Test, driver: Driver): Promise<void> {
  for (const scenario of [...parseScenarios(PASSING, 'sample-stories'), ...(await readScenarios([SCENARIO_FOLDER]))]) {
    const failure = await runScenario(scenario, driver)
    t.equal(failure && describeFailure(failure), undefined, scenario.title)
  }
}

/** For tests: a wrong expectation of each kind fails, on its own line and with what really happened. */
export async function failsWhenWrong(t: Test, driver: Driver): Promise<void> {
  for (const { text, actual } of FAILING) {
    for (const scenario of parseScenarios(text, 'wrong')) {
      const failure = await runScenario(scenario, driver)
      const found = { line: failure?.step.line, actual: failure?.actual.join('\n') }
      t.match(found, { line: scenario.steps.at(-1)?.line, actual }, actual)
    }
  }
}
