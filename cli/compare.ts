import type { Command } from 'commander'
import type { CompareOptions } from './compare/run.js'
import { withSpellingOptions } from './file-options.js'

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description("play a scenario or a recording under two dates' rules, and show where the results part")
    .argument('<file...>', 'scenario files, or recorded data as for replay')
    .option('--a <date>', 'a trading day, YYYY-MM-DD')
    .option('--b <date>', 'another')
    .option('--rule <id>', "in place of two dates: one rule on (A) and off (B), on the input's own day or on --a")
    .option('--listed', "treat a recording's symbol as listed here, so that bands and auctions apply")
    .option('--previous-close <price>', "the previous close of a recording's symbol")
    .option('--symbol <symbol>', "the one to play of a recording's several symbols")
    .option('--json', 'print the result as JSON')
  // Loaded on use, so that the other commands do not start slower for it.
  withSpellingOptions(command).action(async (files: string[], options: CompareOptions) => {
    const { compareFiles } = await import('./compare/run.js')
    await compareFiles(files, options)
  })
}
