import { join } from 'node:path'
import type { ClusterSeams } from '../../api/cluster/seams.js'
import type { SimulatorControl } from '../../api/routes/simulator-control.js'
import { RunningVenue } from '../../api/sequencer/running-venue.js'
import { folderStorage } from '../../api/sequencer/storage.js'
import type { Venue } from '../../api/sequencer/venue.js'
import { SYSTEM_CLOCK, type WallClock } from '../../api/sequencer/wall-clock.js'
import type { ClockRate } from '../../engine/index.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { LEDGER } from '../../prisma/journal/layout.js'
import { prepareLedger } from '../../prisma/ledger/open-ledger.js'
import { movedAway, readMoved } from '../move/moved.js'
import { UsageError } from '../usage-error.js'
import { noteAddress, writeCredentials } from './credentials.js'
import { checkExisting, foundingOf } from './founding.js'
import type { Settings } from './settings.js'
import { type Simulation, simulate } from './simulation.js'
import { StoppingWall } from './stopping-wall.js'

/** A venue with its simulator, on a data folder or in a cluster, ready for an app to be built on it. */
export interface Exchange {
  readonly venue: Venue
  readonly simulator: SimulatorControl | undefined
  readonly cluster: ClusterSeams | undefined
  readonly folder: Pick<DataFolder, 'path' | 'credentials'>
  /** Whether this start founded it. */
  readonly isNew: boolean
  /** The last step of a start. */
  listening(url: string): Promise<void>
  close(): Promise<void>
  /** Closes after a start that failed. If that start made the data folder, it is removed. */
  abandon(): Promise<void>
}

export type DropConnections = (mpid?: string) => number

/** If it fails, it leaves nothing open. `meanwhile` is work that holds the thread, and is done where that does no harm. */
export async function openExchange(
  settings: Settings,
  dropConnections: DropConnections,
  meanwhile?: () => void,
): Promise<Exchange> {
  if (settings.journal !== undefined || settings.ledger !== undefined) {
    // Once it has joined, it may have a lease to renew.
    meanwhile?.()
    const { joinCluster } = await import('../cluster/join.js')
    return joinCluster(settings, dropConnections)
  }
  if (settings.node !== undefined) throw new UsageError('--node names a node of a cluster; add --journal and --ledger')
  return openEmbedded(settings, dropConnections, meanwhile)
}

async function openEmbedded(
  settings: Settings,
  dropConnections: DropConnections,
  meanwhile?: () => void,
): Promise<Exchange> {
  const folder = await DataFolder.open(settings.data)
  let running: RunningVenue | undefined
  let simulation: Simulation | undefined
  const stop = async () => {
    simulation?.close()
    await running?.close()
  }
  const abandon = () => stop().finally(() => folder.abandon())
  try {
    const moved = await readMoved(folder.path)
    if (moved) throw new UsageError(movedAway(folder.path, moved))
    const wall = new StoppingWall(SYSTEM_CLOCK)
    // The clock waits for the simulator's first step, so that a seed gives the same market however long the start takes.
    if (settings.simulator) wall.stopAfter(0)
    const { venue, isNew } = await openVenue(folder, settings, wall, meanwhile)
    running = venue
    if (settings.simulator && !venue.views.market().production) {
      simulation = await simulate(venue, { wall, log: settings.log, dropConnections })
    } else wall.runOn()
    return {
      venue: simulation?.venue ?? venue,
      simulator: simulation?.control,
      cluster: undefined,
      folder,
      isNew,
      async listening(url) {
        await changeClock(venue, settings.clock)
        if (simulation) await noteAddress(folder.credentials, url)
      },
      close: () => stop().finally(() => folder.close()),
      abandon,
    }
  } catch (error) {
    await abandon()
    throw error
  }
}

async function openVenue(folder: DataFolder, settings: Settings, wall: WallClock, whileReading?: () => void) {
  const ledger = prepareLedger(join(folder.path, LEDGER))
  try {
    const storage = await folderStorage(folder, settings.log, { openLedger: ledger.open, whileReading })
    const isNew = storage.journal.position === 0
    const venue = await RunningVenue.open({
      storage,
      wall,
      log: settings.log,
      founding: () => foundingOf(settings, (secrets) => writeCredentials(folder.credentials, secrets)),
      check: (views) => checkExisting(views, `The data folder ${folder.path}`, '--data', settings),
    })
    return { venue, isNew }
  } finally {
    await ledger.done()
  }
}

/** A clock that is asked for replaces the one that the folder remembers. */
function changeClock(venue: Venue, rate: ClockRate | undefined): Promise<void> {
  return venue.execute((turn) => {
    if (rate === undefined || rate === turn.views.market().clock) return
    const outcome = turn.apply({ type: 'set_clock', by: 'system', rate })
    if (!outcome.ok) throw new UsageError(`--clock cannot be used: ${outcome.rejection.detail}`)
  })
}
