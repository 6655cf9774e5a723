import { type Command, InvalidArgumentError, Option } from 'commander'
import type { DeleteOptions } from './archive/delete.js'
import { withDataOption } from './backup/data-option.js'

// Each is loaded on use, so that the other commands do not start slower for it.
export function addArchiveCommand(program: Command): void {
  const archive = program.command('archive').description("list the journal's archives, or delete the oldest")

  withDataOption(archive.command('list', { isDefault: true }), 'the data folder')
    .description('list the archives, and which of them may be deleted')
    .allowExcessArguments(false)
    .option('--json', 'print them as JSON')
    .action(async ({ data, json }: { data: string; json?: true }) => {
      const { listJson, listText, takeStock } = await import('./archive/list.js')
      console.log((json ? listJson : listText)(await takeStock(data)))
    })

  withDataOption(archive.command('delete'), 'the data folder')
    .description(
      'say what deleting the oldest archives would lose; with --yes, delete them, also while the venue trades',
    )
    .addOption(new Option('--through <batch>', 'those that end at or before this batch').argParser(batchNumber))
    .addOption(new Option('--before <date>', 'those that end before this date in New York').conflicts('through'))
    .option('--yes', 'really delete them')
    .action(async (options: DeleteOptions) => {
      const { deleteArchives } = await import('./archive/delete.js')
      console.log(await deleteArchives(options))
    })
}

function batchNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text)
  throw new InvalidArgumentError('It must be the number of a batch, as curbstone archive list shows them.')
}
