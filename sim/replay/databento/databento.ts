import { type Day, dayOf } from '../../../engine/index.js'
import { Cursor } from '../../files/cursor.js'
import type { Instruction, Reading, Recording } from '../recording.js'
import { SentOrders } from '../sent-orders.js'
import { spansIn } from '../source.js'
import { Conversion } from './conversion.js'
import { type BookRow, type OrderRow, readBookRows, readOrderRows } from './rows.js'

/** A recording for each symbol of an MBO file. The files are read through first, so that a fault is found early. */
export async function openDatabento(
  file: string,
  reading: Reading,
  bookFor: (symbol: string, day: Day) => string | undefined,
): Promise<Recording[]> {
  const spans = await spansIn(file, readOrderRows(file, reading), reading)
  return spans.map(({ written, symbol, start, end, rows }) => {
    const own = (row: { symbol: string }) => row.symbol === written
    const bookFile = bookFor(written, dayOf(start))
    return {
      files: bookFile ? [file, bookFile] : [file],
      holds: bookFile ? ['orders', 'books', 'counts'] : ['orders'],
      symbol,
      start,
      end,
      rows,
      instructions: () =>
        converted(
          only(readOrderRows(file, reading), own),
          bookFile ? only(readBookRows(bookFile, reading), own) : undefined,
        ),
    }
  })
}

async function* only<T>(batches: AsyncIterable<T[]>, keeps: (row: T) => boolean): AsyncGenerator<T[]> {
  for await (const rows of batches) yield rows.filter(keeps)
}

async function* converted(
  batches: AsyncIterable<OrderRow[]>,
  bookRows: AsyncIterable<BookRow[]> | undefined,
): AsyncGenerator<Instruction[]> {
  const orders = new SentOrders()
  const conversion = new Conversion(orders)
  const books = bookRows && new Cursor(bookRows)
  async function lookAfter(last: OrderRow): Promise<void> {
    const book = books && (await lastBookOf(last, books))
    if (!book) return
    conversion.endTrade()
    orders.look(book.depth, book, last)
  }
  try {
    let previous: OrderRow | undefined
    for await (const rows of batches) {
      for (const row of rows) {
        if (books && previous && previous.sequence !== row.sequence) await lookAfter(previous)
        conversion.take(row)
        previous = row
      }
      yield orders.drain()
    }
    conversion.endTrade()
    if (previous) await lookAfter(previous)
    yield orders.drain()
  } finally {
    await books?.close()
  }
}

/** The last book with this row's sequence number, if there is one. Earlier books are passed over. */
async function lastBookOf({ sequence, eventTime }: OrderRow, books: Cursor<BookRow>): Promise<BookRow | undefined> {
  let found: BookRow | undefined
  for (let book = await books.fill(); book; book = await books.fill()) {
    if (book.sequence === sequence) found = book
    else if (book.eventTime > eventTime || (book.eventTime === eventTime && book.sequence > sequence)) break
    books.skip()
  }
  return found
}
