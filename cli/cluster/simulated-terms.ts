import type { Escort } from '../../api/cluster/leader.js'
import type { SimulatorControl, SimulatorState } from '../../api/routes/simulator-control.js'
import { VenueError } from '../../api/sequencer/venue.js'
import { SYSTEM_CLOCK } from '../../api/sequencer/wall-clock.js'
import type { Views } from '../../engine/index.js'
import { COMPANIES, isOurs } from '../../sim/market/companies.js'
import { findTape } from '../../sim/market/firms.js'
import { DEFAULT_SEED } from '../../sim/market/simulator.js'
import type { DropConnections } from '../serve/open-venue.js'
import type { Settings } from '../serve/settings.js'
import { type Simulation, simulate } from '../serve/simulation.js'
import { StoppingWall } from '../serve/stopping-wall.js'

/** A sandbox's simulator runs on the leader. Each term starts it anew, as a restart does. */
export class SimulatedTerms {
  private simulation: Simulation | undefined

  constructor(
    private readonly settings: Pick<Settings, 'simulator' | 'log'>,
    private readonly dropConnections: DropConnections,
  ) {}

  escort(): Escort {
    const { simulator, log } = this.settings
    const wall = new StoppingWall(SYSTEM_CLOCK)
    if (simulator) wall.stopAfter(0)
    return {
      wall,
      start: async (venue) => {
        if (!simulator || venue.views.market().production) {
          wall.runOn()
          return venue
        }
        this.simulation = await simulate(venue, { wall, log, dropConnections: this.dropConnections })
        return this.simulation.venue
      },
      stop: () => {
        this.simulation?.close()
        this.simulation = undefined
      },
    }
  }

  control(views: () => Views): SimulatorControl {
    return {
      state: () => this.simulation?.control.state() ?? journaledState(views()),
      update: (...request) => this.running().update(...request),
      drills: () => this.running().drills(),
      runDrill: (...request) => this.running().runDrill(...request),
    }
  }

  private running(): SimulatorControl {
    if (this.simulation) return this.simulation.control
    throw new VenueError('unavailable', 'This node no longer leads; try again')
  }
}

function journaledState(views: Views): SimulatorState {
  const tape = findTape(views)
  const running = tape?.port.enabled ?? false
  const symbols = COMPANIES.filter((company) => running && isOurs(views, company)).map(({ info }) => info.symbol)
  return { running, seed: tape?.seed ?? DEFAULT_SEED, symbols: symbols.sort() }
}
