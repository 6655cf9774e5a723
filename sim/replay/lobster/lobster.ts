import { basename } from 'node:path'
import { type Day, dayFromDate, formatDay, parseDay } from '../../../engine/index.js'
import { InputError } from '../../files/input-error.js'
import { type Reading, type Recording, UNNAMED_SYMBOL } from '../recording.js'
import { SentOrders } from '../sent-orders.js'
import { sessionOn } from '../source.js'
import { readBooks } from './books.js'
import { Conversion } from './conversion.js'
import { type Message, readMessages } from './messages.js'
import { findSeeds, PairedConversion, pairRows } from './paired.js'
import { type Step, stepsOf } from './steps.js'
import { survey } from './survey.js'

const UNNAMED_DAY = dayFromDate(2013, 6, 3)

/** LOBSTER names its files `AAPL_2012-06-21_34200000_57600000_message_10.csv`; the rows say neither. */
export function labelInName(file: string): { readonly symbol?: string; readonly day?: Day } {
  const [, symbol, date = ''] = /^([a-z][a-z0-9.]*)_(\d{4}-\d\d-\d\d)(?!\d)/i.exec(basename(file)) ?? []
  return { symbol: symbol?.toUpperCase(), day: parseDay(date) }
}

/** Whether LOBSTER's names say that these two were made together. */
export function isNamedPair(messageFile: string, bookFile: string): boolean {
  const stem = (file: string) =>
    basename(file)
      .toLowerCase()
      .replace(/(\.(csv|txt|gz))+$/, '')
  return stem(messageFile).replace(/messages?/, '*') === stem(bookFile).replace(/(order_?)?books?/, '*')
}

/** Reads the files through, so that a fault in them is found before anything is sent. */
export async function openLobster(file: string, reading: Reading, bookFile?: string): Promise<Recording> {
  const { symbol, day } = labelOf(file, reading)
  const messages = () => readMessages(file, day, reading)
  const { rows, start, end, older } = await survey(file, messages(), bookFile === undefined)
  const alone = (depth: number, known: typeof older) =>
    converted(messages(), (orders) => {
      const conversion = new Conversion(orders, known)
      return (step) => {
        conversion.take(step)
        if (depth > 0) orders.look(depth, undefined, step[0])
      }
    })
  const facts = { symbol, start, end, rows }
  if (bookFile === undefined) return { ...facts, files: [file], holds: ['orders'], instructions: () => alone(0, older) }

  const books = () => readBooks(bookFile, reading)
  const both = { ...facts, files: [file, bookFile], holds: ['orders', 'books'] } as const
  const { count, depth } = await measure(books())
  if (count === rows) {
    const seeds = await findSeeds(pairRows(messages(), books()))
    const instructions = () =>
      converted(pairRows(messages(), books()), (orders) => {
        const conversion = new PairedConversion(orders, seeds)
        return (step) => conversion.take(step)
      })
    return { ...both, instructions }
  }
  const sizes = `has ${count} rows, but ${file} has ${rows}`
  if (count === 0 || isNamedPair(file, bookFile)) {
    throw new InputError(bookFile, 0, `${sizes}; a pair has a book for each message, so is one of them cut short?`)
  }
  reading.onNotice?.(`${bookFile} ${sizes}, so it seeds nothing, and each new book is looked for among its rows.`)
  const whole = await survey(file, messages(), true)
  return { ...both, books, instructions: () => alone(depth, whole.older) }
}

async function* converted<M extends Message>(
  rows: AsyncIterable<readonly M[]>,
  converter: (orders: SentOrders) => (step: Step<M>) => void,
) {
  const orders = new SentOrders()
  const convert = converter(orders)
  for await (const steps of stepsOf(rows)) {
    for (const step of steps) convert(step)
    yield orders.drain()
  }
}

async function measure(batches: ReturnType<typeof readBooks>): Promise<{ count: number; depth: number }> {
  const size = { count: 0, depth: 0 }
  for await (const books of batches) {
    size.count += books.length
    size.depth ||= books[0]?.depth ?? 0
  }
  return size
}

function labelOf(file: string, reading: Reading): { symbol: string; day: Day } {
  const named = labelInName(file)
  const symbol = reading.symbol ?? named.symbol
  const day = reading.day ?? named.day
  const assume = (what: string, value: string) =>
    reading.onNotice?.(`The name of ${file} has no ${what}, so it is ${value}; --${what} sets another.`)
  if (symbol === undefined) assume('symbol', UNNAMED_SYMBOL)
  if (day === undefined) assume('date', formatDay(UNNAMED_DAY))
  else if (!sessionOn(day))
    throw new InputError(file, 0, `${formatDay(day)} is not a trading day; choose one with --date`)
  return { symbol: symbol ?? UNNAMED_SYMBOL, day: day ?? UNNAMED_DAY }
}
