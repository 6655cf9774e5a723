import { isDeepStrictEqual } from 'node:util'
import type { Command, Event, Time } from '../../engine/index.js'
import type { Batch } from '../../prisma/journal/journal.js'
import { decodeRecord, encodeRecord, splitLines } from '../../prisma/journal/record-codec.js'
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

interface CommandRecord {
  readonly time: Time
  readonly command: Command
  readonly events: readonly Event[]
}

/** Applies a batch's commands again, and checks each against its recorded events. */
export function replayBatch(state: VenueState, batch: Batch, options: ReplayOptions = {}): Replayed {
  const { absorbFirst = 0, applied } = options
  let records = 0
  for (const line of splitLines(batch.body)) {
    const record = decodeRecord(line)
    if ('receipt' in record) {
      state.receipts.keep(record.receipt, line)
    } else if (records < absorbFirst) {
      absorb(state, record, batch.position)
    } else {
      const how = replay(state, record, line, applied)
      if (how) return { records, difference: `the ${record.command.type} command in batch ${batch.position} ${how}` }
    }
    records++
  }
  return { records, difference: undefined }
}

/** Says how the outcome differs from the record, if it does. */
function replay(state: VenueState, record: CommandRecord, line: string, applied: ReplayOptions['applied']) {
  const { time, command } = record
  let done: AppliedCommand
  try {
    const outcome = state.engine.apply(command, time)
    if (!outcome.ok) return `is now refused (${outcome.rejection.detail})`
    const replayed = encodeRecord({ time, command, events: outcome.events })
    // Only the order of an event's fields can make equal records into unequal lines.
    if (replayed !== line && !isDeepStrictEqual(decodeRecord(replayed), record)) return 'now has other events'
    done = { time: state.engine.now, events: outcome.events, changes: state.engine.views.changes() }
    state.follow(done.events, done.changes)
  } catch (error) {
    return `now fails (${messageOf(error)})`
  }
  applied?.(done)
  return undefined
}

function absorb(state: VenueState, { time, events }: CommandRecord, position: number): void {
  try {
    state.engine.absorb(events, time)
  } catch (error) {
    throw new StorageError(
      `This release cannot take the events of batch ${position} (${messageOf(error)}); run the release that wrote them`,
    )
  }
  state.follow(events, [])
}
