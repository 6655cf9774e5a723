import { InputError } from '../../sim/files/input-error.js'
import { Sandbox, SandboxError } from '../../sim/sandbox/sandbox.js'
import type { Driver } from '../../sim/scenario/driver.js'
import { EngineDriver, type Recovery } from '../../sim/scenario/in-process/engine-driver.js'
import { readScenarios } from '../../sim/scenario/reading/read-scenarios.js'
import { describeFailure, runScenario } from '../../sim/scenario/runner.js'
import { SandboxDriver } from '../../sim/scenario/sandbox-driver.js'
import { UsageError } from '../usage-error.js'

export interface ScenarioOptions {
  readonly url?: string
  readonly token?: string
  readonly reset?: boolean
  readonly recover?: Recovery
}

/** Resolves with the exit status. Every file is read before anything runs. */
export async function runScenarioFiles(paths: readonly string[], options: ScenarioOptions): Promise<number> {
  let driver: Driver | undefined
  try {
    const scenarios = await readScenarios(paths)
    driver = await driverFor(options)
    let failed = 0
    for (const scenario of scenarios) {
      const failure = await runScenario(scenario, driver)
      if (!failure) continue
      failed++
      process.stdout.write(`${describeFailure(failure)}\n\n`)
    }
    process.stdout.write(`${scenarios.length - failed} passed, ${failed} failed\n`)
    return failed > 0 ? 1 : 0
  } catch (error) {
    throw error instanceof InputError || error instanceof SandboxError ? new UsageError(error.message) : error
  } finally {
    driver?.close()
  }
}

async function driverFor({ url, token, reset, recover }: ScenarioOptions): Promise<Driver> {
  if (url === undefined) {
    if (token !== undefined) throw new UsageError('--token needs --url, the address of the sandbox')
    return new EngineDriver(recover)
  }
  if (token === undefined) throw new UsageError("--url needs --token, an admin's token for that sandbox")
  const wipes = `wipes the books, symbols and rule changes of the sandbox at ${url}`
  if (!reset) throw new UsageError(`each scenario ${wipes}; add --reset to agree`)
  const sandbox = await Sandbox.connect(url, token)
  process.stderr.write(`Each scenario ${wipes}.\n`)
  return new SandboxDriver(sandbox)
}
