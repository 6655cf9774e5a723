// PostgreSQL's text cannot hold U+0000, and one such character in a name would stop the ledger for good.
// It is stored as U+0001 U+0001, and U+0001 as U+0001 U+0002, which keeps both order and equality.
import type { SqlDriverAdapterFactory, SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils'

const [NUL, ESCAPE, AFTER_ESCAPE] = ['\u0000', '\u0001', '\u0002']
const ESCAPED = new RegExp(`${ESCAPE}.`, 'gs')

/** The same adapter, for text with any character in it. */
export function withAnyText(factory: SqlDriverAdapterFactory): SqlDriverAdapterFactory {
  const { provider, adapterName } = factory
  return {
    provider,
    adapterName,
    async connect() {
      const adapter = escaping(await factory.connect())
      const start = adapter.startTransaction.bind(adapter)
      adapter.startTransaction = async (isolation) => escaping(await start(isolation))
      return adapter
    },
  }
}

function escaping<Queryable extends SqlQueryable>(queryable: Queryable): Queryable {
  const [query, execute] = [queryable.queryRaw.bind(queryable), queryable.executeRaw.bind(queryable)]
  queryable.executeRaw = (given) => execute(escaped(given))
  queryable.queryRaw = async (given) => {
    const found = await query(escaped(given))
    return { ...found, rows: found.rows.map((row) => row.map(fromStored)) }
  }
  return queryable
}

function escaped(query: SqlQuery): SqlQuery {
  return { ...query, args: query.args.map(toStored) }
}

function toStored(value: unknown): unknown {
  if (typeof value !== 'string') return Array.isArray(value) ? value.map(toStored) : value
  return storedText(value)
}

export function storedText(text: string): string {
  return text.replaceAll(ESCAPE, ESCAPE + AFTER_ESCAPE).replaceAll(NUL, ESCAPE + ESCAPE)
}

function fromStored(value: unknown): unknown {
  if (typeof value !== 'string') return Array.isArray(value) ? value.map(fromStored) : value
  return value.includes(ESCAPE) ? value.replace(ESCAPED, (pair) => (pair === ESCAPE + ESCAPE ? NUL : ESCAPE)) : value
}
