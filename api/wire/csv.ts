import { isRecord, type Schema } from './contract.js'

type Column = readonly string[]

const FORMULA = /^\s*[=+\-@]|^[\t\r]/
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/

/** A row for each item, with the columns of the items' schema. An object's fields become `buy_member` and so on. */
export function rowsToCsv(schema: Schema, rows: readonly unknown[]): string {
  return lineOf(columnsOf(schema).map((column) => column.join('_'))) + moreRowsToCsv(schema, rows)
}

/** The same without the header. */
export function moreRowsToCsv(schema: Schema, rows: readonly unknown[]): string {
  const columns = columnsOf(schema)
  return rows.map((row) => lineOf(columns.map((column) => cell(valueAt(row, column))))).join('')
}

function lineOf(cells: readonly string[]): string {
  return `${cells.join(',')}\r\n`
}

function columnsOf(schema: Schema): Column[] {
  if (schema.allOf) return schema.allOf.flatMap(columnsOf)
  return Object.entries(schema.properties ?? {}).flatMap(([name, property]) =>
    property.properties ? columnsOf(property).map((column) => [name, ...column]) : [[name]],
  )
}

function valueAt(row: unknown, column: Column): unknown {
  return column.reduce((node, name) => (isRecord(node) ? node[name] : undefined), row)
}

function cell(value: unknown): string {
  const text = Array.isArray(value) ? value.join(' ') : String(value ?? '')
  const safe = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text
  // Some spreadsheets split at semicolons and tabs too, which would start a new cell in the middle of a text.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}
