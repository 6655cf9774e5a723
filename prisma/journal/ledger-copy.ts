import { rm, stat } from 'node:fs/promises'
import { isCorrupt } from './folder-reader.js'
import { withReadOnly } from './read-only-database.js'
import { messageOf, reasonOf, StorageError } from './storage-error.js'

/** Copies a ledger as it stands at one moment, also while a venue writes to it. */
export async function copyLedger(
  file: string,
  copy: string,
): Promise<'copied' | 'absent' | { readonly damage: string }> {
  if (!(await stat(file).catch(() => undefined))) return 'absent'
  try {
    return await withReadOnly(file, async (database) => {
      const [check] = await database.all<{ quick_check: string }>('PRAGMA quick_check(1)')
      if (check && check.quick_check !== 'ok') return { damage: check.quick_check.replace(/\s+/g, ' ') }
      await database.copyTo(copy)
      return 'copied'
    })
  } catch (error) {
    await rm(copy, { force: true })
    if (isCorrupt(error)) return { damage: messageOf(error) }
    throw new StorageError(`The ledger ${file} cannot be copied to ${copy} (${reasonOf(error)})`)
  }
}
