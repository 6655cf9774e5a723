import { formatTime } from '../../engine/index.js'
import { given, Refused, timeToWire, type Wire } from '../wire/index.js'
import { ok } from './answer.js'
import type { Handlers } from './call.js'
import { listInOrder } from './pages.js'
import type { DrillReport, SimulatorControl, SimulatorState } from './simulator-control.js'

export function simulatorRoutes(control: SimulatorControl | undefined) {
  function simulator(): SimulatorControl {
    if (control) return control
    throw new Refused('not_found', 'this sandbox has no simulator; serve it without --empty')
  }

  return {
    getSimulator: ({ venue }) => venue.read(() => ok(stateToWire(simulator().state()))),

    updateSimulator(call) {
      const target = simulator()
      const { running, seed } = call.body
      return call.execute((turn) => ok(stateToWire(target.update(turn, given({ running, seed }), call.signed()))))
    },

    listDrills({ query }) {
      const drills = simulator().drills()
      return listInOrder(
        drills.map(({ name, description, takes }) => ({ name, description, takes: [...takes] })),
        query,
      )
    },

    runDrill(call) {
      const target = simulator()
      const { symbol, member } = call.body
      const request = { name: call.path.name, ...given({ symbol, member }) }
      return call.executeLong(async (turn) => ok(reportToWire(await target.runDrill(turn, request, call.signed()))))
    },
  } satisfies Partial<Handlers>
}

function stateToWire({ running, seed, symbols }: SimulatorState): Wire<'Simulator'> {
  return { running, seed, symbols: [...symbols] }
}

function reportToWire({ name, symbol, clockMovedFrom, steps }: DrillReport): Wire<'DrillReport'> {
  return {
    name,
    symbol,
    clock_moved_from: timeToWire(clockMovedFrom ?? 0),
    steps: steps.map(({ at, what }) => ({ at: formatTime(at), what })),
  }
}
