// One short history of a data folder: a few starts under random flow and trouble, and then a calm one that is audited.
import { setImmediate as nextLoop } from 'node:timers/promises'
import { MINUTE, SECOND, type Time } from '../../../engine/index.js'
import { Dice } from '../../../engine/model/flow/dice.js'
import type { Journal } from '../../../prisma/journal/journal.js'
import { messageOf } from '../../../prisma/journal/storage-error.js'
import { traceOf } from '../log.js'
import type { RunningVenue } from '../running-venue.js'
import { damageRecord, damageSnapshots, deleteLedger, overwriteLedger, rememberLedger } from './damage.js'
import { Disk } from './disk.js'
import { finalAudit } from './final-audit.js'
import { Broken, ensure, Story } from './findings.js'
import { startTime } from './flow.js'
import { intercept } from './interception.js'
import { JournalCopy } from './journal-copy.js'
import { Life, type World } from './life.js'
import { LightLedger } from './light-ledger.js'
import { Reader } from './reader.js'
import { inScratchFolder } from './scratch-folder.js'
import { Traders } from './traders.js'
import { Crash } from './trouble.js'
import { warmUp } from './warm-up.js'

/** Every seed that this divides has the real SQL ledger. */
export const REAL_LEDGER_EVERY = 25

const LINES_SHOWN = 30

export interface EpisodeOptions {
  readonly realLedger?: boolean
  /** Counts what happened, by kind. */
  readonly sightings?: Map<string, number>
}

/** Resolves with all that happened, or fails with the seed and the end of it. Episodes must not overlap. */
export async function runEpisode(seed: number, options: EpisodeOptions = {}): Promise<readonly string[]> {
  const realLedger = options.realLedger || seed % REAL_LEDGER_EVERY === 0
  if (realLedger) await warmUp()
  const story = new Story(options.sightings)
  try {
    await inScratchFolder((folder) => {
      const disk = new Disk(folder)
      const stopIntercepting = intercept(disk)
      return new Episode(new Dice(seed), story, disk, realLedger).run().finally(stopIntercepting)
    })
    return story.lines
  } catch (cause) {
    const again = `npm run soak -- faults --first-seed ${seed} --seeds 1${realLedger ? ' --real-ledger' : ''}`
    const fault = cause instanceof Broken ? cause.message : traceOf(cause)
    const end = story.lines.slice(-LINES_SHOWN).map((line) => `  ${line}`)
    throw new Error([`Seed ${seed} failed, after:`, ...end, fault, `To see it again: ${again}`].join('\n'))
  }
}

class Episode {
  private readonly world: World
  private readonly journal = new JournalCopy()
  private readonly traders: Traders
  private readonly readers: readonly Reader[]
  private now: Time
  private takeLedgerBack: (() => void) | undefined

  constructor(
    private readonly dice: Dice,
    private readonly story: Story,
    disk: Disk,
    realLedger: boolean,
  ) {
    const sizes = {
      partBytes: dice.pick([500, 1_500, 100_000]),
      segmentBytes: dice.pick([3_000, 6_000, 10_000_000]),
      snapshotRecords: dice.pick([6, 20, 1_000]),
    }
    const clock = dice.pick([0, 0, 1, 20, 'real'] as const)
    const lightLedger = realLedger ? undefined : new LightLedger()
    this.world = { dice, story, disk, clock, sizes, lightLedger, spoiled: new Set() }
    this.now = startTime(dice)
    this.traders = new Traders(dice, story)
    const channels = realLedger
      ? (['orders', 'clearing', dice.pick(['events', 'routes'] as const)] as const)
      : [dice.pick(['orders', 'orders', 'events', 'routes'] as const)]
    this.readers = channels.map((channel) => new Reader(channel, story))
  }

  async run(): Promise<void> {
    for (let starts = this.dice.pick([1, 1, 2, 3]); starts > 0; starts--) {
      await this.live((life) => this.troubledStart(life))
      this.now += this.dice.pick([0, 2 * SECOND, 6 * MINUTE])
      await this.meddle()
    }
    await this.live((life) => this.calmStart(life))
    for (const event of this.journal.events) this.story.see(`event ${event.type}`)
  }

  private async live(work: (life: Life) => Promise<void>): Promise<void> {
    const life = new Life(this.world, this.now)
    try {
      await work(life)
    } catch (error) {
      if (!(error instanceof Crash)) throw error
    } finally {
      this.traders.disconnect()
      for (const reader of this.readers) reader.disconnect()
      this.now = life.wall.now()
      await life.end()
    }
    this.story.throwIfFailed()
  }

