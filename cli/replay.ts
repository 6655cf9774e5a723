import type { Command } from 'commander'
import type { ReplayOptions } from './replay/run.js'

export function addReplayCommand(program: Command): void {
  program
    .command('replay')
    .description("play recorded market data, and compare the fills with the real market's")
    .argument('<file...>', 'LOBSTER message files, gzipped or not')
    .option('--url <url>', 'play into the sandbox at this address; this stops its clock and empties its books')
    .option('--token <token>', "an admin's token for that sandbox")
    .option('--symbol <symbol>', "the symbol, in place of the one in the file's name")
    .option('--date <date>', "the trading date, YYYY-MM-DD, in place of the one in the file's name")
    .option('--json', 'print the summary as JSON')
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (files: string[], options: ReplayOptions) => {
      const { replayFiles } = await import('./replay/run.js')
      await replayFiles(files, options)
    })
}
