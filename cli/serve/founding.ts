import { hashKey, newKey } from '../../api/auth/keys.js'
import type { Founding } from '../../api/sequencer/running-venue.js'
import type { Turn } from '../../api/sequencer/venue.js'
import { SYSTEM_CLOCK } from '../../api/sequencer/wall-clock.js'
import { dayFromDate, formatTime, timeAt, type Views } from '../../engine/index.js'
import { DEFAULT_SEED, switchOn } from '../../sim/market/simulator.js'
import { furnishDemo, newDemoKeys } from '../demo.js'
import { UsageError } from '../usage-error.js'
import type { Credentials } from './credentials.js'
import type { Settings } from './settings.js'

/** A Monday in regular hours, so that a new sandbox is open whatever the wall clock says. */
const DEFAULT_START = timeAt(dayFromDate(2013, 6, 3), 10)

/** `keep` gets the secrets that were made up. */
export async function foundingOf(settings: Settings, keep: (secrets: Credentials) => Promise<void>): Promise<Founding> {
  const { production } = settings
  const clock = production ? 'real' : (settings.clock ?? settings.defaultClock)
  const adminToken = settings.adminToken ?? newKey()
  const demoKeys = production || settings.empty ? [] : newDemoKeys()
  // Kept first: a venue whose only token was lost in a crash could never be entered.
  await keep({ adminToken: settings.adminToken ? undefined : adminToken, demoKeys })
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

/** Refuses flags that the venue at `place` cannot follow. `flag` is the one that names another place. */
export function checkExisting(views: Views, place: string, flag: string, settings: Settings): void {
  const { production, time, clock } = views.market()
  if (settings.production && !production) {
    throw new UsageError(`${place} is a sandbox; leave out --production, or choose another with ${flag}`)
  }
  if (production && settings.clock !== undefined && settings.clock !== 'real') {
    throw new UsageError(`${place} is a production venue, on the real clock; leave out --clock`)
  }
  if (settings.clock === 'real' && clock !== 'real' && time > SYSTEM_CLOCK.now()) {
    throw new UsageError(
      `The sandbox's clock is at ${formatTime(time)}, and cannot go back to the real time; leave out --clock`,
    )
  }
}
