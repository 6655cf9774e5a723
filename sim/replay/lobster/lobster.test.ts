import t from 'tap'
import { dayFromDate, formatTime } from '../../../engine/index.js'
import { scratchFiles } from '../../files/scratch-files.js'
import { instructionsOf, spelled } from '../test-replay.js'
import { labelInName, openLobster } from './lobster.js'
import { MADE_UP_DAY, MADE_UP_PAIR } from './made-up-day.js'

const { write } = scratchFiles()
const LABEL = { symbol: 'XYZ', day: dayFromDate(2012, 6, 21) }

const convert = async (text: string) => instructionsOf(await openLobster(write(text), LABEL))

t.test('rows become the orders that would have caused them', async (t) => {
  const instructions = await convert(MADE_UP_DAY)
  t.strictSame(instructions.map(spelled), [
    'add 5 sell 40 @20.01',
    'add 15 sell 50 @20.01',
    'add 20 sell 100 @20.01',
    'add 30 sell 300 @20.02',
    'reduce 5 to 30',
    'reduce 20 to 60',
    'take line-6 buy 240 @20.02',
    'cancel 5',
    'cancel 15',
    'cancel 20',
    'take line-11 buy 100 @20.02',
    'cancel 30',
    'add 40 buy 100 @19.99',
    'add 41 buy 80 @19.99',
    'add 42 buy 100 @19.99',
    'take line-17 sell 80 @19.99',
    'cancel 41',
    'reduce 40 to 70',
    'cancel 40',
    'take line-20 sell 25 @19.99',
  ])
  t.equal(formatTime(instructions[0]?.time ?? 0), '2012-06-21T13:30:00.100000Z')
})

t.test('an order without an add is sent before its own first row, when no higher add comes sooner', async (t) => {
  const rows = ['1,4,9,10,100000,1', '1,4,8,10,100000,1', '1,4,7,5,100100,-1', '2,3,7,5,100100,-1']
  t.strictSame((await convert(rows.join('\n'))).map(spelled), [
    'add 8 buy 10 @10.00',
    'add 9 buy 10 @10.00',
    'take line-1 sell 20 @10.00',
    'cancel 9',
    'cancel 8',
    'add 7 sell 10 @10.01',
    'take line-3 buy 5 @10.01',
    'cancel 7',
  ])
})

t.test('a header, a seventh column and decimal commas change nothing', async (t) => {
  const orders = async (text: string) => (await convert(text)).map(({ line, file, ...rest }) => rest)
  const plain = await orders('34200.25,1,20,100,200100,-1')
  t.strictSame(await orders('Direction;Time;Type;Order ID;Size;Price\r\n-1;34200,25;1;20;100;200100'), plain)
  t.strictSame(await orders('34200.25,1,20,100,200100,-1,null'), plain)
})

t.test('a file that is not sound is refused before anything is played', async (t) => {
  const first = '34200.1,1,20,100,200100,-1\n'
  const faults: [second: string, detail: RegExp][] = [
    ['34200.0,1,21,100,200100,-1', /before the row above/],
    ['90000,1,21,100,200100,-1', /not seconds after midnight/],
    ['34200.2,8,21,100,200100,-1', /not one of LOBSTER's/],
    ['34200.2,1,21,0,200100,-1', /size 0/],
    ['34200.2,1,21,100,20.01,-1', /looks like dollars/],
    ['34200.2,1,21,100,20.00,-1', /looks like dollars/],
    ['34200.2,1,21,100,-5,-1', /out of range/],
    ['34200.2,1,21,100,200100,0', /neither 1/],
    ['34200.2,1,20,100,200100,-1', /already been seen/],
    ['34200.2,1,21,100,2001', /has 5 columns/],
  ]
  for (const [second, detail] of faults) await t.rejects(openLobster(write(first + second), LABEL), { line: 2, detail })
  await t.rejects(convert(`n/a,1,19,100,200100,-1\n${first}`), { line: 1, detail: /time "n\/a" is not a number/ })
  await t.rejects(convert('5859400,200,5853300,18'), { line: 1, detail: /of a LOBSTER message file/ })
  await t.rejects(convert('time,type,id,size,price,direction\n'), { detail: /no rows/ })
})

t.test("the symbol and the date are in the file's name", async (t) => {
  t.strictSame(labelInName('a_b/brk.b_2012-06-21_34200000_57600000_message_1.csv'), { ...LABEL, symbol: 'BRK.B' })
  t.strictSame(labelInName('messages.csv'), { symbol: undefined, day: undefined })
})

t.test('a book file seeds a price as it comes into view, and clears it as it goes', async (t) => {
  const [messages, books] = [write(MADE_UP_PAIR.messages), write(MADE_UP_PAIR.books)]
  t.strictSame((await instructionsOf(await openLobster(messages, LABEL, books))).map(spelled), [
    'add buy-19990000-1 buy 100 @19.99',
    'add 5-1 sell 100 @20.01',
    'add 21 buy 50 @20.00',
    'cancel buy-19990000-1',
    'look',
    'add 7-3 buy 30 @19.99',
    'add buy-19990000-3 buy 70 @19.99',
    'cancel 21',
    'look',
    'take line-4 sell 30 @19.99',
    'look',
    'add 6-5 sell 40 @20.02',
    'add sell-20020000-5 sell 160 @20.02',
    'take line-5 buy 140 @20.02',
    'cancel 5-1',
    'look',
  ])
})
