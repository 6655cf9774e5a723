import { join } from 'node:path'
import t from 'tap'
import { Keeper } from '../../prisma/ledger/keeper.js'
import { openLedgerInThread, openThrough } from '../../prisma/ledger/open-ledger.js'
import { threeOrders } from '../../prisma/ledger/recorded-venue.js'
import { JournalWriter } from '../../prisma/nats/journal-writer.js'
import { StreamJournal } from '../../prisma/nats/stream-journal.js'
import { MemoryStream } from '../../prisma/nats/test-stream.js'
import { historyCheck } from './history-check.js'

const [first, second, third] = threeOrders()
const LOST = { name: 'LedgerError', message: /its batch 2 is not the journal's/ }

/** A ledger with the first two batches, as a node finds it that has yet to hear of the journal's `batches`. */
async function meet(t, batches) {
  const file = join(t.testdir(), 'ledger.sqlite')
  const earlier = await openLedgerInThread(file)
  await earlier.apply([first, second])
  await earlier.close()
  const stream = new MemoryStream()
  const journal = await StreamJournal.open(stream)
  const writer = await JournalWriter.fence(await StreamJournal.open(stream), { name: 'test' })
  for (const batch of batches) await writer.append(batch)
  return { writer, ledger: await openThrough(new Keeper({ file }), 'test', historyCheck(journal)) }
}

t.test("a ledger that ends with one of the journal's batches is used", async (t) => {
  const { ledger } = await meet(t, [first, second, third])
  await ledger.apply([third])
  t.same([ledger.position, (await ledger.reads.runs({ limit: 9 })).length], [3, 1])
  await ledger.close()
})

t.test('one whose last batch has been written over is neither read nor written', async (t) => {
  const { ledger } = await meet(t, [first, { ...second, lastSeq: second.lastSeq - 1 }, third])
  await t.rejects(ledger.reads.runs({ limit: 9 }), LOST)
  await t.rejects(ledger.apply([third]), LOST)
  await ledger.close()
})

t.test('nor is one whose last batch has the numbers of another', async (t) => {
  const { ledger } = await meet(t, [first, { ...third, position: second.position, lastSeq: second.lastSeq }])
  await t.rejects(ledger.reads.runs({ limit: 9 }), LOST)
  await ledger.close()
})

t.test('nor is one that was ahead of the journal, once the journal has passed it', async (t) => {
  const { ledger, writer } = await meet(t, [first])
  await t.rejects(ledger.apply([]), LOST)
  await writer.append(second)
  await t.rejects(ledger.reads.runs({ limit: 9 }), LOST)
  await ledger.close()
})
