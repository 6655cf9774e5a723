import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { LedgerError } from './ledger.js'

export interface Migration {
  readonly name: string
  readonly sql: string
}

/** A row of the table `_Migration`. */
export interface AppliedMigration {
  readonly name: string
  readonly digest: string
}

/** This module runs from `dist/prisma/ledger`, and neither the schema nor SQL is copied to `dist`. */
export const PRISMA_FOLDER = fileURLToPath(new URL('../../../prisma', import.meta.url))
export const MIGRATIONS_FOLDERS = {
  sqlite: join(PRISMA_FOLDER, 'migrations'),
  postgresql: join(PRISMA_FOLDER, 'migrations', 'postgresql'),
}
export type Provider = keyof typeof MIGRATIONS_FOLDERS

export function migrationsOf(provider: Provider): Migration[] {
  const folder = MIGRATIONS_FOLDERS[provider]
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name), 'utf8') }))
}

/** The migrations that a database lacks. One that has others is refused, with `rebuild` as the cure if it is one. */
export function lackedMigrations(
  applied: readonly AppliedMigration[],
  migrations: readonly Migration[],
  rebuild: string,
): Migration[] {
  for (const [position, { name, digest }] of applied.entries()) {
    const known = migrations[position]
    if (!known) throw new LedgerError(`it was written by a newer release (migration ${name}); run that release`)
    if (known.name !== name || digestOf(known) !== digest) {
      throw new LedgerError(`its migration ${name} is not this release's; ${rebuild}`, true)
    }
  }
  return migrations.slice(applied.length)
}

/** A checkout on Windows may have changed the line ends. */
export function digestOf({ sql }: Migration): string {
  return createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex')
}
