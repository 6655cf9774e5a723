import { type FromOperator, Rejection, type Time } from '../../engine/index.js'
import { insist, refuse } from '../market/floor.js'
import type { Simulator } from '../market/simulator.js'
import { bustedTrade } from './busted-trade.js'
import { CRASHES } from './crash.js'
import type { Drill, DrillRequest, DrillStep, Surroundings } from './drill.js'
import { droppedConnection } from './dropped-connection.js'
import { ipo } from './ipo.js'
import { limitDown } from './limit-down.js'
import { crossedMarket, lockedMarket } from './locked-market.js'
import { newsHalt } from './news-halt.js'
import { openingImbalance } from './opening-imbalance.js'
import { slowDelivery } from './slow-delivery.js'

export const DRILLS: readonly Drill[] = [
  openingImbalance,
  ipo,
  newsHalt,
  limitDown,
  ...CRASHES,
  lockedMarket,
  crossedMarket,
  slowDelivery,
  bustedTrade,
  droppedConnection,
]

export interface DrillReport {
  readonly name: string
  readonly symbol: string | null
  readonly clockMovedFrom: Time | null
  readonly steps: readonly DrillStep[]
}

/** Begins a drill, and says how it will go on. A refusal is a thrown `Rejection`. */
export async function runDrill(
  simulator: Simulator,
  surroundings: Surroundings,
  request: DrillRequest,
  operator: FromOperator,
): Promise<DrillReport> {
  const { floor } = simulator
  const drill = findDrill(request)
  const { name } = drill
  const { member } = request
  if (member !== undefined && !floor.views.member(member)) {
    throw new Rejection('invalid_request', `${member} is not a member`, 'member')
  }
  simulator.attend()
  const market =
    simulator.market ?? refuse('the simulator is stopped; start it with PATCH /v1/admin/simulator {"running": true}')
  const { symbol, startAt, play } = drill.plan({ ...surroundings, market, views: floor.views, request, operator })
  const { time, clock } = floor.views.market()
  const movesClock = startAt > time
  if (movesClock) {
    if (clock === 'real')
      refuse(`${name} cannot begin at this hour, and the real clock cannot be moved; give the clock a rate`)
    insist(floor.apply({ type: 'set_clock', ...operator, to: startAt }))
    await simulator.advanceTo(startAt)
  }
  const steps = play()
  market.answer()
  insist(floor.apply({ type: 'run_drill', ...operator, drill: name, symbol: symbol ?? undefined, member }))
  return { name, symbol, clockMovedFrom: movesClock ? time : null, steps }
}

function findDrill(request: DrillRequest): Drill {
  const drill = DRILLS.find(({ name }) => name === request.name.toLowerCase().replaceAll('-', '_'))
  if (!drill) {
    const names = DRILLS.map(({ name }) => name).join(', ')
    throw new Rejection('not_found', `there is no drill ${request.name}; the drills are ${names}`)
  }
  for (const field of ['symbol', 'member'] as const) {
    if (request[field] === undefined || drill.takes.includes(field)) continue
    throw new Rejection('invalid_request', `${drill.name} takes no ${field}; leave it out`, field)
  }
  return drill
}
