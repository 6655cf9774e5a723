// For developers only: it needs @prisma/schema-engine-wasm, which is not installed with the package.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils'
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg'
import { Connection } from './connection.js'
import { sqliteAdapter } from './driver-adapter.js'
import { type Migration, PRISMA_FOLDER } from './migrations.js'

// Only a key declared INTEGER is SQLite's 64-bit row id; as BIGINT it would cost each row a second index.
// Prisma would take INTEGER for an Int, so the mark is turned back before it looks.
const PRISMA_KEY = 'BIGINT NOT NULL PRIMARY KEY'
const ROW_ID_KEY = 'INTEGER /* BIGINT */ NOT NULL PRIMARY KEY'

const NO_FILTERS = { externalTables: [], externalEnums: [] }
const NO_DIFFERENCE = 0

export function committedSchema(): string {
  return readFileSync(join(PRISMA_FOLDER, 'schema.prisma'), 'utf8')
}

/** The SQL that takes a database from the migrations to the schema, if they differ. */
export async function missingMigration(migrations: readonly Migration[], schema: string): Promise<string | undefined> {
  const scratch = await Connection.open(':memory:', { synchronous: 'NORMAL' })
  try {
    for (const { sql } of migrations) await scratch.exec(sql.replaceAll(ROW_ID_KEY, PRISMA_KEY))
    const engine = await schemaEngine(scratch, schema)
    const files = [{ path: 'schema.prisma', content: schema }]
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: PRISMA_FOLDER },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: NO_FILTERS,
    })
    return exitCode === NO_DIFFERENCE ? undefined : `${stdout?.replaceAll(PRISMA_KEY, ROW_ID_KEY).trim()}\n`
  } finally {
    await scratch.close()
  }
}

function schemaEngine(scratch: Connection, schema: string): Promise<bindings.SchemaEngine> {
  loadWasm()
  const factory = sqliteAdapter({ reader: scratch, writer: scratch })
  const adapter = bindMigrationAwareSqlAdapterFactory({ ...factory, connectToShadowDb: factory.connect })
  return bindings.SchemaEngine.new({ datamodels: [['schema.prisma', schema]] }, () => undefined, adapter)
}

let loaded = false

/** The package's own entry imports its .wasm file as a module, which Node 20 does only behind a flag. */
function loadWasm(): void {
  if (loaded) return
  const file = new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm'))
  const { Instance, Module } = Reflect.get(globalThis, 'WebAssembly')
  const { exports } = new Instance(new Module(readFileSync(file)), { './schema_engine_bg.js': bindings })
  Reflect.get(bindings, '__wbg_set_wasm')(exports)
  exports.__wbindgen_start()
  loaded = true
}
