import { join } from 'node:path'
import { dayOf, formatTime, parseDay } from '../../engine/index.js'
import { ArchiveFolder } from '../../prisma/journal/archive-folder.js'
import { syncFile } from '../../prisma/journal/atomic-file.js'
import { isBackup } from '../../prisma/journal/backup-manifest.js'
import { ARCHIVES, LEDGER } from '../../prisma/journal/layout.js'
import { ledgerDamage } from '../../prisma/journal/ledger-copy.js'
import { codeOf, reasonOf, StorageError } from '../../prisma/journal/storage-error.js'
import { counted, sized } from '../backup/figures.js'
import { UsageError } from '../usage-error.js'
import { bytesOf, type Listed, type Stock, takeStock } from './list.js'

export interface DeleteOptions {
  readonly data: string
  readonly through?: number
  readonly before?: string
  readonly yes?: boolean
}

/** Resolves with what was lost or, without `yes`, would be. */
export async function deleteArchives(options: DeleteOptions): Promise<string> {
  const isChosen = choice(options)
  if (await isBackup(options.data)) throw new UsageError(`${options.data} is a backup, which must stay as it is`)
  const stock = await takeStock(options.data)
  const kept = stock.archives.findIndex((archive) => !isChosen(archive))
  const chosen = kept < 0 ? stock.archives : stock.archives.slice(0, kept)
  const last = chosen.at(-1)
  if (!last) return 'No archive ends that early; nothing was deleted.'
  if (last.last > stock.needed.after) throw new UsageError(refusal(stock))
  await requireSoundLedger(stock.path)
  if (options.yes) await remove(stock.path, last.last)
  const until = last.until === undefined ? '' : `, until ${formatTime(last.until)}`
  const [is, can] = options.yes ? ['is', 'can'] : ['would be', 'could']
  return [
    `${options.yes ? 'Deleted' : 'This would delete'} ${counted(chosen.length, 'archive')} (${sized(bytesOf(chosen))}): the journal through batch ${last.last} and event ${last.lastSeq}${until}.`,
    `- The record of those commands ${is} gone, and verify ${can} replay only from the oldest snapshot.`,
    `- The events channel ${can} not resume before event ${last.lastSeq}.`,
    stock.ledger >= last.last
      ? `- The ledger keeps its orders, trades and clearing records, but ${can} no longer be rebuilt: keep backups.`
      : `- The ledger does not have these batches: their orders, trades and clearing records ${options.yes ? 'are' : 'would be'} gone too.`,
    ...(options.yes
      ? []
      : ['Nothing was deleted. Copy the files elsewhere if you may need them, and repeat with --yes.']),
  ].join('\n')
}

function choice({ through, before }: DeleteOptions): (archive: Listed) => boolean {
  if (through !== undefined) return ({ last }) => last <= through
  if (before === undefined) throw new UsageError('Say which archives to delete, with --through BATCH or --before DATE')
  const day = parseDay(before)
  if (day === undefined) throw new UsageError(`--before must be a date such as 2013-06-03, not "${before}"`)
  return ({ until }) => until !== undefined && dayOf(until) < day
}

function refusal({ archives, needed }: Stock): string {
  const most = archives.findLast(({ last }) => last <= needed.after)
  const advice = most ? `use --through ${most.last} at most` : 'no archive can be deleted yet'
  return `Nothing was deleted. The batches after ${needed.after} are needed, since ${needed.why}; ${advice}`
}

/** Afterwards it is all that is left of those batches. */
async function requireSoundLedger(path: string): Promise<void> {
  const damage = await ledgerDamage(join(path, LEDGER))
  if (damage === undefined) return
  throw new StorageError(
    `Nothing was deleted. The ledger is damaged (${damage}), and needs the archives to be made again; stop the venue, and delete ${LEDGER}* or put back a backup's`,
  )
}

async function remove(path: string, through: number): Promise<void> {
  try {
    // The venue does not sync the ledger at each write, and a power cut must not take back what is deleted here.
    await syncFile(join(path, `${LEDGER}-wal`)).catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error
    })
    await new ArchiveFolder(join(path, ARCHIVES)).deleteThrough(through)
  } catch (error) {
    throw new StorageError(`The archives in ${path} cannot be deleted (${reasonOf(error)})`)
  }
}
