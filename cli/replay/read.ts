import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { type Day, parseDay } from '../../engine/index.js'
import type { Spelling } from '../../sim/files/read-table.js'
import { openRecordings } from '../../sim/replay/open-recordings.js'
import type { Recording } from '../../sim/replay/recording.js'
import { UsageError } from '../usage-error.js'
import type { ProgressBar } from './progress.js'

export interface RecordingOptions extends Spelling {
  readonly symbol?: string
  readonly date?: string
}

/** Reads every file through, showing how far that is. */
export async function readRecordings(
  files: readonly string[],
  options: RecordingOptions,
  bar: ProgressBar,
): Promise<Recording[]> {
  let isFirstReading = true
  try {
    return await openRecordings(files, {
      symbol: options.symbol?.toUpperCase(),
      day: options.date === undefined ? undefined : dateOption('--date', options.date),
      dateOrder: options.dateOrder,
      decimal: options.decimal,
      onNotice: (notice) => bar.tell(notice),
      onProgress(file, bytes) {
        if (isFirstReading) bar.show(() => [bytes / statSync(file).size, `reading ${basename(file)}`])
      },
    })
  } finally {
    isFirstReading = false
    bar.clear()
  }
}

export function dateOption(flag: string, text: string): Day {
  const day = parseDay(text)
  if (day === undefined) throw new UsageError(`${flag} ${text} is not a date; write it as YYYY-MM-DD`)
  return day
}
