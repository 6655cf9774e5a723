import { type Command, Option } from 'commander'
import type { ScenarioOptions } from './scenario/run.js'

export function addScenarioCommand(program: Command): void {
  program
    .command('scenario')
    .description('run scenario files, in this process or against a running sandbox')
    .argument('<file...>', 'scenario files, or folders of .scenario files')
    .option('--url <url>', 'drive the sandbox at this address')
    .option('--token <token>', "an admin's token for that sandbox")
    .option('--reset', "agree to wipe that sandbox's books, symbols and rule changes before each scenario")
    .addOption(
      new Option('--recover <from>', 'also recover the engine after every step, and compare')
        .choices(['snapshot', 'events'])
        .conflicts('url'),
    )
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (files: string[], options: ScenarioOptions) => {
      const { runScenarioFiles } = await import('./scenario/run.js')
      process.exitCode = await runScenarioFiles(files, options)
    })
}
