import { InputError } from '../../sim/files/input-error.js'
import type { ImportKind } from '../../sim/import/kinds.js'
import { type ImportFile, type ImportReading, readImport } from '../../sim/import/read-import.js'
import { ImportError, ImportTarget } from '../../sim/import/send-import.js'
import { UsageError } from '../usage-error.js'

export interface ImportOptions extends ImportReading {
  readonly url?: string
  readonly token?: string
  readonly dryRun?: boolean
  readonly json?: boolean
}

const tell = (line: string) => process.stderr.write(`${line}\n`)
const rowCount = (count: number) => `${count.toLocaleString('en-US')} ${count === 1 ? 'row' : 'rows'}`

export async function importFile(kind: ImportKind, file: string, options: ImportOptions): Promise<void> {
  try {
    if (options.index && kind !== 'index') throw new UsageError(`--index is for index closes, not for ${kind}`)
    const target = options.dryRun ? undefined : targetOf(options)
    const read = await readImport(kind, file, options)
    if (read.unread.length > 0) tell(`These columns are not read: ${read.unread.join(', ')}.`)
    if (read.blank > 0) tell(`Passed over ${rowCount(read.blank)} without a value.`)
    if (read.shortened.length > 0)
      tell(`Names that are too long were cut short, at lines ${read.shortened.join(', ')}.`)
    refuse(read.faults)
    refuse((await target?.faultsIn(kind, read)) ?? [])
    process.stdout.write(`${target ? await imported(target, kind, read, options) : rehearsed(read, options)}\n`)
  } catch (error) {
    throw error instanceof InputError || error instanceof ImportError ? new UsageError(error.message) : error
  }
}

function targetOf({ url, token = process.env.CURBSTONE_ADMIN_TOKEN }: ImportOptions): ImportTarget {
  if (url === undefined)
    throw new UsageError('give --url, the address of the venue, or --dry-run to only check the file')
  if (!token) throw new UsageError("--url needs --token, an admin's token for that venue, or CURBSTONE_ADMIN_TOKEN")
  return new ImportTarget(url, token)
}

function refuse(faults: readonly InputError[]): void {
  if (faults.length === 0) return
  tell(faults.map(({ message }) => message).join('\n'))
  throw new UsageError(
    `${rowCount(new Set(faults.map(({ line }) => line)).size)} cannot be used, so nothing was imported`,
  )
}

async function imported(
  target: ImportTarget,
  kind: ImportKind,
  read: ImportFile,
  { json }: ImportOptions,
): Promise<string> {
  const { added, updated } = await target.send(kind, read)
  if (json) return JSON.stringify({ rows: read.rows.length, added, updated })
  return `Imported ${rowCount(read.rows.length)}: ${added.toLocaleString('en-US')} added, ${updated.toLocaleString('en-US')} updated.`
}

function rehearsed({ rows }: ImportFile, { json }: ImportOptions): string {
  if (json) return JSON.stringify({ data: rows.map(({ fields }) => fields) })
  return `${rowCount(rows.length)} can be imported. Nothing was sent; --json shows the rows as they were read.`
}
