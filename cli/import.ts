import { Argument, type Command, Option } from 'commander'
import type { ImportKind } from '../sim/import/kinds.js'
import { withSpellingOptions } from './file-options.js'
import type { ImportOptions } from './import/run.js'

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('add or update symbols, members, index closes or fees from a table: all of its rows, or none')
    .addArgument(new Argument('<kind>', 'what the rows are').choices(['symbols', 'members', 'index', 'fees']))
    .argument('<file>', "a CSV file with a header, or one of Nasdaq Trader's symbol directories")
    .option('--url <url>', 'the venue')
    .option('--token <token>', "an admin's token (default: $CURBSTONE_ADMIN_TOKEN)")
    .option('--dry-run', 'only read and check the file; no venue is needed')
    .option('--json', 'print the result as JSON; with --dry-run, the rows as they were read')
    .addOption(
      new Option('--index <index>', 'whose closes they are, if the file does not say').choices(['sp500', 'djia']),
    )
  // Loaded on use, so that the other commands do not start slower for it.
  withSpellingOptions(command).action(async (kind: ImportKind, file: string, options: ImportOptions) => {
    const { importFile } = await import('./import/run.js')
    await importFile(kind, file, options)
  })
}
