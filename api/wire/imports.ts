import { type ImportRows, Rejection } from '../../engine/index.js'
import { checkValue } from './checks.js'
import { isRecord } from './contract.js'
import { feeFromWire } from './fees.js'
import { memberChangesFromWire, symbolChangesFromWire } from './operator-requests.js'
import { indexCloseFromWire } from './prices.js'
import type { SchemaName, Wire } from './schema.js'
import { dayFromWire } from './times.js'

/** Checks each row against the schema that goes with `kind`. A fault's field is `rows[N].name`, as the engine's are. */
export function importFromWire({
  kind,
  rows,
}: {
  readonly kind: ImportRows['kind']
  readonly rows: readonly unknown[]
}): ImportRows {
  switch (kind) {
    case 'symbols':
      return { kind, rows: read(rows, 'NewSymbol', (row) => ({ symbol: row.symbol, ...symbolChangesFromWire(row) })) }
    case 'members':
      return { kind, rows: read(rows, 'NewMember', (row) => ({ mpid: row.mpid, ...memberChangesFromWire(row) })) }
    case 'index':
      return { kind, rows: read(rows, 'IndexClose', closeFromWire) }
    case 'fees':
      return { kind, rows: read(rows, 'NewFee', feeFromWire) }
  }
}

function closeFromWire({ index, date, value }: Wire<'IndexClose'>) {
  return { index, day: dayFromWire(date, 'date'), value: indexCloseFromWire(value, 'value') }
}

function read<Name extends SchemaName, Row>(
  rows: readonly unknown[],
  schema: Name,
  fromWire: (row: Wire<Name>) => Row,
): Row[] {
  return rows.map((row, position) => {
    try {
      if (isRecord(row) && 'note' in row) throw new Rejection('invalid_request', 'note goes beside rows', 'note')
      return fromWire(checkValue(schema, row))
    } catch (fault) {
      if (!(fault instanceof Rejection)) throw fault
      const where = `rows[${position}]`
      const detail = `${where}: ${fault.detail}. None of the rows was taken`
      throw new Rejection(fault.code, detail, fault.field ? `${where}.${fault.field}` : where)
    }
  })
}
