import { decoding, seqAfter } from '../../api/sequencer/recovery.js'
import type { Batch } from '../../prisma/journal/journal.js'
import type { JournalReader } from '../../prisma/journal/journal-reader.js'
import { decodeEvents } from '../../prisma/journal/record-codec.js'
import { DamageError } from '../../prisma/journal/storage-error.js'
import type { Report } from './report.js'

/** More would tell the operator nothing new. */
const MAX_DAMAGES = 10

export interface Scanned {
  /** The batches that hold a `restart`. */
  readonly restarts: readonly number[]
  readonly isWhole: boolean
}

/** Reads every batch that has not been deleted: its checksum, its place, and that its events follow the last. */
export async function scanJournal(journal: JournalReader, report: Report): Promise<Scanned> {
  const archives = await journal.archives()
  const restarts: number[] = []
  let after = report.deletedThrough
  let seq: number | undefined = archives.find(({ last }) => last === after)?.lastSeq ?? 0
  let damages = 0
  while (after < journal.position && damages < MAX_DAMAGES) {
    try {
      for await (const batch of journal.read(after)) {
        if (hasRestart(batch, seq, report)) restarts.push(batch.position)
        seq = batch.lastSeq
        report.lastSeq = seq
        after = batch.position
      }
    } catch (error) {
      if (!(error instanceof DamageError)) throw error
      report.fail('journal', error.position, error.message)
      damages++
      const position = error.position ?? after + 1
      after = archives.find(({ first, last }) => first <= position && position <= last)?.last ?? position
      seq = undefined
    }
  }
  if (after < journal.position) report.notes.push(`the journal was not searched for more damage after batch ${after}`)
  return { restarts, isWhole: damages === 0 }
}

/** Checks one batch's events against the `seq` before them, if that is known. */
function hasRestart(batch: Batch, seqBefore: number | undefined, report: Report): boolean {
  let seq = seqBefore
  let found = false
  for (const { events } of decoding(batch, () => decodeEvents(batch.body))) {
    report.commands++
    const [first] = events
    if (!first) continue
    seq = seqAfter(seq ?? first.seq - 1, events, batch.position)
    found ||= events.some(({ type }) => type === 'restart')
  }
  if (seq === undefined || seq === batch.lastSeq) return found
  throw new DamageError('The journal', batch.position, `it should end with event ${batch.lastSeq}, not ${seq}`)
}
