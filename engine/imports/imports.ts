// Many rows in one command, so that an import is all or nothing.
import type { CommandOf, ImportRows, ResultOf } from '../commands.js'
import { checkFee } from '../fees/schedule.js'
import { checkIndexClose } from '../halts/breakers.js'
import { memberAfter } from '../members/membership.js'
import { checkEach, reject } from '../rejection.js'
import { checkRoomForFees } from '../rules/changes.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { checkSymbol, putSymbol } from '../symbols/symbol-commands.js'

type Rows<Kind> = Extract<ImportRows, { kind: Kind }>['rows']

/** A symbol, member or close that exists already is updated. */
export function importRows(market: Market, command: CommandOf<'import'>): ResultOf<'import'> {
  const updated = take(market, command)
  return { added: command.rows.length - updated, updated }
}

function take(market: Market, command: ImportRows): number {
  switch (command.kind) {
    case 'symbols':
      return takeSymbols(market, command.rows)
    case 'members':
      return takeMembers(market, command.rows)
    case 'index':
      return takeCloses(market, command.rows)
    case 'fees':
      return takeFees(market, command.rows)
  }
}

function takeSymbols(market: Market, rows: Rows<'symbols'>): number {
  checkDistinct(
    rows.map(({ symbol }) => symbol),
    'symbol',
  )
  const facts = checkEach('rows', rows, (row) => checkSymbol(market, row))
  const updated = rows.filter(({ symbol }) => market.listingBySymbol.has(symbol)).length
  for (const fact of facts) putSymbol(market, fact)
  return updated
}

function takeMembers(market: Market, rows: Rows<'members'>): number {
  const coming = checkDistinct(
    rows.map(({ mpid }) => mpid),
    'mpid',
  )
  const members = checkEach('rows', rows, (row) => memberAfter(market, row, coming))
  const updated = rows.filter(({ mpid }) => market.directory.findDesk(mpid)).length
  for (const member of members) record(market, { type: 'member', member })
  return updated
}

function takeCloses(market: Market, rows: Rows<'index'>): number {
  checkDistinct(
    rows.map(({ index, day }) => `${index} ${day}`),
    'date',
  )
  const facts = checkEach('rows', rows, checkIndexClose)
  const updated = rows.filter(({ index, day }) => market.indexCloses[index].has(day)).length
  for (const fact of facts) record(market, fact)
  return updated
}

function takeFees(market: Market, rows: Rows<'fees'>): number {
  checkRoomForFees(market, rows.length)
  for (const terms of checkEach('rows', rows, (row) => checkFee(row, market.day))) {
    record(market, { type: 'fee', row: { id: market.counters.fee + 1, ...terms } })
  }
  return 0
}

function checkDistinct(keys: readonly string[], field: string): Set<string> {
  const seen = new Set<string>()
  checkEach('rows', keys, (key) =>
    seen.has(key) ? reject('invalid_request', `an earlier row has the same ${field}`, field) : seen.add(key),
  )
  return seen
}
