import t from 'tap'
import { changed, checkWhole, decimal, names } from './typed.js'

t.test('only commas that group thousands are dropped, so a decimal comma never becomes another amount', async (t) => {
  t.same([' $1,250,000.50 ', '12,50', '0,003', '1,2345'].map(decimal), ['1250000.50', '12,50', '0,003', '1,2345'])
  t.same(
    ['', '10,000', '1.5', '-1', '1e3'].map((text) => checkWhole(text) === null),
    [true, true, false, false, false],
  )
})

t.test('names are parted by commas or spaces, and given once', async (t) => {
  t.same(names(' brk.b, xyz\nXYZ '), ['BRK.B', 'XYZ'])
})

t.test('a change holds only what differs', async (t) => {
  t.same(changed({ name: 'B', brokers: ['X'], limit: null }, { name: 'B', brokers: ['X'], limit: 5 }), { limit: null })
  t.throws(() => changed({ name: 'A' }, { name: 'A' }), /Nothing has been changed/)
})
