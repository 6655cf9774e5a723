import { writeFileSync } from 'node:fs'
import type { Dice } from '../../../engine/model/flow/dice.js'
import { type Disk, STORES, type Store, type Waiting } from './disk.js'
import type { Story } from './findings.js'

/** The process has ended, at once and wherever it was. */
export class Crash extends Error {}

/** What a full disk still allows. */
const NEEDS_NO_ROOM = ['rm', 'unlink', 'rename', 'BEGIN IMMEDIATE']

/** What the disk does to one start of the venue. */
export class Trouble {
  /** Whether a write has been failed, which is an excuse for a start that fails. */
  hasFailed = false
  private readonly aim: Store
  private readonly kind: 'crash' | 'failure' | 'full disk'
  private hazard: number
  private readonly slow: Store | undefined
  private readonly writes = new Map<string, number>()
  private fullForWrites = 0

  constructor(
    private readonly disk: Disk,
    private readonly dice: Dice,
    private readonly story: Story,
    hasRealLedger: boolean,
  ) {
    // The real ledger is in few episodes, and has most of the kinds of write.
    const aimsAtLedger = hasRealLedger && dice.chance(0.6)
    this.aim = aimsAtLedger ? 'ledger' : dice.chance(0.03) ? 'folder' : dice.pick([...STORES, 'journal', 'snapshot'])
    this.kind = dice.pick(['crash', 'crash', 'crash', 'failure', 'full disk'] as const)
    this.hazard = aimsAtLedger ? 0.04 : dice.pick([0.06, 0.15, 0.3])
    this.slow = dice.chance(0.5) ? dice.pick([...STORES, 'ledger']) : undefined
  }

  /** From now on the disk is sound. */
  end(): void {
    this.hazard = 0
    this.fullForWrites = 0
  }

  /** Lets one access happen, or fail, or end in a `Crash`. Unless `isPatient`, the slow store is mostly passed over. */
  async serveOne(isPatient: boolean): Promise<boolean> {
    const { disk, dice, story } = this
    const { waiting } = disk
    const ready = isPatient || dice.chance(0.03) ? waiting : waiting.filter(({ store }) => store !== this.slow)
    if (ready.length < waiting.length) story.see(`slow ${this.slow}`)
    const access = dice.among(ready)
    if (!access) return false
    if (access.isWrite) await this.write(access)
    else await disk.finish(access)
    return true
  }

  private async write(access: Waiting): Promise<void> {
    const { disk, dice, story } = this
    const boundary = `${access.store} ${access.action}`
    const count = (this.writes.get(boundary) ?? 0) + 1
    this.writes.set(boundary, count)
    story.see(`write at ${boundary}`)
    // The more often a kind of write has come, the safer it is, so that the rare kinds get their share.
    const strikes = access.store === this.aim && dice.chance(this.hazard / count ** 0.7)
    if (strikes && this.kind === 'crash') return this.crashAt(access, boundary)
    if (strikes && this.kind === 'full disk') this.fullForWrites = dice.pick([3, 20, 1_000])
    const isFull = this.fullForWrites > 0 && !NEEDS_NO_ROOM.includes(access.action)
    if (!strikes && !isFull) return disk.finish(access)
    this.hasFailed = true
    this.fullForWrites--
    // A write can be on the disk although the system says that it failed.
    const lands = !isFull && !access.action.startsWith('BEGIN') && dice.chance(0.4)
    story.tell(`${isFull ? 'full disk' : lands ? 'false failure' : 'failure'} at ${access.store}`, access.action)
    if (lands) await access.perform().catch(() => undefined)
    disk.fail(access, isFull ? 'full' : 'broken')
  }

  private async crashAt(access: Waiting, boundary: string): Promise<never> {
    const when = this.dice.pick(['before', 'after'] as const)
    this.story.see(`crash at ${boundary}`)
    this.story.tell(`crash ${when} a write`, boundary)
    if (when === 'after') await access.perform().catch(() => undefined)
    else if (access.action.startsWith('write') && !access.path.endsWith('.sqlite')) {
      writeFileSync(access.path, 'CURB')
    }
    throw new Crash()
  }
}
