import t from 'tap'
import { openLedger } from '../../prisma/ledger/open-ledger.js'
import { scratchFile } from '../../prisma/sqlite/scratch-file.js'
import { accepted } from './accepted.js'
import { openTestVenue, submit } from './test-venue.js'

t.test("a clearing firm's records are the same from the ledger, from the journal's tail, or from both", async (t) => {
  const ledger = await openLedger(scratchFile())
  const { venue, journal } = await openTestVenue({ ledger })
  t.teardown(() => venue.close())
  const by = 'ann'
  const apply = (command) => venue.execute((turn) => accepted(turn.apply(command)))
  await apply({ type: 'add_member', by, mpid: 'FIRM' })
  await apply({ type: 'update_member', by, mpid: 'ABCD', clearingFirm: 'FIRM' })
  await submit(venue, 'buy', { qty: 200, clientOrderId: 'stored' })
  await submit(venue, 'sell')
  await venue.ledger()
  // The line of the journal that accepts this order does not name the firm.
  await submit(venue, 'buy', { clientOrderId: 'recent' })
  await submit(venue, 'sell', { qty: 200 })
  await apply({ type: 'bust', by, tradeId: 1, ground: 'mutual_consent' })
  t.ok(ledger.position < journal.position)

  const records = await venue.history.clearing('FIRM', 0, 100)
  t.strictSame(
    records.map(({ seq, action, trade, clientOrderId }) => [seq, action, trade.id, trade.status, clientOrderId]),
    [
      [1, 'new', 1, 'active', 'stored'],
      [2, 'new', 2, 'active', 'stored'],
      [3, 'new', 3, 'active', 'recent'],
      [4, 'cancel', 1, 'busted', 'stored'],
    ],
  )
  t.strictSame(await venue.history.clearing('FIRM', 0, 2), records.slice(0, 2))
  t.strictSame(await venue.history.clearing('FIRM', 2, 1), records.slice(2, 3))
  const stored = await (await venue.ledger()).clearingRecords({ recipient: 'FIRM', afterSeq: 0, limit: 100 })
  t.strictSame(stored, records)
})
