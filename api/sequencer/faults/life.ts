import type { ClockRate, Time } from '../../../engine/index.js'
import type { Dice } from '../../../engine/model/flow/dice.js'
import { DataFolder } from '../../../prisma/journal/data-folder.js'
import type { Journal } from '../../../prisma/journal/journal.js'
import { openLedgerInThread } from '../../../prisma/ledger/open-ledger.js'
import { testSwitchboard } from '../../stream/test-switchboard.js'
import { RunningVenue } from '../running-venue.js'
import { folderStorage } from '../storage.js'
import { TestWallClock } from '../test-wall-clock.js'
import { type Disk, quiet } from './disk.js'
import { Broken, type Story } from './findings.js'
import { founding, KEYS } from './flow.js'
import type { LightLedger } from './light-ledger.js'
import type { Reader } from './reader.js'
import { Trouble } from './trouble.js'
import { dial } from './wire.js'

/** What outlasts a crash. */
export interface World {
  readonly dice: Dice
  readonly story: Story
  readonly disk: Disk
  readonly clock: ClockRate
  /** Far below the real ones, so that a short episode has many parts, snapshots and archives. */
  readonly sizes: { readonly partBytes: number; readonly segmentBytes: number; readonly snapshotRecords: number }
  /** Without it, the ledger is the real one. */
  lightLedger: LightLedger | undefined
  /** The stores that the episode has spoiled, and of which a start may therefore complain. */
  readonly spoiled: Set<string>
}

const NEVER_LOGGED = /observer failed|engine failed|decides differently/
const COMPLAINT = /^The (ledger|snapshot) .*cannot be used/
/** Longer than any of the venue's own waits. */
const HANG_MS = 30_000

/** One process: from a start of the venue to its crash or its exit. */
export class Life {
  readonly trouble: Trouble
  readonly wall: TestWallClock
  private isOver = false
  private lines: ReturnType<typeof testSwitchboard> | undefined

  constructor(
    private readonly world: World,
    now: Time,
  ) {
    this.trouble = new Trouble(world.disk, world.dice, world.story, !world.lightLedger)
    this.wall = new TestWallClock(now)
    world.disk.switchOn()
  }

  /** `inspect` sees the journal as the start finds it. */
  async start(inspect: (journal: Journal) => Promise<void>): Promise<RunningVenue> {
    const { wall, world } = this
    const venue = await this.until(this.open(inspect))
    this.lines = testSwitchboard(venue, { wall, limits: { replayPage: 40 }, logFault: (error) => this.fault(error) })
    world.story.tell('start', `at event ${venue.views.lastSeq()}`)
    return venue
  }

  connect(reader: Reader): void {
    reader.connect(dial((socket, transport) => this.lines?.connect(socket, transport, KEYS[reader.channel])))
  }

  pass(ms: number): void {
    this.wall.skip(ms)
    this.wall.ringLate()
  }

  /** Lets up to `count` accesses happen. Says whether there were any. */
  async serve(count: number, isPatient: boolean): Promise<boolean> {
    let served = 0
    for (await quiet(); served < count && (await this.trouble.serveOne(isPatient)); served++) await quiet()
    this.world.story.throwIfFailed()
    return served > 0
  }

  /** Runs the disk, and the clock when that has nothing to do, until `isDone`. */
  async runUntil(what: string, isDone: () => boolean): Promise<void> {
    for (let waitedMs = 0; !isDone(); ) {
      if ((await this.serve(1, true)) || isDone()) continue
      if (waitedMs > HANG_MS) throw new Broken(`The venue hangs: ${what} never ends`)
      waitedMs += 500
      this.pass(500)
    }
  }

  async until<T>(work: Promise<T>, what = 'its start'): Promise<T> {
    let isSettled = false
    const settle = () => {
      isSettled = true
    }
    work.then(settle, settle)
    await this.runUntil(what, () => isSettled)
    return work
  }

  async stop(venue: RunningVenue): Promise<void> {
    await this.until(
      Promise.resolve(this.lines?.close()).then(() => venue.close()),
      'its shutdown',
    )
  }

  end(): Promise<void> {
    this.isOver = true
    return this.world.disk.cutOff()
  }

  private async open(inspect: (journal: Journal) => Promise<void>): Promise<RunningVenue> {
    const { disk, sizes, lightLedger, clock } = this.world
    const log = (line: string) => this.hear(line)
    const openLedger = lightLedger ? async () => lightLedger.open(disk) : openLedgerInThread
    const { partBytes, segmentBytes, snapshotRecords } = sizes
    const storage = await folderStorage(await DataFolder.open(disk.folder), log, {
      openLedger,
      partBytes,
      segmentBytes,
    })
    await inspect(storage.journal)
    return RunningVenue.open({
      storage,
      log,
      wall: this.wall,
      founding: () => founding(this.wall.now(), clock),
      snapshotInterval: { records: snapshotRecords, bytes: Number.POSITIVE_INFINITY },
    })
  }

  private hear(line: string): void {
    const { story, spoiled, disk } = this.world
    if (this.isOver) return
    story.lines.push(`log: ${line.replaceAll(disk.folder, '')}`)
    const store = COMPLAINT.exec(line)?.[1]
    if (line.includes('only partly written')) story.see('torn batch dropped')
    if (store) story.see(`${store} given up`)
    if (NEVER_LOGGED.test(line) || (store && !spoiled.has(store))) story.fail(new Broken(`The venue logged: ${line}`))
  }

  private fault(error: unknown): void {
    if (!this.isOver) this.world.story.fail(error)
  }
}