  private async troubledStart(life: Life): Promise<void> {
    const { dice, story } = this
    const venue = await this.start(life).catch((error) => {
      if (error instanceof Crash || error instanceof Broken || !life.trouble.hasFailed) throw error
      story.tell('start failed')
      throw new Crash()
    })
    // A venue that has stopped is asked a little more, to see that it refuses.
    for (let steps = dice.pick([4, 8, 12, 30]); steps > 0; steps -= venue.health().ready ? 1 : 8) await this.step(life)
    if (dice.chance(0.5)) return story.tell('crash between writes')
    story.tell(venue.health().ready ? 'shutdown' : 'shutdown of a stopped venue')
    await life.stop(venue)
    await life.serve(0, true)
    ensure(this.traders.inFlight === 0, `A shutdown left ${this.traders.inFlight} requests without an answer`)
  }

  private async step(life: Life): Promise<void> {
    const { dice } = this
    for (const reader of this.readers) {
      if (!reader.isConnected && dice.chance(0.5)) life.connect(reader)
      else if (dice.chance(0.005)) reader.disconnect()
    }
    for (let count = dice.pick([0, 1, 1, 2, 5]); count > 0; count--) this.traders.act()
    if (dice.chance(0.3)) life.pass(dice.pick([1, 120, 120, 600, 3_500]))
    // Without a visit to the disk, the next requests can come in the middle of a long job.
    if (dice.chance(0.2)) await nextLoop()
    else await life.serve(dice.pick([1, 2, 4, 40]), false)
  }

  private async start(life: Life, also?: (journal: Journal) => void): Promise<RunningVenue> {
    const venue = await life.start(async (journal) => {
      await this.journal.catchUp(journal)
      this.traders.checkAgainst(this.journal)
      for (const reader of this.readers) reader.checkAgainst(this.journal)
      also?.(journal)
    })
    this.traders.connect(venue)
    return venue
  }

  private async calmStart(life: Life): Promise<void> {
    life.trouble.end()
    const opened: Journal[] = []
    const venue = await this.start(life, (journal) => opened.push(journal))
    const [stored] = opened
    ensure(stored !== undefined, 'The venue started without a journal')
    const { journal, traders, readers, story, world } = this
    await finalAudit({ life, venue, stored, journal, traders, readers, story, lightLedger: world.lightLedger })
    await life.stop(venue)
  }

  /** Between two starts. */
  private async meddle(): Promise<void> {
    const { dice, story, world } = this
    const { folder } = world.disk
    if (dice.chance(0.2) && damageSnapshots(folder, dice)) {
      story.tell('snapshot damaged')
      world.spoiled.add('snapshot')
    }
    if (dice.chance(world.lightLedger ? 0.15 : 0.4)) this.meddleWithLedger()
    if (dice.chance(0.15) && this.journal.batches.length > 0) await this.tryDamagedRecord()
    if (!world.lightLedger) this.takeLedgerBack ??= rememberLedger(folder)
  }

  private meddleWithLedger(): void {
    const { dice, story, world } = this
    const fate = world.lightLedger ? 'deleted' : dice.pick(['deleted', 'overwritten', 'taken back'] as const)
    story.tell(`ledger ${fate}`)
    if (world.lightLedger) world.lightLedger = new LightLedger()
    else if (fate === 'taken back' && this.takeLedgerBack) this.takeLedgerBack()
    else if (fate !== 'overwritten') deleteLedger(world.disk.folder)
    else {
      overwriteLedger(world.disk.folder)
      world.spoiled.add('ledger')
    }
  }

  /** A batch that may have been acknowledged must stop the start, by its position. Once restored, it must open. */
  private async tryDamagedRecord(): Promise<void> {
    const { dice, story, world } = this
    const which = dice.pick(['last', 'any'] as const)
    const damaged = await damageRecord(world.disk.folder, dice, which)
    if (!damaged) return
    story.tell(damaged.isTorn ? 'torn record damaged' : `${which} record damaged`, `batch ${damaged.position}`)
    if (damaged.isTorn) return
    await this.live(async (life) => {
      life.trouble.end()
      const refusal = await life.start(async () => undefined).then(() => 'it started', messageOf)
      const isNamed = refusal.includes(`damaged at batch ${damaged.position}:`)
      ensure(isNamed, `Batch ${damaged.position} is damaged, and the venue should refuse to start, but: ${refusal}`)
    })
    await damaged.restore()
  }
}
