// The simulator's members and ports. Its tape port is also where the journal keeps its state: the simulator runs
// while that port is enabled, with the seed in the port's name.
import type { Port, PortKind, Views } from '../../engine/index.js'
import { type Floor, insist, refuse, SIMULATOR } from './floor.js'

export interface Firm {
  readonly mpid: string
  readonly port: number
}

const CLEARER = { mpid: 'SCLR', name: 'Simulated Clearing' }

const FIRMS = {
  leadMaker: { mpid: 'SMMA', name: 'Simulated Market Maker A', kind: 'bulk_quoting' },
  secondMaker: { mpid: 'SMMB', name: 'Simulated Market Maker B', kind: 'bulk_quoting' },
  investor: { mpid: 'SINV', name: 'Simulated Investors', kind: 'order_entry' },
  taker: { mpid: 'STKR', name: 'Simulated Takers', kind: 'order_entry' },
  deliverer: { mpid: 'SDLV', name: 'Simulated Order Delivery ECN', kind: 'order_entry' },
  auctioneer: { mpid: 'SAUC', name: 'Simulated Auction Desk', kind: 'order_entry' },
} as const

export type Firms = Readonly<Record<keyof typeof FIRMS, Firm>>

const TAPE_NAME = /^simulator, seed (\d+)$/

export function isSimulated(mpid: string): boolean {
  return Object.values(FIRMS).some((firm) => firm.mpid === mpid)
}

export function findTape(views: Views): { readonly port: Port; readonly seed: number } | undefined {
  const port = views.ports().find(({ kind, name }) => kind === 'tape' && TAPE_NAME.test(name))
  return port && { port, seed: Number(TAPE_NAME.exec(port.name)?.[1]) }
}

export function setTape(floor: Floor, enabled: boolean, seed: number): void {
  const name = `simulator, seed ${seed}`
  const port = findTape(floor.views)?.port ?? addPort(floor, 'tape', name)
  if (port.enabled === enabled && port.name === name) return
  insist(floor.apply({ type: 'update_port', by: SIMULATOR, portId: port.id, enabled, name }))
}

/** Refuses if a member of the user's has one of our MPIDs. */
export function checkFirms(views: Views): void {
  for (const { mpid, name } of [CLEARER, ...Object.values(FIRMS)]) {
    const member = views.member(mpid)
    if (member && member.name !== name) {
      refuse(`the simulator needs the MPID ${mpid}, which "${member.name}" has; to give it up, rename it "${name}"`)
    }
  }
}

/** Adds whatever is missing. */
export function admitFirms(floor: Floor): Firms {
  if (!floor.views.member(CLEARER.mpid)) insist(floor.apply({ type: 'add_member', by: SIMULATOR, ...CLEARER }))
  return {
    leadMaker: admit(floor, FIRMS.leadMaker),
    secondMaker: admit(floor, FIRMS.secondMaker),
    investor: admit(floor, FIRMS.investor),
    taker: admit(floor, FIRMS.taker),
    deliverer: admit(floor, FIRMS.deliverer, true),
    auctioneer: admit(floor, FIRMS.auctioneer),
  }
}

function admit(floor: Floor, { mpid, name, kind }: (typeof FIRMS)[keyof Firms], orderDelivery = false): Firm {
  const member = floor.views.member(mpid)
  const fields = { by: SIMULATOR, mpid, orderDelivery }
  if (!member) insist(floor.apply({ type: 'add_member', ...fields, name, clearingFirm: CLEARER.mpid }))
  else if (orderDelivery && !member.orderDelivery) insist(floor.apply({ type: 'update_member', ...fields }))
  const found = floor.views.ports().find((port) => port.member === mpid && port.name === SIMULATOR)
  return { mpid, port: (found ?? addPort(floor, kind, SIMULATOR, mpid)).id }
}

function addPort(floor: Floor, kind: PortKind, name: string, member?: string): Pick<Port, 'id' | 'name' | 'enabled'> {
  // No key has this hash, so nobody can come in through the port.
  const keyHash = `keyless ${floor.views.ports().length + 1}`
  const { portId } = insist(floor.apply({ type: 'add_port', by: SIMULATOR, kind, name, member, keyHash }))
  return { id: portId, name, enabled: true }
}
