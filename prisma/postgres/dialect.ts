// The ledger's raw SQL for PostgreSQL.
import type pg from 'pg'
import type { Prisma } from '../generated/client.js'
import type { BarRange, Figures } from '../ledger/bars.js'
import {
  isMerged,
  isShared,
  LISTING_FIELDS,
  MERGE_KEYS,
  type MergedTable,
  type TableRows,
} from '../ledger/bulk-rows.js'
import type { Checkpoint } from '../ledger/changes.js'
import type { Lookups } from '../ledger/lookups.js'
import { POSITION_SUMS } from '../ledger/positions.js'
import type { Dialect } from '../ledger/projection.js'
import { binaryArray, withoutRepeatedKeys } from './arrays.js'

type Client = Prisma.TransactionClient

/** Held by the one transaction that is writing or migrating. Any number would do; this one is "curb" in ASCII. */
export const WRITER_LOCK = 0x63757262
const STALLED_AFTER = '3 seconds'
const ROWS_PER_STATEMENT = 5_000

// A node that was frozen or cut off in the middle of a write would hold the lock for as long as its connection lasts.
const END_STALLED_WRITER = `
  SELECT count(pg_terminate_backend(pid))::int FROM pg_locks JOIN pg_stat_activity USING (pid)
  WHERE locktype = 'advisory' AND objid = ${WRITER_LOCK} AND granted AND datname = current_database()
    AND wait_event = 'ClientRead' AND state_change < clock_timestamp() - interval '${STALLED_AFTER}'`
const WAIT_FOR_LOCK = `SELECT pg_advisory_xact_lock(${WRITER_LOCK})::text`
const TRY_LOCK = `SELECT pg_try_advisory_xact_lock(${WRITER_LOCK}) AS taken`

export const MIGRATION_SQL = {
  encoding: `SELECT current_setting('server_encoding') AS encoding`,
  hasAny: `SELECT to_regclass('"_Migration"') IS NOT NULL AS exists`,
  applied: 'SELECT name, digest FROM "_Migration" ORDER BY name',
  begin: `BEGIN; ${END_STALLED_WRITER}; ${WAIT_FOR_LOCK};
    CREATE TABLE IF NOT EXISTS "_Migration" (name TEXT COLLATE "C" PRIMARY KEY, digest TEXT NOT NULL)`,
  record: 'INSERT INTO "_Migration" VALUES ($1, $2)',
  commit: 'COMMIT',
}

/** Every query of the ledger has an index that gives its rows in order, which a planner without statistics misses. */
export const SESSION_SETTINGS = {
  search_path: 'public',
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  enable_sort: 'off',
  enable_hashjoin: 'off',
  enable_mergejoin: 'off',
  jit: 'off',
}

const STANDING = `
  SELECT (SELECT max(name) FROM "_Migration") AS migration, "journalId",
    position::float8, "lastSeq"::float8, "runId"::float8
  FROM (SELECT) AS always LEFT JOIN "Checkpoint" ON id = 1`

const SAVE_CHECKPOINT = `
  INSERT INTO "Checkpoint" (id, position, "lastSeq", "runId", checksum, "journalId") VALUES (1, $1, $2, $3, $4, $5)
  ON CONFLICT (id) DO UPDATE SET position = $1, "lastSeq" = $2, "runId" = $3, checksum = $4`

const MERGES: Record<MergedTable, string> = {
  Position: POSITION_SUMS.map((sum) => `"${sum}" = stored."${sum}" + excluded."${sum}"`).join(),
  IdSpan: '"lastId" = excluded."lastId"',
  Listing: LISTING_FIELDS.map((field) => `"${field}" = excluded."${field}"`).join(),
  OfficialPrice: `
    open = coalesce(nullif(excluded.open, 0), stored.open),
    close = CASE excluded.open WHEN 0 THEN excluded.close ELSE stored.close END`,
  Bar: `
    open = coalesce(nullif(stored.open, 0), excluded.open),
    high = greatest(stored.high, excluded.high),
    low = coalesce(least(nullif(stored.low, 0), nullif(excluded.low, 0)), 0),
    close = coalesce(nullif(excluded.close, 0), stored.close),
    volume = stored.volume + excluded.volume,
    prints = stored.prints + excluded.prints,
    "lastTradeId" = excluded."lastTradeId"`,
}

const COLUMN_TYPES = `
  SELECT table_name || '.' || column_name AS name, udt_name::text AS type
  FROM information_schema.columns WHERE table_schema = 'public'`

