import {
  type ArgType,
  type ColumnType,
  ColumnTypeEnum,
  DriverAdapterError,
  type IsolationLevel,
  type MappedError,
  type SqlDriverAdapter,
  type SqlDriverAdapterFactory,
  type SqlQuery,
  type SqlQueryable,
  type SqlResultSet,
  type Transaction,
} from '@prisma/driver-adapter-utils'
import type { Connection, SqlValue } from './connection.js'
import { Lock } from './lock.js'

/** Two connections to one file. Whoever opened them closes them. */
export interface Connections {
  /** Runs every `SELECT` outside a transaction, so it never sees what is not committed. */
  readonly reader: Connection
  /** Belongs to one transaction, or one write outside a transaction, at a time. */
  readonly writer: Connection
}

type Borrow = <T>(sql: string, use: (connection: Connection) => Promise<T>) => Promise<T>

const ADAPTER = { provider: 'sqlite', adapterName: 'curbstone-sqlite3' } as const

/** Prisma on `sqlite3`, which works off the event loop. The official SQLite adapters block it. */
export function sqliteAdapter({ reader, writer }: Connections): SqlDriverAdapterFactory {
  const writing = new Lock()
  const borrow: Borrow = (sql, use) => (/^\s*SELECT\b/i.test(sql) ? use(reader) : writing.during(() => use(writer)))
  const adapter: SqlDriverAdapter = {
    ...queryable(borrow),
    executeScript: (script) => writing.during(() => writer.exec(script)).catch(rethrow),
    startTransaction: (isolation) => begin(writer, writing, isolation),
    getConnectionInfo: () => ({ maxBindValues: 32_766, supportsRelationJoins: false }),
    dispose: () => writing.during(async () => undefined),
  }
  return { ...ADAPTER, connect: async () => adapter }
}

async function begin(writer: Connection, writing: Lock, isolation?: IsolationLevel): Promise<Transaction> {
  if (isolation && isolation !== 'SERIALIZABLE') {
    throw new DriverAdapterError({ kind: 'InvalidIsolationLevel', level: isolation })
  }
  const release = await writing.acquire()
  try {
    await writer.run('BEGIN IMMEDIATE')
  } catch (error) {
    release()
    rethrow(error)
  }
  // After a full disk or an I/O error SQLite has rolled back by itself, and refuses to do so again.
  const undo = () => writer.exec('ROLLBACK').catch(() => undefined)
  const commit = () => writer.exec('COMMIT').catch((error) => undo().then(() => rethrow(error)))
  let ended: Promise<void> | undefined
  const end = (how: () => Promise<void>) => {
    ended ??= how().finally(release)
    return ended
  }
  return {
    ...queryable(async (_, use) => {
      if (!ended) return use(writer)
      throw new DriverAdapterError({ kind: 'TransactionAlreadyClosed', cause: 'The transaction has ended' })
    }),
    options: { usePhantomQuery: true },
    commit: () => end(commit),
    rollback: () => end(undo).catch(() => undefined),
  }
}

function queryable(borrow: Borrow): SqlQueryable {
  return {
    ...ADAPTER,
    async queryRaw(query) {
      const values = valuesOf(query)
      const rows = borrow(query.sql, (connection) => connection.all<Record<string, SqlValue>>(query.sql, values))
      return resultSet(await rows.catch(rethrow))
    },
    async executeRaw(query) {
      const values = valuesOf(query)
      return borrow(query.sql, (connection) => connection.run(query.sql, values)).catch(rethrow)
    },
  }
}

function valuesOf({ args, argTypes }: SqlQuery): SqlValue[] {
  return args.map((arg, position) => sqlValue(arg, argTypes[position]?.scalarType))
}

function sqlValue(arg: unknown, type: ArgType['scalarType'] | undefined): SqlValue {
  if (arg === null || arg === undefined) return null
  if (typeof arg === 'boolean') return Number(arg)
  if (typeof arg === 'bigint' || type === 'bigint' || type === 'int') return exactInteger(Number(arg), arg)
  if (typeof arg === 'number' || arg instanceof Uint8Array) return arg
  if (typeof arg !== 'string') {
    throw new DriverAdapterError({ kind: 'InvalidInputValue', message: `SQLite cannot take a ${type} argument` })
  }
  if (type === 'float') return Number(arg)
  return type === 'bytes' ? Buffer.from(arg, 'base64') : arg
}

function exactInteger(value: number, given: unknown): number {
  if (Number.isSafeInteger(value)) return value
  throw new DriverAdapterError({
    kind: 'ValueOutOfRange',
    cause: `${given} is beyond 2^53, where sqlite3 would round it`,
  })
}

function resultSet(records: Record<string, SqlValue>[]): SqlResultSet {
  const columnNames = Object.keys(records[0] ?? {})
  const rows = records.map((record) => Object.values(record))
  for (const row of rows) {
    for (const value of row) if (typeof value === 'number' && Number.isInteger(value)) exactInteger(value, value)
  }
  const columnTypes = columnNames.map((_, column) => columnType(rows.find((row) => row[column] !== null)?.[column]))
  return { columnNames, columnTypes, rows }
}

/** sqlite3 does not tell a column's declared type, so its values have to. */
function columnType(value: SqlValue | undefined): ColumnType {
  if (typeof value === 'string') return ColumnTypeEnum.Text
  return value instanceof Uint8Array ? ColumnTypeEnum.Bytes : ColumnTypeEnum.UnknownNumber
}

function rethrow(error: unknown): never {
  if (!(error instanceof Error && 'errno' in error && typeof error.errno === 'number')) throw error
  const { errno, message } = error
  throw new DriverAdapterError({ ...mapped(errno, message), originalCode: String(errno), originalMessage: message })
}

function mapped(extendedCode: number, message: string): MappedError {
  const [, constraint, columns] = /(UNIQUE|NOT NULL) constraint failed: (.*)/.exec(message) ?? []
  if (!columns) return { kind: 'sqlite', extendedCode, message }
  const fields = columns.split(', ').map((column) => column.slice(column.indexOf('.') + 1))
  return {
    kind: constraint === 'UNIQUE' ? 'UniqueConstraintViolation' : 'NullConstraintViolation',
    constraint: { fields },
  }
}
