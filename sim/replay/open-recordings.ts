// Which files are what, and which of them belong together.
import { stat } from 'node:fs/promises'
import { dayOf } from '../../engine/index.js'
import { InputError } from '../files/input-error.js'
import { asInputError } from '../files/read-bytes.js'
import { recognize } from '../files/read-table.js'
import type { TableFormat } from '../files/table-layout.js'
import { openDatabento } from './databento/databento.js'
import { MBO_FILE, MBP_FILE, readBookRows } from './databento/rows.js'
import { BOOK_FILE } from './lobster/books.js'
import { isNamedPair, labelInName, openLobster } from './lobster/lobster.js'
import { MESSAGE_FILE } from './lobster/messages.js'
import { merged } from './merge.js'
import type { Reading, Recording } from './recording.js'
import { openQuotes, openTrades, QUOTE_FILE, TRADE_FILE } from './taq/taq.js'

type Format = TableFormat<string>

/** Of two that fit, the first is taken: an MBP file has an MBO file's columns too. */
const FORMATS: readonly Format[] = [MBP_FILE, MBO_FILE, QUOTE_FILE, TRADE_FILE, MESSAGE_FILE, BOOK_FILE]
const EXPECTED = 'LOBSTER messages or books, Databento MBO or MBP, or TAQ quotes or trades'

/** Recognizes each file by its content, in any order, and reads it through. Each recording is a replay of its own. */
export async function openRecordings(files: readonly string[], reading: Reading = {}): Promise<Recording[]> {
  const formats: Format[] = []
  for (const file of files) formats.push(await formatOf(file))
  const inFormat = (format: Format) => files.filter((_, at) => formats[at] === format)
  const flows = [
    ...(await lobsterRecordings(inFormat(MESSAGE_FILE), inFormat(BOOK_FILE), reading)),
    ...(await databentoRecordings(inFormat(MBO_FILE), inFormat(MBP_FILE), reading)),
  ]
  const tapes: Recording[] = []
  // A quote has often moved by the time that the trade which moved it is reported, so trades go first.
  for (const file of inFormat(TRADE_FILE)) tapes.push(...(await openTrades(file, reading)))
  for (const file of inFormat(QUOTE_FILE)) tapes.push(...(await openQuotes(file, reading)))
  return withAwayMarkets(flows, tapes)
}

async function formatOf(file: string): Promise<Format> {
  const status = await stat(file).catch((error: unknown) => Promise.reject(asInputError(file, error)))
  if (status.isFile() || status.isDirectory()) return recognize(file, FORMATS, EXPECTED)
  throw new InputError(file, 0, 'is a pipe or a device, but a recording is read more than once; save it first')
}

async function lobsterRecordings(files: string[], books: string[], reading: Reading): Promise<Recording[]> {
  const pairs = new Map<string, string>()
  const agrees = (file: string, book: string) => {
    const [one, other] = [labelInName(file), labelInName(book)]
    return !one.symbol || !other.symbol || (one.symbol === other.symbol && one.day === other.day)
  }
  const unpaired = new Set(books)
  for (const belongs of [isNamedPair, agrees]) {
    for (const book of unpaired) {
      const file = files.find((messages) => !pairs.has(messages) && belongs(messages, book))
      if (file !== undefined && unpaired.delete(book)) pairs.set(file, book)
    }
  }
  for (const book of unpaired) throw alone(book, 'a LOBSTER book file', 'message')
  const recordings: Recording[] = []
  for (const file of files) recordings.push(await openLobster(file, reading, pairs.get(file)))
  return recordings
}

/** A book file goes with the orders whose symbol and first date it shares. */
async function databentoRecordings(files: string[], books: string[], reading: Reading): Promise<Recording[]> {
  const contents = new Map<string, Set<string>>()
  for (const book of books) {
    const symbolDays = new Set<string>()
    for await (const rows of readBookRows(book, reading)) {
      for (const { symbol, eventTime } of rows) symbolDays.add(`${symbol} ${dayOf(eventTime)}`)
    }
    contents.set(book, symbolDays)
  }
  const used = new Set<string>()
  const bookFor = (symbol: string, day: number) => {
    const book = books.find((candidate) => contents.get(candidate)?.has(`${symbol} ${day}`))
    if (book) used.add(book)
    return book
  }
  const recordings: Recording[] = []
  for (const file of files) recordings.push(...(await openDatabento(file, reading, bookFor)))
  for (const book of books) if (!used.has(book)) throw alone(book, 'a Databento MBP file', 'MBO')
  return recordings
}

function alone(file: string, what: string, partner: string): InputError {
  return new InputError(
    file,
    0,
    `is ${what}, which holds no orders; name the ${partner} file of its symbol and date too`,
  )
}

/** The tapes of a symbol are one away market. It is played around the orders of that symbol on its days, or alone. */
function withAwayMarkets(flows: readonly Recording[], tapes: readonly Recording[]): Recording[] {
  const markets = [...new Set(tapes.map(({ symbol }) => symbol))].flatMap((symbol) => {
    const [first, ...others] = tapes.filter((tape) => tape.symbol === symbol)
    return first ? [merged(first, others)] : []
  })
  const surrounds = (market: Recording, flow: Recording) =>
    market.symbol === flow.symbol && dayOf(market.start) <= dayOf(flow.end) && dayOf(flow.start) <= dayOf(market.end)
  const around = (flow: Recording) => markets.filter((market) => surrounds(market, flow))
  return [
    ...flows.map((flow) => merged(flow, around(flow))),
    ...markets.filter((market) => !flows.some((flow) => surrounds(market, flow))),
  ]
}
