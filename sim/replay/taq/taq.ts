import { NO_PRICE, type Price, type Shares, type Time } from '../../../engine/index.js'
import type { Row } from '../../files/row.js'
import type { TableFormat } from '../../files/table-layout.js'
import type { Reading, Recording, Tape } from '../recording.js'
import { readRows, spansIn } from '../source.js'

const ROUND_LOT = 100
/** Sale conditions that keep a trade from setting the last sale, such as an odd lot or an average price. */
const SETS_NO_PRICE = /[BCGHIMNPQRTUVWZ479]/i
const OPENING_PRINT = /O/i
/** A regular trade, and one whose row holds its corrected terms. The others were canceled, or only report a change. */
const STANDING = [0, 1]

const STAMP = {
  time: ['dt', 'datetime', 'timestamp', 'time_m'],
  date: [],
  exchange: ['ex', 'venue'],
  symbol: ['sym_root', 'ticker'],
  suffix: ['sym_suffix'],
}
type StampColumn = keyof typeof STAMP
type QuoteColumn = StampColumn | 'bid' | 'bid_size' | 'ask' | 'ask_size'
type TradeColumn = StampColumn | 'price' | 'size' | 'condition' | 'correction'

export const QUOTE_FILE: TableFormat<QuoteColumn> = {
  name: 'a TAQ quote file',
  columns: {
    ...STAMP,
    bid: ['bid_price'],
    bid_size: ['bidsiz'],
    ask: ['ofr', 'offer', 'ask_price', 'offer_price'],
    ask_size: ['asksiz', 'ofrsiz', 'offer_size'],
  },
  optional: ['date', 'symbol', 'suffix'],
}

export const TRADE_FILE: TableFormat<TradeColumn> = {
  name: 'a TAQ trade file',
  columns: {
    ...STAMP,
    price: ['trade_price'],
    size: ['trade_volume'],
    condition: ['tr_scond', 'cond', 'sale_condition'],
    correction: ['tr_corr', 'corr', 'trade_correction_indicator'],
  },
  optional: ['date', 'symbol', 'suffix', 'condition', 'correction'],
}

interface TapeRow {
  readonly symbol: string
  readonly time: Time
  readonly line: number
  readonly message: Tape['message'] | undefined
}

export function openQuotes(file: string, reading: Reading): Promise<Recording[]> {
  return openTape(file, 'quotes', reading, (symbol) =>
    readTape(file, QUOTE_FILE, reading, (row) => quoteIn(row, symbol)),
  )
}

export function openTrades(file: string, reading: Reading): Promise<Recording[]> {
  return openTape(file, 'prints', reading, (symbol) =>
    readTape(file, TRADE_FILE, reading, (row) => printIn(row, symbol)),
  )
}

async function openTape(
  file: string,
  content: 'quotes' | 'prints',
  reading: Reading,
  read: (playedAs: string) => AsyncIterable<TapeRow[]>,
): Promise<Recording[]> {
  const spans = await spansIn(file, read(''), reading)
  return spans.map(({ written, symbol, start, end, rows }) => ({
    files: [file],
    holds: [content],
    symbol,
    start,
    end,
    rows,
    async *instructions() {
      for await (const batch of read(symbol)) {
        const tape: Tape[] = []
        for (const { symbol: of, time, line, message } of batch) {
          if (message && of === written) tape.push({ kind: 'tape', time, file, line, message })
        }
        yield tape
      }
    },
  }))
}

function readTape<C extends string>(
  file: string,
  format: TableFormat<C | StampColumn>,
  reading: Reading,
  messageIn: (row: Row<C | StampColumn>) => Tape['message'] | undefined,
): AsyncGenerator<TapeRow[]> {
  const latest = new Map<string, Time>()
  return readRows(file, format, reading, (row) => {
    const suffix = row.text('suffix').replace(/^NA$/, '')
    const symbol = (suffix ? `${row.text('symbol')}.${suffix}` : row.text('symbol')).toUpperCase()
    const time = row.time('time', 'new_york', 'date')
    if (time < (latest.get(symbol) ?? 0)) {
      row.fail(`time ${row.text('time')} is before an earlier row's; sort each symbol's rows by date and time`)
    }
    latest.set(symbol, time)
    return { symbol, time, line: row.line, message: messageIn(row) }
  })
}

function quoteIn(row: Row<QuoteColumn>, symbol: string): Tape['message'] {
  const [bid, bidQty] = sideIn(row, 'bid')
  const [offer, offerQty] = sideIn(row, 'ask')
  return { type: 'quote', symbol, venue: venueIn(row), bid, bidQty, offer, offerQty }
}

function sideIn(row: Row<QuoteColumn>, side: 'bid' | 'ask'): [Price, Shares] {
  const size = side === 'bid' ? 'bid_size' : 'ask_size'
  const isBlank = /^(NA)?$/.test(row.text(side)) && /^(NA|0)?$/.test(row.text(size))
  const price = isBlank ? NO_PRICE : row.dollars(side)
  if (price === NO_PRICE) return [NO_PRICE, 0]
  const lots = row.integer(size)
  return lots >= 0 ? [price, lots * ROUND_LOT] : row.fail(`${size} ${lots} is negative`)
}

function printIn(row: Row<TradeColumn>, symbol: string): Tape['message'] | undefined {
  const [price, qty] = [row.dollars('price'), row.integer('size')]
  const stands = row.text('correction') === '' || STANDING.includes(row.integer('correction'))
  if (!stands || price === NO_PRICE || qty === 0) return undefined
  const condition = row.text('condition').replace(/^NA$/, '')
  const [primary, eligible] = [OPENING_PRINT.test(condition), !SETS_NO_PRICE.test(condition)]
  return { type: 'print', symbol, venue: venueIn(row), price, qty, primary, eligible }
}

function venueIn(row: Row<StampColumn>): string {
  return row.text('exchange').toUpperCase() || row.fail('exchange is empty')
}
