// For developers only: it needs @prisma/schema-engine-wasm, which is not installed with the package.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bindMigrationAwareSqlAdapterFactory, type SqlDriverAdapterFactory } from '@prisma/driver-adapter-utils'
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg'
import { PRISMA_FOLDER } from './migrations.js'

const NO_FILTERS = { externalTables: [], externalEnums: [] }
const NO_DIFFERENCE = 0

export function committedSchema(): string {
  return readFileSync(join(PRISMA_FOLDER, 'schema.prisma'), 'utf8')
}

/** Prisma's SQL for taking a database to a schema, if they differ. */
export async function sqlToReach(schema: string, database: SqlDriverAdapterFactory): Promise<string | undefined> {
  loadWasm()
  const { provider, adapterName } = database
  const connect = () => database.connect()
  const adapter = bindMigrationAwareSqlAdapterFactory({ provider, adapterName, connect, connectToShadowDb: connect })
  const engine = await bindings.SchemaEngine.new({ datamodels: [['schema.prisma', schema]] }, () => undefined, adapter)
  const files = [{ path: 'schema.prisma', content: schema }]
  const { exitCode, stdout } = await engine.diff({
    from: { tag: 'schemaDatasource', files, configDir: PRISMA_FOLDER },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: true,
    filters: NO_FILTERS,
  })
  return exitCode === NO_DIFFERENCE ? undefined : `${stdout?.trim()}\n`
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
