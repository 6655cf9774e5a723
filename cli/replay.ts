import type { Command } from 'commander'
import { withSpellingOptions } from './file-options.js'
import type { ReplayOptions } from './replay/run.js'

export function addReplayCommand(program: Command): void {
  const command = program
    .command('replay')
    .description("play recorded market data, and compare the fills and books with the real market's")
    .argument('<file...>', 'LOBSTER messages and books, Databento MBO and MBP, TAQ quotes and trades; gzipped or not')
    .option('--url <url>', 'play into the sandbox at this address; this stops its clock and empties its books')
    .option('--token <token>', "an admin's token for that sandbox (default: $CURBSTONE_ADMIN_TOKEN)")
    .option('--speed <rate>', '1x for the recorded pace, 60x for a minute a second, or max', 'max')
    .option('--symbol <symbol>', "the one to play of a file's several symbols, or a name for its only one")
    .option('--date <date>', "the trading date of a LOBSTER file, YYYY-MM-DD, in place of the one in the file's name")
    .option('--json', 'print the summary as JSON')
  // Loaded on use, so that the other commands do not start slower for it.
  withSpellingOptions(command).action(async (files: string[], options: ReplayOptions) => {
    const { replayFiles } = await import('./replay/run.js')
    await replayFiles(files, options)
  })
}
