import t from 'tap'
import { formatDay } from '../../engine/index.js'
import { readTable, type Spelling } from './read-table.js'
import { scratchFiles } from './scratch-files.js'
import type { TableFormat } from './table-layout.js'

const { write } = scratchFiles()

const PRICES: TableFormat<'symbol' | 'price' | 'qty'> = {
  name: 'a price list',
  columns: { symbol: ['ticker'], price: [], qty: ['shares'] },
  isData: (cells) => cells.length === 3 && cells.slice(1).every((cell) => /^\d/.test(cell)),
}

async function read(text: string, spelling?: Spelling) {
  const rows: [string, string, number][] = []
  for await (const batch of readTable(write(text), PRICES, spelling)) {
    for (const row of batch) rows.push([row.text('symbol'), row.decimal('price'), row.integer('qty')])
  }
  return rows
}

t.test('a table reads the same however it is laid out', async (t) => {
  const layouts = {
    plain: 'symbol,price,qty\nA,20.5,100\nB,1234.25,2000\n',
    'no header': 'A,20.5,100\nB,1234.25,2000\n',
    'other names, case and order': 'Shares,TICKER,note,Price ($)\n100,A,x,20.5\n2000,B,,1234.25\n',
    'semicolons and decimal commas': 'symbol;price;qty\nA;20,5;100\nB;1.234,25;2.000\n',
    'semicolons and decimal points': 'A;20.5;100\nB;1,234.25;2,000\n',
    tabs: 'A\t20,5\t100\nB\t1 234,25\t2 000\n',
    bars: 'symbol|price|qty\nA|20.5|100\nB|1234.25|2000\n',
    'aligned with spaces': 'A     20.5   100\nB  1234.25  2000\n',
    'quotes and padding': '"symbol", "price", "qty"\n "A" , 20.5 ,100.0\nB,"1,234.25","2,000"\n',
    'a title above the header': 'Prices, as of today\n"draft\n\nsymbol;price;qty\nA;20,5;100\nB;1234,25;2000\n',
    'a title and no header': 'Prices of 2013-06-03,,\nA,20.5,100\nB,1234.25,2000\n',
    'empty rows and columns': '\n,,,\nsymbol,price,qty,\n\nA,20.5,100,\n,,,\n  \nB,1234.25,2000\n\n',
    'exponents with all their digits': 'A,2.050e+01,1.000e+02\nB,1.23425E3,2.000e+03\n',
    'a title that names a column': 'Symbol list\nsymbol,price,qty\nA,$20.5,100\nB,"$1,234.25",2000\n',
    'an unread last column left off': 'symbol,price,qty,note\nA,20.5,100\nB,1234.25,2000,x\n',
    'a last column without a name': 'symbol,price,qty,\nA,20.5,100,0\nB,1234.25,2000,1\n',
    'a repeated header': 'symbol,price,qty\nA,20.5,100\nsymbol,price,qty\nB,1234.25,2000\n',
  }
  const rows = [
    ['A', '20.5', 100],
    ['B', '1234.25', 2000],
  ]
  for (const [name, text] of Object.entries(layouts)) t.strictSame(await read(text), rows, name)
})

t.test('an optional column may be left out', async (t) => {
  const rows = readTable(write('symbol,price\nA,1\n'), { ...PRICES, optional: ['qty'] })
  const [row] = (await rows.next()).value
  t.same([row.text('symbol'), row.text('qty')], ['A', ''])
  await rows.return(undefined)
})

t.test('a doubtful table is refused, with its line', async (t) => {
  const faults: [text: string, line: number, detail: RegExp][] = [
    ['', 0, /is empty/],
    ['Dear reader\n', 1, /not a row or the header of a price list/],
    ['Title\nsymbol,price\nA,1\n', 2, /no column for qty/],
    ['symbol,ticker,price,qty\n', 1, /columns 1 and 2 could both be symbol/],
    ['name,volume,cost\nA,100,20\n', 1, /not a row or the header/],
    ['A,20.5,\nB,1,2\n', 1, /not a row or the header/],
    ['A,1,2\n\nB,1\n', 3, /has 2 columns, but line 1 has 3/],
    ['A,1,2\nThe end\n', 2, /"The end" is one column/],
    ['A,1,2\nB,20,5,100\n', 2, /has 4 columns/],
    ['A,1,2\n"B\nC",1,2\nD,x,2\n', 4, /price "x" is not a number/],
    ['A,1,2\nB,1,2\n"C,1,2\nD,1,2\n', 3, /nothing closes it/],
    ['symbol,price,qty,\nA,1,2,\nB,20,5,100\n', 3, /has 4 columns/],
    ['A,1,2\nB,,2\n', 2, /price is empty/],
    ['A,1,2.5\n', 1, /not a whole number/],
    ['A,1,1.6E+07\n', 1, /exponent/],
    ['A,1,99999999999999999\n', 1, /too large/],
    ['A;1.234;2\n', 1, /could be 1234 or 1.234/],
    ['A\t1,234\t2\n', 1, /could be 1234 or 1.234/],
  ]
  for (const [text, line, detail] of faults) t.match(await read(text).catch((error) => error), { line, detail }, text)
})

t.test('a later row or a flag settles a doubtful number', async (t) => {
  t.same((await read('A\t1,234\t1\nB\t2,5\t1\n'))[0], ['A', '1.234', 1])
  t.same((await read('A;1.234;1\nB;2,5;1\n'))[0], ['A', '1234', 1])
  t.same(await read('A;1.234;1\n', { decimal: 'point' }), [['A', '1.234', 1]])
  await t.rejects(read('A;1.234;1\n'), { detail: /--decimal point or --decimal comma/ })
})

async function days(dates: readonly string[], spelling?: Spelling): Promise<string[]> {
  const found: string[] = []
  const file = write(['date;value', ...dates.map((date) => `${date};1`)].join('\n'))
  for await (const rows of readTable(file, { name: 'a diary', columns: { date: [], value: [] } }, spelling)) {
    for (const row of rows) found.push(formatDay(row.day('date')))
  }
  return found
}

t.test('a date reads the same however it is spelled', async (t) => {
  const numeric = ['2018-02-01', '2018/2/1', '20180201', '1.2.2018', '43132', '2018-02-01T00:00:00-05:00']
  const named = ['Feb 1, 2018', '01-Feb-18', '01FEB2018', 'Thursday, February 1st, 2018', '1 February 2018 0:00']
  for (const text of [...numeric, ...named]) t.same(await days([text]), ['2018-02-01'], text)
})

t.test('a later row or a flag settles a doubtful date', async (t) => {
  const doubtful = Array.from({ length: 9000 }, () => '2/1/2018')
  t.equal((await days([...doubtful, '2/13/2018']))[0], '2018-02-01')
  t.same(await days(['2/1/2018', '13/1/2018']), ['2018-01-02', '2018-01-13'])
  t.same(await days(['2/1/2018'], { dateOrder: 'dmy' }), ['2018-01-02'])
  await t.rejects(days(['2/1/2018']), { line: 2, detail: /2018-02-01 or 2018-01-02.*--date-order/ })
  await t.rejects(days(['2/13/2018', '14/2/2018']), { line: 3, detail: /with the month first/ })
  await t.rejects(days(['2018-02-30']), { detail: /not a date that exists/ })
  await t.rejects(days(['1/13/55']), { detail: /1955 or 2055/ })
})
