import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { type Day, parseDay, SECOND, type Time, timeAt } from '../../../engine/index.js'
import { InputError } from '../../files/input-error.js'
import { asInputError, type Progress } from '../../files/read-bytes.js'
import type { Recording } from '../recording.js'
import { Conversion } from './conversion.js'
import { type Message, readMessages } from './messages.js'
import { survey } from './survey.js'

const BATCH_INSTRUCTIONS = 4096

export interface Label {
  readonly symbol: string
  readonly day: Day
}

/** LOBSTER names its files `AAPL_2012-06-21_34200000_57600000_message_10.csv`; the rows say neither. */
export function labelInName(file: string): Partial<Label> {
  const [, symbol, date = ''] = /^([a-z][a-z0-9.]*)_(\d{4}-\d\d-\d\d)(?!\d)/i.exec(basename(file)) ?? []
  return { symbol: symbol?.toUpperCase(), day: parseDay(date) }
}

/** Reads the whole file once, so that a fault in it is found before anything is sent. */
export async function openLobster(file: string, { symbol, day }: Label, onProgress?: Progress): Promise<Recording> {
  await checkFile(file)
  const { rows, first, older } = await survey(file, readMessages(file, onProgress))
  const timeOf = ({ nanoseconds }: Message): Time => {
    const microseconds = Math.floor(nanoseconds / 1000)
    return timeAt(day, 0, 0, Math.floor(microseconds / SECOND)) + (microseconds % SECOND)
  }
  async function* instructions(onReplayed?: Progress) {
    const conversion = new Conversion(older, timeOf)
    for await (const message of readMessages(file, onReplayed)) {
      conversion.take(message)
      while (conversion.instructions.length >= BATCH_INSTRUCTIONS) {
        yield conversion.instructions.splice(0, BATCH_INSTRUCTIONS)
      }
    }
    conversion.endRun()
    yield conversion.instructions
  }
  return { file, symbol, day, start: timeOf(first), rows, instructions }
}

async function checkFile(file: string): Promise<void> {
  const status = await stat(file).catch((error: unknown) => Promise.reject(asInputError(file, error)))
  if (!status.isFile() && !status.isDirectory()) {
    throw new InputError(file, 0, 'is a pipe or a device, but a replay reads its file twice; save it first')
  }
  if (/_orderbook_\d+\./i.test(basename(file))) {
    throw new InputError(file, 0, 'is a LOBSTER book file; name the message file that goes with it')
  }
}
