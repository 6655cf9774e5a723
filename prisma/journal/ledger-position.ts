import { join } from 'node:path'
import { LEDGER } from './layout.js'
import { withReadOnly } from './read-only-database.js'

/** The last batch in a folder's ledger; 0 if it has none that can be read. */
export async function ledgerPosition(path: string): Promise<number> {
  const sql = 'SELECT position FROM "Checkpoint"'
  return withReadOnly(join(path, LEDGER), (database) => database.all<{ position: number }>(sql)).then(
    ([row]) => row?.position ?? 0,
    () => 0,
  )
}
