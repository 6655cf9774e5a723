import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { formatTime } from '../../../engine/index.js'
import { scratchFiles } from '../../files/scratch-files.js'
import { parseScenarios, readScenarios } from './read-scenarios.js'

function read(text: string) {
  const [scenario] = parseScenarios(`scenario A story\n${text}`, 'story')
  if (!scenario) throw new Error('no scenario was read')
  return scenario
}

const actions = (text: string) => read(text).steps.map(({ action }) => action)

t.test('an order becomes the body of a request', async (t) => {
  const text = 'ORDER a-1 abc Sell_Short 100 xyz @ 20.10 GTD post_only expire_at=9:45:00.25 account=007 # why\n'
  t.strictSame(actions(`${text}order b abc buy 1.5 XYZ market modifiers=iso,made_up not_held account="a # b"`), [
    {
      verb: 'order',
      member: 'ABC',
      body: {
        client_order_id: 'a-1',
        side: 'sell_short',
        qty: 100,
        symbol: 'XYZ',
        limit_price: '20.10',
        time_in_force: 'gtd',
        modifiers: ['post_only'],
        expire_at: '2013-06-03T13:45:00.250000Z',
        account: '007',
      },
    },
    {
      verb: 'order',
      member: 'ABC',
      body: {
        client_order_id: 'b',
        side: 'buy',
        qty: 1.5,
        symbol: 'XYZ',
        type: 'market',
        modifiers: ['iso', 'made_up', 'not_held'],
        account: 'a # b',
      },
    },
  ])
})

t.test('times are in New York, and follow the clock', async (t) => {
  t.equal(formatTime(read('start 09:00').start), '2013-06-03T13:00:00.000000Z')
  t.equal(formatTime(read('start 2013-01-15').start), '2013-01-15T15:00:00.000000Z')
  const moves = actions('at 10:00:00.5\nwait 1.5s\nwait 1h30m\nat 2013-12-02 09:30\nat 08:00\nwait 250 us\nat 16:00:00')
  t.strictSame(
    moves.map((action) => action.verb === 'clock' && formatTime(action.to)),
    [
      '2013-06-03T14:00:00.500000Z',
      '2013-06-03T14:00:02.000000Z',
      '2013-06-03T15:30:02.000000Z',
      '2013-12-02T14:30:00.000000Z',
      '2013-12-02T13:00:00.000000Z',
      '2013-12-02T14:30:00.000250Z',
      '2013-12-02T21:00:00.000000Z',
    ],
  )
})

t.test('any name stands for an MPID of its own', async (t) => {
  const { steps } = read('member maker\nmember MAKER\nmember maker2 brokers=b,maker\nmember MAKE\nmember 7')
  t.strictSame(
    steps.map(({ newMembers }) => newMembers),
    [['MAKE'], [], ['ZZZA', 'B'], ['ZZZB'], ['ZZZC']],
  )
  t.match(steps[2]?.action, { body: { brokers: ['B', 'MAKE'] } })
})

t.test('outcomes have one spelling', async (t) => {
  const [step] = read(
    'wait 1s\n\ttrade 0100 @20 sell=S buy=b\n\n  # why\n  Cancelled b 5 IOC\n route b 1 @.5 arca',
  ).steps
  t.strictSame(step?.outcomes, ['trade 100 @20.00 buy=b sell=S', 'canceled b 5 ioc', 'route b 1 @0.50 ARCA'])
})

t.test('a line that cannot be read is named', async (t) => {
  const faults: [text: string, detail: RegExp][] = [
    ['odrer a A buy 100 XYZ @20', /"odrer" is not a step/],
    ['constructor', /is not a step/],
    ['order a A buy lots XYZ @20', /"lots" is not a quantity; write: order ID/],
    ['order a A purchase 100 XYZ @20', /"purchase" is not a side/],
    ['order a A buy 100 @20', /"@20" is not a symbol/],
    ['order a A buy 100 XYZ 20.00', /needs an @/],
    ['order a A buy 100 XYZ @20,00', /is not a price/],
    ['order a A buy 100 XYZ @20 ioc fok', /time_in_force is given twice/],
    ['order a A buy 100 XYZ @20 account="a b', /do not pair up/],
    ['order a A buy 100 XYZ @20 gtd expire_at=25:00:00', /is not a time/],
    ['cancel a b', /"b" does not belong here/],
    ['quote XYZ ARCA 20.00x100', /PRICExQTY is missing/],
    ['quote XYZ ARCA 20.00 20.01', /is not PRICExQTY/],
    ['wait 5', /is not a duration/],
    ['wait 0.0001ms', /finer than a microsecond/],
    ['at 2013-02-30 10:00', /is not a time/],
    ['at 2013-03-10 02:30', /is not a time in New York/],
    ['start 1990-01-02 10:00', /calendar runs from 1998-01-01/],
    ['wait 1s\nstart 10:00', /must be the first step/],
    ['rule luld from=4/8/2013', /is not a date/],
    ['term post_only maybe', /is not a switch/],
    ['bust 0', /counted from 1/],
    ['check order a', /field=value is missing/],
    ['check order a filed_qty=null', /filed_qty is not a field of the order/],
    ['check trade 1 buy.feee=null', /is not a field of the trade/],
    ['check weather', /is not a thing to check/],
    ['check book XYZ bids 20.00x100', /the word asks is missing/],
    ['trade 100 @20 buy=a sell=b', /indent it/],
    ['wait 1s\n  cancel a', /only outcomes are indented/],
    ['wait 1s\n  traded 100', /is not an outcome/],
    ['wait 1s\n  trade 100 @20 buy=a', /sell=ID is missing/],
    ['  rejected halted', /belongs under the step/],
    ['check market halted=false\n  rejected halted', /belongs under the step/],
  ]
  for (const [text, detail] of faults) {
    t.throws(() => read(text), { file: 'story', line: 1 + text.split('\n').length, detail }, text)
  }
  t.throws(() => parseScenarios('symbol XYZ', 'story'), { line: 1, detail: /must begin with/ })
  t.throws(() => parseScenarios('# only this', 'story'), { detail: /has no scenario/ })
})

t.test('a folder is its .scenario files, in order of name', async (t) => {
  const { folder, write } = scratchFiles()
  await t.rejects(readScenarios([folder]), { detail: /no .scenario files/ })
  mkdirSync(join(folder, 'more'))
  write('scenario Third', 'more/c.scenario')
  write(Buffer.from('\uFEFFscenario First\r\nscenario Second # of two\r\n', 'utf16le'), 'a.scenario')
  write('not a scenario', 'README.md')
  t.strictSame(
    (await readScenarios([folder])).map(({ title }) => title),
    ['First', 'Second', 'Third'],
  )
})
