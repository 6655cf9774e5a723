import type { Command } from 'commander'
import type { DrillOptions } from './drill/run.js'

export function addDrillCommand(program: Command): void {
  program
    .command('drill')
    .description('make something rare happen in a running sandbox, such as a halt or a crash')
    .argument('[name]', 'the drill; without one, they are listed')
    .option('--symbol <symbol>', 'the symbol, for a drill that takes one (default: the first that suits)')
    .option('--member <mpid>', 'whose trade is busted, or whose connections are dropped')
    .option('--note <text>', 'a note for the audit log')
    .option('--data <folder>', "the sandbox's folder, which has its address and token (default: ./curbstone-data)")
    .option('--url <url>', "the sandbox's address, in place of the one in its folder")
    .option('--token <token>', "an operator's token, in place of CURBSTONE_ADMIN_TOKEN or the one in the folder")
    .option('--json', 'print the answer as JSON')
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (name: string | undefined, options: DrillOptions) => {
      const { drill } = await import('./drill/run.js')
      console.log(await drill(name, options, process.env))
    })
}
