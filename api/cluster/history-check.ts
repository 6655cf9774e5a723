import { crc32 } from 'node:zlib'
import type { HistoryCheck } from '../../prisma/ledger/open-ledger.js'
import type { LastBatch } from '../../prisma/ledger/reads.js'
import type { StreamJournal } from '../../prisma/nats/stream-journal.js'

/** NATS may have lost its last batches, and had others written in their place, while the ledger that holds them was away. */
export function historyCheck(journal: StreamJournal): HistoryCheck {
  /** It stays refused, even if the journal comes to have a batch with the same numbers. */
  let refused: LastBatch | undefined
  return async (last) => {
    const wasRefused = refused?.position === last.position && refused.lastSeq === last.lastSeq
    if (!wasRefused && (await hasBatch(journal, last))) return
    refused = last
    throw new Error(
      `its batch ${last.position} is not the journal's, so NATS has lost acknowledged batches; keep a copy of the database, empty it, and restart the nodes`,
    )
  }
}

async function hasBatch(journal: StreamJournal, { position, lastSeq, checksum }: LastBatch): Promise<boolean> {
  if (position === 0) return true
  // Twice, since the first may join an earlier reading.
  for (let readings = 0; readings < 2 && journal.position < position; readings++) await journal.readOn()
  if (journal.position < position) return false
  for await (const batch of journal.read(position - 1, position))
    return batch.lastSeq === lastSeq && crc32(batch.body) === checksum
  return false
}