const RECOUNT = `
  SELECT
    coalesce((array_agg(price ORDER BY id) FILTER (WHERE eligible))[1], 0)::float8 AS open,
    coalesce(max(price) FILTER (WHERE eligible), 0)::float8 AS high,
    coalesce(min(price) FILTER (WHERE eligible), 0)::float8 AS low,
    coalesce((array_agg(price ORDER BY id DESC) FILTER (WHERE eligible))[1], 0)::float8 AS close,
    coalesce(sum(qty), 0)::float8 AS volume,
    count(DISTINCT "printId")::float8 AS prints
  FROM "Trade" WHERE symbol = $1 AND id BETWEEN $2 AND $3 AND kind <> 'routed' AND status <> 'busted'`

const CLIENT_ORDER_IDS = `
  SELECT ARRAY(SELECT (SELECT "clientOrderId" FROM "Order" WHERE id = asked) FROM unnest($1::text::int8[]) AS asked) AS found`

/** What a database says of itself. Without a `journalId` nothing has been written to it. */
export type Standing = { readonly migration: string | null } & (
  | (Checkpoint & { readonly journalId: string })
  | { readonly journalId: null }
)

export async function standingOf(client: Client): Promise<Standing> {
  const [standing] = await client.$queryRawUnsafe<[Standing]>(STANDING)
  return standing
}

/** By `Table.column`. */
export type ColumnTypes = ReadonlyMap<string, string>

export async function columnTypesOf(client: pg.Client): Promise<ColumnTypes> {
  const { rows } = await client.query<{ name: string; type: string }>(COLUMN_TYPES)
  return new Map(rows.map(({ name, type }) => [name, type]))
}

/** Keeps every other writer out until the transaction ends. */
export async function lockForWriting(client: Client): Promise<void> {
  const [{ taken }] = await client.$queryRawUnsafe<[{ taken: boolean }]>(TRY_LOCK)
  if (taken) return
  await client.$queryRawUnsafe(END_STALLED_WRITER)
  await client.$queryRawUnsafe(WAIT_FOR_LOCK)
}

export function lookupsOn(client: Client): Lookups {
  return {
    async clientOrderIds(orderIds) {
      const [{ found }] = await client.$queryRawUnsafe<[{ found: string[] }]>(CLIENT_ORDER_IDS, `{${orderIds}}`)
      return found
    },
  }
}

/** For one transaction. Each column's cells travel as one array, so no value is ever part of the SQL. */
export class PostgresDialect implements Dialect {
  constructor(
    private readonly client: Client,
    private readonly types: ColumnTypes,
    private readonly journalId: string,
  ) {}

  async saveCheckpoint({ position, lastSeq, runId }: Checkpoint, checksum: number): Promise<void> {
    await this.client.$executeRawUnsafe(SAVE_CHECKPOINT, position, lastSeq, runId, checksum, this.journalId)
  }

  async insert({ table, columns, rows }: TableRows): Promise<void> {
    const insert = (source: string) => `INSERT INTO "${table}" AS stored (${quoted(columns)}) ${source}`
    if (!isMerged(table)) return void (await this.run(insert, { table, columns, rows }))
    const key = MERGE_KEYS[table]
    const merge = (source: string) => `${insert(source)} ON CONFLICT (${quoted(key)}) DO UPDATE SET ${MERGES[table]}`
    const places = key.map((column) => columns.indexOf(column))
    for (const round of withoutRepeatedKeys(rows, places)) await this.run(merge, { table, columns, rows: round })
  }

  updateOrders(given: TableRows): Promise<number> {
    const update = (source: string) => `
      UPDATE "Order" SET status = given.status, progress = given.progress, steps = "Order".steps || given.steps
      FROM (${source}) AS given (${quoted(given.columns)}) WHERE "Order".id = given.id`
    return this.run(update, given)
  }

  recount({ symbol, firstTradeId, lastTradeId }: BarRange): Promise<Figures[]> {
    return this.client.$queryRawUnsafe(RECOUNT, symbol, firstTradeId, lastTradeId)
  }

  /** A cell that all the rows share is sent once. Some column always differs, since the rows have keys. */
  private async run(statement: (source: string) => string, { table, columns, rows }: TableRows): Promise<number> {
    let changed = 0
    for (let from = 0; from < rows.length; from += ROWS_PER_STATEMENT) {
      const some = rows.slice(from, from + ROWS_PER_STATEMENT)
      const arrays: Buffer[] = []
      const cells = columns.map((name, column) => {
        const [type = '', shared] = [this.types.get(`${table}.${name}`), isShared(some, column)]
        const array = `$${arrays.push(binaryArray(shared ? some.slice(0, 1) : some, column, type))}::${type}[]`
        return shared ? `(${array})[1]` : `unnest(${array})`
      })
      changed += await this.client.$executeRawUnsafe(statement(`SELECT ${cells}`), ...arrays)
    }
    return changed
  }
}

function quoted(names: readonly string[]): string {
  return `"${names.join('", "')}"`
}
