import { isDeepStrictEqual } from 'node:util'
import type { Command, Event, Time } from '../../engine/index.js'
import type { Batch } from '../../prisma/journal/journal.js'
import { RecordReader, RecordWriter, receiptIn } from '../../prisma/journal/record-codec.js'
import { messageOf, StorageError } from '../../prisma/journal/storage-error.js'
import type { AppliedCommand } from './venue.js'
import type { VenueState } from './venue-state.js'

export interface ReplayOptions {
  /** How many records, from the batch's first, are taken by their events alone, which leaves the book behind. */
  readonly absorbFirst?: number
  /** Called after each replayed command, while the engine's views still show its result. */
  readonly applied?: (command: AppliedCommand) => void
}

export interface Replayed {
  /** How many records were taken: all of the batch's, or those before the difference. */
  readonly records: number
  /** How this release decides otherwise than the next record says. The state is then of no more use. */
  readonly difference: string | undefined
}

interface Recorded {
  readonly time: Time
  readonly command: Command
}

const scratch = new RecordWriter()

/** Applies a batch's commands again, and checks each against its recorded events. */
export function replayBatch(state: VenueState, batch: Batch, options: ReplayOptions = {}): Replayed {
  const { absorbFirst = 0, applied } = options
  const reader = new RecordReader(batch.body)
  let records = 0
  for (let record = reader.next(); record !== undefined; record = reader.next(), records++) {
    if (typeof record === 'string') {
      state.receipts.keep(receiptIn(record), record)
    } else if (records < absorbFirst) {
      absorb(state, record.time, reader.events(record.time), batch.position)
    } else {
      const done = replay(state, record)
      const how =
        typeof done === 'string' ? done : !agrees(reader, batch, record, done.events) && 'now has other events'
      if (how) return { records, difference: `the ${record.command.type} command in batch ${batch.position} ${how}` }
      if (typeof done !== 'string') applied?.(done)
    }
  }
  return { records, difference: undefined }
}

/** What the command does now, or why it does nothing. */
function replay(state: VenueState, { time, command }: Recorded): AppliedCommand | string {
  try {
    const outcome = state.engine.apply(command, time)
    if (!outcome.ok) return `is now refused (${outcome.rejection.detail})`
    const done = { time: state.engine.now, events: outcome.events, changes: state.engine.views.changes() }
    state.follow(done.events, done.changes)
    return done
  } catch (error) {
    return `now fails (${messageOf(error)})`
  }
}

/** Equal bytes settle it without decoding. The order of the fields in JSON can make equal events into unequal bytes. */
function agrees(reader: RecordReader, { body }: Batch, { time, command }: Recorded, events: readonly Event[]): boolean {
  scratch.length = 0
  scratch.command(time, command, events)
  if (scratch.equals(body, reader.start, reader.end)) return true
  const again = new RecordReader(scratch.take())
  again.next()
  return isDeepStrictEqual(again.events(time), reader.events(time))
}

function absorb(state: VenueState, time: Time, events: readonly Event[], position: number): void {
  try {
    state.engine.absorb(events, time)
  } catch (error) {
    throw new StorageError(
      `This release cannot take the events of batch ${position} (${messageOf(error)}); run the release that wrote them`,
    )
  }
  state.follow(events, [])
}
