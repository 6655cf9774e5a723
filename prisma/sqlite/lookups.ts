// The ledger's raw reads for SQLite.
import type { Lookups } from '../ledger/lookups.js'
import type { Connection } from './connection.js'

// The driver makes each row on the event loop, so a page's ids go in and come out as one value.
const CLIENT_ORDER_IDS = `
  SELECT json_group_array((SELECT clientOrderId FROM "Order" WHERE id = asked.value)) AS found
  FROM json_each(?) AS asked`

/** Works on the connection that the Prisma client reads from, and so sees the same position. */
export class SqliteLookups implements Lookups {
  constructor(private readonly reader: Connection) {}

  async clientOrderIds(orderIds: readonly number[]): Promise<(string | null)[]> {
    const row = await this.reader.get<{ found: string }>(CLIENT_ORDER_IDS, [JSON.stringify(orderIds)])
    return row ? JSON.parse(row.found) : []
  }
}
