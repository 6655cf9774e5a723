import { rm, stat } from 'node:fs/promises'
import { isCorrupt } from './folder-reader.js'
import { type ReadOnlyDatabase, withReadOnly } from './read-only-database.js'
import { messageOf, reasonOf, StorageError } from './storage-error.js'

/** Copies a ledger as it stands at one moment, also while a venue writes to it. */
export async function copyLedger(
  file: string,
  copy: string,
): Promise<'copied' | 'absent' | { readonly damage: string }> {
  if (!(await stat(file).catch(() => undefined))) return 'absent'
  try {
    return await withReadOnly(file, async (database) => {
      const damage = await damageIn(database)
      if (damage !== undefined) return { damage }
      await database.copyTo(copy)
      return 'copied'
    })
  } catch (error) {
    await rm(copy, { force: true })
    if (isCorrupt(error)) return { damage: messageOf(error) }
    throw new StorageError(`The ledger ${file} cannot be copied to ${copy} (${reasonOf(error)})`)
  }
}

/** Why a ledger could not be copied whole, if it is there and could not. It reads every page. */
export async function ledgerDamage(file: string): Promise<string | undefined> {
  if (!(await stat(file).catch(() => undefined))) return undefined
  return withReadOnly(file, damageIn).catch((error) => {
    if (isCorrupt(error)) return messageOf(error)
    throw new StorageError(`The ledger ${file} cannot be read (${reasonOf(error)})`)
  })
}

async function damageIn(database: ReadOnlyDatabase): Promise<string | undefined> {
  const [check] = await database.all<{ quick_check: string }>('PRAGMA quick_check(1)')
  return check && check.quick_check !== 'ok' ? check.quick_check.replace(/\s+/g, ' ') : undefined
}
