import { deepStrictEqual } from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Dice } from '../../engine/model/flow/dice.js'
import { MAIN, type ServerProcess, spawnServer } from '../serve/test-process.js'
import { OrderLoad } from './order-load.js'
import { RestCaller } from './rest-caller.js'
import { Scene } from './scene.js'

/** A clean stop leaves a snapshot, so that the kills after it recover from one. */
const KILLS_BETWEEN_DRAINS = 7

export interface CrashTally {
  kills: number
  drains: number
  orders: number
  /** Requests that a kill left without an answer. */
  cutOff: number
}

/**
 * Kills a real server under load, again and again, on one data folder. The seed decides the orders and the count of
 * answers at which the signal is sent, but where that finds the server is the machine's doing.
 */
export async function crashRounds(kills: number, seed: number, report = (_: CrashTally) => {}): Promise<CrashTally> {
  const rounds = new CrashRounds(new Dice(seed))
  try {
    await rounds.run(kills, report)
  } catch (cause) {
    await rounds.server?.stop('SIGKILL')
    throw new Error(`Seed ${seed} failed after ${rounds.tally.kills} kills. Its data is in ${rounds.data}`, { cause })
  }
  rmSync(rounds.data, { recursive: true })
  return rounds.tally
}

class CrashRounds {
  readonly data = mkdtempSync(join(tmpdir(), 'curbstone-crashes-'))
  readonly tally: CrashTally = { kills: 0, drains: 0, orders: 0, cutOff: 0 }
  server: ServerProcess | undefined
  private readonly rest = new RestCaller('the-token-of-the-crash-rounds-0123456789')

  constructor(private readonly dice: Dice) {}

  async run(kills: number, report: (tally: CrashTally) => void): Promise<void> {
    const { dice, tally } = this
    let server = await this.start()
    const scene = await Scene.furnish(this.rest)
    const load = await OrderLoad.join(this.rest, dice)
    while (tally.kills < kills) {
      const drains = tally.kills >= (tally.drains + 1) * KILLS_BETWEEN_DRAINS
      const open = await scene.set()
      await load.run(dice.between(40, 400), () => void server.stop(drains ? 'SIGTERM' : 'SIGKILL'))
      if (drains) await this.expectCleanExit(server)
      else await this.expectKilled(server)
      tally[drains ? 'drains' : 'kills']++
      if (!drains) tally.cutOff += load.unanswered

      server = await this.start()
      await load.checkNothingLost()
      if (drains) await load.checkNothingUntold()
      deepStrictEqual(await scene.open(), open)
      await load.repeat()
      await scene.conclude(dice.chance(0.5))
      tally.orders = load.sent
      report(tally)
    }
    await load.audit()
    await this.expectCleanExit(server)
    const { status, stdout, stderr } = await spawnServer([MAIN, 'verify', '--data', this.data]).ended
    deepStrictEqual(status, 0, `curbstone verify failed: ${stdout}${stderr}`)
  }

  private async start(): Promise<ServerProcess> {
    const flags = ['--data', this.data, '--port', '0', '--empty', '--clock', 'manual']
    this.server = spawnServer([MAIN, 'serve', ...flags], { CURBSTONE_ADMIN_TOKEN: this.rest.adminToken })
    this.rest.url = (await this.server.listening).url
    return this.server
  }

  private async expectKilled(server: ServerProcess): Promise<void> {
    const { status, stderr } = await server.stop('SIGKILL')
    deepStrictEqual({ status, complaints: complaintsIn(stderr) }, { status: null, complaints: [] })
  }

  private async expectCleanExit(server: ServerProcess): Promise<void> {
    const { status, stderr } = await server.stop('SIGTERM')
    deepStrictEqual({ status, complaints: complaintsIn(stderr) }, { status: 0, complaints: [] })
  }
}

function complaintsIn(stderr: string): string[] {
  return stderr.split('\n').filter((line) => line !== '' && !line.includes('only partly written'))
}
