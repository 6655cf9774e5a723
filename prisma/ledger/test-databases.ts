import { existsSync, readFileSync } from 'node:fs'
import type { Test } from 'tap'
import { LedgerDatabase } from '../postgres/ledger-database.js'
import { hasPostgres, LocalPostgres, queryOnce } from '../postgres/local-postgres.js'
import { Connection } from '../sqlite/connection.js'
import { LedgerFile } from '../sqlite/ledger-file.js'
import { scratchFile } from '../sqlite/scratch-file.js'
import type { Ledger } from './ledger.js'
import { openLedger, openSharedLedger } from './open-ledger.js'
import type { Store } from './store.js'

export const NEEDS_POSTGRES = { skip: !hasPostgres() && 'PostgreSQL is not installed' }

/** An empty database. What is opened on it is closed with the test. */
export interface TestDatabase {
  openStore(): Promise<Store>
  openLedger(): Promise<Ledger>
  /** Runs SQL behind the ledger's back. */
  alter(sql: string): Promise<unknown>
  /** Everything that it holds, to search or to compare. */
  contents(): Promise<Buffer>
}

type Suite = (t: Test, create: (t: Test) => Promise<TestDatabase>) => Promise<void>

/** Runs the same tests on SQLite and on PostgreSQL. */
export function onBothDatabases(t: Test, suite: Suite): void {
  t.test('on SQLite', (t) => suite(t, sqliteDatabase))
  t.test('on PostgreSQL', NEEDS_POSTGRES, async (t) => {
    const server = await LocalPostgres.start()
    t.teardown(() => server.close())
    // A locale in which "a" comes before "B", as it does on most servers.
    const options = `LOCALE_PROVIDER icu ICU_LOCALE 'en-US'`
    await suite(t, async (t) => postgresDatabase(t, await server.createDatabase(options)))
  })
}

export async function closedWith<Opened extends { close(): Promise<void> }>(t: Test, opening: Promise<Opened>) {
  const opened = await opening
  t.teardown(() => opened.close())
  return opened
}

async function sqliteDatabase(t: Test): Promise<TestDatabase> {
  const file = scratchFile()
  return {
    openStore: () => closedWith(t, LedgerFile.open(file)),
    openLedger: () => closedWith(t, openLedger(file)),
    async alter(sql) {
      const connection = await Connection.open(file, { synchronous: 'NORMAL' })
      await connection.exec(sql).finally(() => connection.close())
    },
    contents: async () => Buffer.concat([file, `${file}-wal`].filter(existsSync).map((path) => readFileSync(path))),
  }
}

function postgresDatabase(t: Test, url: string): TestDatabase {
  const everyRow = `SELECT query_to_xml('TABLE ' || quote_ident(tablename), true, false, '')::text
    FROM pg_tables WHERE schemaname = 'public' ORDER BY tablename`
  return {
    openStore: () => closedWith(t, LedgerDatabase.open({ url, journalId: 'test' })),
    openLedger: () => closedWith(t, openSharedLedger({ url, journalId: 'test' })),
    alter: (sql) => queryOnce(url, sql),
    contents: async () => Buffer.from(JSON.stringify(await queryOnce(url, everyRow))),
  }
}
