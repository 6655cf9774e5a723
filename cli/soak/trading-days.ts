import { deepStrictEqual } from 'node:assert/strict'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { formatTime, HOUR, MINUTE, type Time } from '../../engine/index.js'
import { Dice } from '../../engine/model/flow/dice.js'
import { MAIN, type ServerProcess, spawnServer } from '../serve/test-process.js'
import type { Memory } from './memory-gauge.js'
import { RestCaller } from './rest-caller.js'
import type { Schema } from './scene.js'
import { Visitor } from './visitor.js'

export interface DaysOptions {
  readonly days: number
  /** How much of each day is simulated step by step. The clock jumps over the rest. */
  readonly minutes: number
  readonly seed: number
  /** More flags for the server's Node. */
  readonly nodeFlags?: readonly string[]
}

export interface DayEnd extends Memory {
  readonly date: string
  readonly events: number
}

/** From 08:00 to 17:00. */
export const MINUTES_IN_A_DAY = 540
/** The longest move of the clock in which the simulator takes every step. */
const STRIDE = 2 * MINUTE
const GAUGE = new URL('./memory-gauge.js', import.meta.url).href

/** Runs a real server with its simulator from one midnight to the next, and gives its memory after each. */
export async function* tradingDays({ days, minutes, seed, nodeFlags = [] }: DaysOptions): AsyncGenerator<DayEnd> {
  const data = mkdtempSync(join(tmpdir(), 'curbstone-days-'))
  const rest = new RestCaller('the-token-of-the-trading-days-0123456789')
  const flags = ['--data', data, '--port', '0', '--clock', 'manual', '--at', '2013-05-22 01:00', '--seed', String(seed)]
  const server = spawnServer([...nodeFlags, '--import', GAUGE, MAIN, 'serve', ...flags], {
    CURBSTONE_ADMIN_TOKEN: rest.adminToken,
  })
  try {
    rest.url = (await server.listening).url
    const visitor = await Visitor.join(rest, new Dice(seed))
    for (let day = 0; day < days; day++) {
      const date = await tradeOneDay(rest, visitor, minutes)
      // A read of the ledger waits until that has all of the day.
      await rest.get('admin/trades?limit=1')
      yield { date, events: visitor.takeEventCount(), ...(await memoryOf(server)) }
    }
    await visitor.leave()
    const { status, stderr } = await server.stop()
    deepStrictEqual({ status, stderr }, { status: 0, stderr: '' })
  } finally {
    await server.stop('SIGKILL')
    rmSync(data, { recursive: true })
  }
}

async function tradeOneDay(rest: RestCaller, visitor: Visitor, minutes: number): Promise<string> {
  const { trading_date: date } = await rest.get<Schema<'Market'>>('market')
  const [session] = (await rest.get<{ data: { open: string }[] }>(`calendar?from=${date}&to=${date}`)).data
  const start = Date.parse(session?.open ?? '') * 1_000 - 90 * MINUTE
  const moveTo = (time: Time) => rest.post('admin/clock', { to: formatTime(time) })
  const strides = Math.ceil((minutes * MINUTE) / STRIDE)
  const apart = Math.floor(MINUTES_IN_A_DAY / strides) * MINUTE
  for (let stride = 0; stride < strides; stride++) {
    await moveTo(start + stride * apart)
    await visitor.trade()
    await moveTo(start + stride * apart + STRIDE)
  }
  await moveTo(start + 17 * HOUR)
  return date
}

async function memoryOf({ child, ended }: ServerProcess): Promise<Memory> {
  if (!child.stdout) throw new Error('The server has no output to read')
  const lines = createInterface({ input: child.stdout })
  child.kill('SIGUSR2')
  const died = ended.then(({ stderr }) => Promise.reject(new Error(`The server ended: ${stderr}`)))
  const [line] = await Promise.race([once(lines, 'line'), died])
  lines.close()
  child.stdout.resume()
  return JSON.parse(line.replace(/^memory /, ''))
}
