// The four kinds of table that can be imported, and how a row of each becomes the API's fields.
import { basename } from 'node:path'
import { indexCloseFromWire } from '../../api/wire/index.js'
import { formatDay, formatPrice, type ImportRows, type IndexName } from '../../engine/index.js'
import { InputError } from '../files/input-error.js'
import type { Row } from '../files/row.js'
import { plainName, type TableFormat } from '../files/table-layout.js'

export type ImportKind = ImportRows['kind']
type Value = string | number | boolean | readonly string[]
export type Fields = Readonly<Record<string, Value>>
type Cell = (row: Row<string>, column: string) => Value

export interface Kind {
  readonly format: TableFormat<string>
  /** Nothing for a row that has nothing to say. */
  fieldsOf(row: Row<string>, index?: IndexName): Fields | undefined
  /** What two rows must not share. */
  keyOf?(fields: Fields): string
}

const text: Cell = (row, column) => row.text(column)
const capitals: Cell = (row, column) => row.text(column).toUpperCase()
/** A spreadsheet's last row would otherwise become the symbol TOTAL. */
const ticker: Cell = (row, column) =>
  /^(Total|total|Sum)s?$/.test(row.text(column))
    ? row.fail('this looks like a row of totals; remove it, or write the symbol in capitals')
    : capitals(row, column)
const flag: Cell = (row, column) => row.boolean(column)
const whole: Cell = (row, column) => row.integer(column)
const date: Cell = (row, column) => formatDay(row.day(column))
const list: Cell = (row, column) =>
  row
    .text(column)
    .toUpperCase()
    .match(/[^\s,;|/[\]"]+/g) ?? []
const word: Cell = (row, column) =>
  row
    .text(column)
    .toLowerCase()
    .replace(/[\s-]+/g, '_')
/** As the API writes it, with at least two decimals. Nothing is rounded. */
const amount: Cell = (row, column) => {
  const [units, decimals = ''] = row.decimal(column).split('.')
  return `${units}.${decimals.replace(/0+$/, '').padEnd(2, '0')}`
}

/** How a program writes a cell that has no value. In a symbol or a name, the same letters are the value. */
const NO_VALUE = /^(null|#?n\/a|na|nan|none|-|\.)?$/i

type Columns = Readonly<Record<string, readonly [read: Cell, ...aliases: string[]]>>

function table(
  name: string,
  needed: readonly string[],
  columns: Columns,
  rest: Partial<TableFormat<string>> = {},
): Kind {
  const entries = Object.entries(columns)
  const isBlank = (row: Row<string>, column: string, read: Cell) =>
    [text, capitals, ticker, list].includes(read) ? row.text(column) === '' : NO_VALUE.test(row.text(column))
  return {
    format: {
      name,
      columns: Object.fromEntries(entries.map(([column, [, ...aliases]]) => [column, aliases])),
      optional: Object.keys(columns).filter((column) => !needed.includes(column)),
      ...rest,
    },
    fieldsOf(row) {
      const fields: Record<string, Value> = {}
      for (const [column, [read]] of entries) {
        if (!isBlank(row, column, read)) fields[column] = read(row, column)
        else if (needed.includes(column)) row.fail(`${column} has no value`)
      }
      return fields
    },
  }
}

const SYMBOLS = table(
  'a list of symbols',
  ['symbol'],
  {
    symbol: [ticker, 'ticker', 'act_symbol', 'ticker_symbol', 'stock_symbol'],
    name: [text, 'security_name'],
    listed: [flag, 'listed_here'],
    tier: [whole, 'luld_tier'],
    etp: [flag, 'etf', 'is_etf', 'is_etp'],
    leverage: [(row, column) => Number(row.decimal(column))],
    djia_component: [flag, 'djia', 'dow'],
    issue_price: [amount, 'ipo_price'],
    round_lot: [whole, 'round_lot_size', 'lot_size'],
    previous_close: [amount, 'prev_close', 'prior_close'],
    primary_open: [flag],
  },
  {
    fallbacks: {
      symbol: ['cqs_symbol', 'nasdaq_symbol', 'sym', 'code'],
      name: ['company_name', 'company', 'security', 'issuer', 'description'],
      round_lot: ['lot'],
      previous_close: ['close', 'closing_price', 'last_close', 'last_sale', 'last_price', 'last', 'price'],
    },
    isTrailer: ([first = '']) => /^File Creation Time/i.test(first),
  },
)

const MEMBERS = table(
  'a list of members',
  ['mpid'],
  {
    mpid: [capitals],
    name: [text, 'member_name', 'firm_name'],
    clearing_firm: [capitals, 'clearing', 'clearer', 'clearing_mpid'],
    order_delivery: [flag],
    qip_market_maker: [flag, 'qip'],
    affiliate: [flag],
    brokers: [list],
  },
  { fallbacks: { mpid: ['member', 'member_id', 'id'], name: ['firm', 'company'] } },
)

const FEES = table(
  'a list of fees',
  ['kind', 'amount'],
  {
    kind: [word, 'fee_kind', 'fee_type'],
    amount: [amount],
    from: [date, 'start', 'start_date', 'effective', 'effective_date'],
    until: [date, 'to', 'end', 'end_date'],
    below_dollar_rate: [amount],
    waived_for_qip: [flag],
  },
  { fallbacks: { kind: ['type', 'liquidity', 'fee'], amount: ['rate', 'price', 'fee'] } },
)

const CLOSES: Kind = {
  format: {
    name: 'a list of index closes',
    columns: { date: ['day', 'trade_date', 'observation_date'], value: ['close'], index: [] },
    fallbacks: {
      value: ['close/last', 'closing_value', 'adj_close', 'last', 'price', 'level', 'sp500', 'djia'],
      index: ['symbol', 'ticker'],
    },
    optional: ['index'],
  },
  fieldsOf(row, chosen) {
    // Data services write a holiday as a row with `null` or `.` for its values.
    if (/^(null|\.)$/i.test(row.text('value'))) return undefined
    const value = formatPrice(indexCloseFromWire(row.decimal('value'), 'value'))
    return { index: indexOf(row, chosen), date: formatDay(row.day('date')), value }
  },
  keyOf: ({ index, date }) => `${index} ${date}`,
}

export const KINDS: Readonly<Record<ImportKind, Kind>> = {
  symbols: { ...SYMBOLS, keyOf: ({ symbol }) => `${symbol}` },
  members: { ...MEMBERS, keyOf: ({ mpid }) => `${mpid}` },
  index: CLOSES,
  fees: FEES,
}

function indexOf(row: Row<string>, chosen: IndexName | undefined): IndexName {
  const { file, layout } = row.table
  const written = row.text('index')
  // A column of row numbers is often headed `index` too.
  if (/\p{L}/u.test(written)) {
    const named = indexNamed(written) ?? chosen ?? row.fail(`index "${written}" is neither sp500 nor djia`)
    return named === (chosen ?? named) ? named : row.fail(`index "${written}" is not ${chosen}, as --index says`)
  }
  const index =
    chosen ?? indexNamed(layout.header?.[layout.positions.get('value') ?? 0] ?? '') ?? indexNamed(basename(file))
  if (index) return index
  throw new InputError(
    file,
    0,
    'neither its name nor a column says which index it is; give --index sp500 or --index djia',
  )
}

function indexNamed(name: string): IndexName | undefined {
  const isSp500 = /gspc|spx|s(and)?p500/.test(plainName(name))
  const isDjia = /dji|dowjones|(?<![a-z])(dow|indu)(?![a-z])/i.test(name)
  return isSp500 === isDjia ? undefined : isSp500 ? 'sp500' : 'djia'
}
