import iconv from 'iconv-lite'
import t from 'tap'
import { scratchFiles } from '../files/scratch-files.js'
import type { ImportKind } from './kinds.js'
import { type ImportReading, readImport } from './read-import.js'

const { write } = scratchFiles()

async function rowsOf(kind: ImportKind, content: string | Uint8Array, name?: string, reading?: ImportReading) {
  const { rows, faults } = await readImport(kind, write(content, name), reading)
  if (faults[0]) throw faults[0]
  return rows.map(({ fields }) => fields)
}

t.test("a directory in Nasdaq Trader's layout", async (t) => {
  const directory = [
    'ACT Symbol|Security Name|Exchange|CQS Symbol|ETF|Round Lot Size|Test Issue|NASDAQ Symbol',
    'ABC$D|"Abc" Corp, 6% Preferred |N|ABCpD|N|10|N|ABC-D',
    `NA|${'Long '.repeat(200)}|P|NA|Y|100|Y|NA`,
    'File Creation Time: 0102201821:31||||||',
  ]
  const [preferred, fund, more] = await rowsOf('symbols', directory.join('\r\n'))
  t.strictSame(preferred, { symbol: 'ABC$D', name: '"Abc" Corp, 6% Preferred', etp: false, round_lot: 10 })
  t.match(fund, { symbol: 'NA', name: /^Long .*…$/, etp: true })
  t.equal(more, undefined)
})

t.test('symbols read the same however they were saved', async (t) => {
  const expected = [
    { symbol: 'SG', name: 'Société Générale', listed: true, previous_close: '1234.50' },
    { symbol: 'B.B', listed: false },
  ]
  const saved = [
    'symbol,name,listed,previous_close\nSG,Société Générale,true,1234.5\nB.B,,false,\n',
    iconv.encode(
      'Symbol list\r\n\r\nClose;LISTED;Company;Ticker\r\n1.234,50;Y;Société Générale;sg\r\n;;;\r\nn/a;0;;b.b',
      'windows-1252',
    ),
    iconv.encode(
      'sep=\t\nSymbol\tName\tListed\tPrev Close ($)\nSG\tSociété Générale\tyes\t$1,234.50\nB.B\t\tno\t',
      'utf-16le',
      { addBOM: true },
    ),
  ]
  for (const content of saved) t.strictSame(await rowsOf('symbols', content), expected)
})

t.test('every row that cannot be used is named', async (t) => {
  const rows = [
    'symbol,tier,previous_close',
    'A,1,1',
    'B C,1,1',
    'D,3,1',
    'E,1,abc',
    'a,1,1',
    'F,1',
    'G,1,-1',
    ',1,1',
    'H,2,2',
  ]
  const { faults } = await readImport('symbols', write(rows.join('\n')))
  t.strictSame(
    faults.map(({ line }) => line),
    [3, 4, 5, 6, 7, 8, 9],
  )
  t.match(
    faults.map(({ detail }) => detail),
    [/^symbol/, /^tier/, /"abc"/, /on line 2 too/, /2 columns/, /above 0/, /no value/],
  )
})

t.test("a spreadsheet's totals are not a symbol", async (t) => {
  await t.rejects(rowsOf('symbols', 'symbol,close\nA,1\nTotal,1'), { line: 3, detail: /row of totals/ })
})

t.test('members and fees', async (t) => {
  t.strictSame(await rowsOf('members', 'MPID,Clearing Firm,Brokers,QIP\nabcd,CLRA,"B, C",x\n'), [
    { mpid: 'ABCD', clearing_firm: 'CLRA', qip_market_maker: true, brokers: ['B', 'C'] },
  ])
  t.strictSame(
    await rowsOf('fees', 'Kind;Amount;From;To\nAdded;(0,0025);01.07.2013;\nOrder entry port;1.500;1.8.2013;31.8.2013'),
    [
      { kind: 'added', amount: '-0.0025', from: '2013-07-01' },
      { kind: 'order_entry_port', amount: '1500.00', from: '2013-08-01', until: '2013-08-31' },
    ],
  )
  await t.rejects(rowsOf('fees', 'kind,amount\nremoved,0.0031'), {
    line: 2,
    detail: /^the fee .* at most \$0.0030 a share$/,
  })
})

t.test("closes are rounded to cents, and their index is in the file's name, a column or a flag", async (t) => {
  const closes = 'Date,Adj Close,Close\n1/2/2018,1,2695.810059\n1/15/2018,null,null\n'
  const close = { date: '2018-01-02', value: '2695.81' }
  t.strictSame(await rowsOf('index', closes, '^GSPC.csv'), [{ index: 'sp500', ...close }])
  t.strictSame(await rowsOf('index', closes, 'dji (1).csv'), [{ index: 'djia', ...close }])
  t.strictSame(await rowsOf('index', closes, 'spx.csv', { index: 'djia' }), [{ index: 'djia', ...close }])
  t.strictSame(await rowsOf('index', 'observation_date,SP500\n2018-01-02,2695.81'), [{ index: 'sp500', ...close }])
  t.strictSame(await rowsOf('index', 'index,date,value\nDJIA,2018-01-02,2695.81'), [{ index: 'djia', ...close }])
  await t.rejects(rowsOf('index', closes, 'download.csv'), { detail: /give --index sp500 or --index djia/ })
})
