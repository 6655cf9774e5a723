import { hashKey, newKey } from '../../api/auth/keys.js'
import { type Founding, RunningVenue } from '../../api/sequencer/running-venue.js'
import { folderStorage } from '../../api/sequencer/storage.js'
import type { Turn, Venue } from '../../api/sequencer/venue.js'
import { SYSTEM_CLOCK, type WallClock } from '../../api/sequencer/wall-clock.js'
import { type ClockRate, dayFromDate, formatTime, timeAt, type Views } from '../../engine/index.js'
import type { DataFolder } from '../../prisma/journal/data-folder.js'
import { DEFAULT_SEED, switchOn } from '../../sim/market/simulator.js'
import { furnishDemo, newDemoKeys } from '../demo.js'
import { UsageError } from '../usage-error.js'
import { writeCredentials } from './credentials.js'
import type { Settings } from './settings.js'

/** A Monday in regular hours, so that a new sandbox is open whatever the wall clock says. */
const DEFAULT_START = timeAt(dayFromDate(2013, 6, 3), 10)

export async function openVenue(
  folder: DataFolder,
  settings: Settings,
  wall: WallClock,
): Promise<{ venue: RunningVenue; isNew: boolean }> {
  const storage = await folderStorage(folder, settings.log)
  const isNew = storage.journal.position === 0
  const venue = await RunningVenue.open({
    storage,
    wall,
    log: settings.log,
    founding: () => founding(folder, settings),
    check: (views) => checkExisting(views, folder, settings),
  })
  return { venue, isNew }
}

/** A clock that is asked for replaces the one that the folder remembers. */
export function changeClock(venue: Venue, rate: ClockRate | undefined): Promise<void> {
  return venue.execute((turn) => {
    if (rate === undefined || rate === turn.views.market().clock) return
    const outcome = turn.apply({ type: 'set_clock', by: 'system', rate })
    if (!outcome.ok) throw new UsageError(`--clock cannot be used: ${outcome.rejection.detail}`)
  })
}

async function founding(folder: DataFolder, settings: Settings): Promise<Founding> {
  const { production } = settings
  const clock = production ? 'real' : (settings.clock ?? settings.defaultClock)
  const adminToken = settings.adminToken ?? newKey()
  const demoKeys = production || settings.empty ? [] : newDemoKeys()
  // Written first: a venue whose only token was lost in a crash could never be entered.
  await writeCredentials(folder.credentials, { adminToken: settings.adminToken ? undefined : adminToken, demoKeys })
  return {
    production,
    clock,
    at: clock === 'real' ? SYSTEM_CLOCK.now() : (settings.at ?? DEFAULT_START),
    adminTokenHash: hashKey(adminToken),
    furnish(turn: Turn) {
      if (demoKeys.length > 0) furnishDemo(turn, demoKeys)
      if (settings.simulator && !production) switchOn(turn, settings.seed ?? DEFAULT_SEED)
    },
  }
}

function checkExisting(views: Views, { path }: DataFolder, settings: Settings): void {
  const { production, time, clock } = views.market()
  if (settings.production && !production) {
    throw new UsageError(`The data folder ${path} is a sandbox; leave out --production, or choose another with --data`)
  }
  if (production && settings.clock !== undefined && settings.clock !== 'real') {
    throw new UsageError(`The data folder ${path} is a production venue, on the real clock; leave out --clock`)
  }
  if (settings.clock === 'real' && clock !== 'real' && time > SYSTEM_CLOCK.now()) {
    throw new UsageError(
      `The sandbox's clock is at ${formatTime(time)}, and cannot go back to the real time; leave out --clock`,
    )
  }
}
