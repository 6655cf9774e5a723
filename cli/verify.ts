import type { Command } from 'commander'
import { withDataOption } from './backup/data-option.js'
import type { VerifyOptions } from './verify/run.js'

const CHECK_FAILED = 1

export function addVerifyCommand(program: Command): void {
  withDataOption(program.command('verify'), 'the data folder, or a backup')
    .description('replay the journal, and compare it with its events, the snapshots and the ledger; changes nothing')
    .option('--from-snapshot', 'replay from the oldest snapshot, and only read the journal before it')
    .option('--no-ledger', 'leave out the ledger, which takes the longest and needs temporary space')
    .option('--json', 'print the result as JSON')
    // Loaded on use, so that the other commands do not start slower for it.
    .action(async (options: VerifyOptions & { json?: true }) => {
      const [{ verify }, { reportJson, reportText }] = await Promise.all([
        import('./verify/run.js'),
        import('./verify/report.js'),
      ])
      const report = await verify(options, console.error)
      console.log(options.json ? reportJson(report) : reportText(report))
      if (report.failures.length > 0) process.exitCode = CHECK_FAILED
    })
}
