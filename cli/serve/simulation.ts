import type { SimulatorControl, SimulatorState } from '../../api/routes/simulator-control.js'
import type { Log } from '../../api/sequencer/log.js'
import type { Turn, Venue } from '../../api/sequencer/venue.js'
import type { Surroundings } from '../../sim/drills/drill.js'
import { DRILLS, runDrill } from '../../sim/drills/drills.js'
import { Pacer } from './pacer.js'
import type { StoppingWall } from './stopping-wall.js'

/** A sandbox with the simulator in it. */
export interface Simulation {
  /** The same venue, but that the market moves with the clock when a request advances it. */
  readonly venue: Venue
  readonly control: SimulatorControl
  close(): void
}

export interface SimulationOptions extends Pick<Surroundings, 'dropConnections'> {
  /** The one that the venue's clock runs on. */
  readonly wall: StoppingWall
  readonly log: Log
}

/** Resolves once a simulator that was running has filled its books again. */
export async function simulate(venue: Venue, { wall, log, dropConnections }: SimulationOptions): Promise<Simulation> {
  const trades = followTrades(venue)
  const surroundings = { dropConnections, latestTradeId: trades.latest }
  const pacer = new Pacer(venue, wall, log)
  const { simulator } = pacer
  const plainTurns = new WeakMap<Turn, Turn>()
  const plain = (turn: Turn) => plainTurns.get(turn) ?? turn
  const state = (): SimulatorState => ({
    running: simulator.market !== undefined,
    seed: simulator.seed,
    symbols: simulator.market?.stocks.map(({ symbol }) => symbol).sort() ?? [],
  })
  const control: SimulatorControl = {
    state,
    update(turn, changes, operator) {
      pacer.withinNow(plain(turn), () => simulator.update(changes, operator))
      return state()
    },
    drills: () => DRILLS.map(({ name, description, takes }) => ({ name, description, takes })),
    runDrill: (turn, request, operator) =>
      pacer.within(plain(turn), () => runDrill(simulator, surroundings, request, operator)),
  }
  const simulated = withTurns(venue, (turn) => {
    const moving: Turn = { ...turn, advanceTo: (time) => pacer.within(turn, () => simulator.advanceTo(time)) }
    plainTurns.set(moving, turn)
    return moving
  })
  const close = () => {
    pacer.close()
    trades.stop()
  }
  try {
    await pacer.attend()
  } catch (error) {
    close()
    throw error
  }
  return { venue: simulated, control, close }
}

/** Gives the id of the run's latest trade. The ledger may be away, and then only trades from now on are known. */
function followTrades(venue: Venue): { latest(): number; stop(): void } {
  let latest = 0
  const stop = venue.observe({
    applied({ events }) {
      for (const event of events) if (event.type === 'trade') latest = event.trade.id
      return undefined
    },
  })
  venue
    .ledger()
    .then((ledger) => ledger.trades({ runId: venue.views.market().runId, limit: 1, newestFirst: true }))
    .then(([stored]) => {
      latest ||= stored?.id ?? 0
    })
    .catch(() => undefined)
  return { latest: () => latest, stop }
}

/** The venue, with each turn replaced by what `change` makes of it. */
function withTurns(venue: Venue, change: (turn: Turn) => Turn): Venue {
  let last: { readonly plain: Turn; readonly changed: Turn } | undefined
  const changed = (plain: Turn) => {
    if (last?.plain !== plain) last = { plain, changed: change(plain) }
    return last.changed
  }
  return {
    execute: (work, retry) => venue.execute((turn) => work(changed(turn)), retry),
    read: (view) => venue.read(view),
    ledger: () => venue.ledger(),
    history: venue.history,
    views: venue.views,
    feedSeq: (channel, symbol) => venue.feedSeq(channel, symbol),
    observe: (observer) => venue.observe(observer),
    clock: () => venue.clock(),
    health: () => venue.health(),
    gauges: () => venue.gauges(),
  }
}
