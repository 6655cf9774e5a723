import { type Bill, newBill } from '../fees/bill.js'
import { NO_ROW } from '../orders/order.js'
import { reject } from '../rejection.js'
import type { Day } from '../units.js'
import type { Exposure } from './exposure.js'
import type { Member, Operator, Port, PortKind, Principal } from './member.js'

/** A member, with what the engine counts for it. */
export interface Desk {
  readonly index: number
  member: Member
  /** The number of its latest order event. */
  seq: number
  /** The rows of its oldest order that may be open, and of the last on that chain. */
  firstRow: number
  lastRow: number
  /** Whether any of its orders today is canceled with a connection. */
  hasTiedOrders: boolean
  /** The number of its latest clearing record. */
  dropSeq: number
  bill: Bill
  /** The closed months of this run in which it paid for the drop, each as its first day. */
  dropMonths: Day[]
  /** Counted again from its orders when it is missing. */
  exposure: Exposure | undefined
}

/** Members, ports and operators. None is ever removed, so an id is a position plus one. */
export class Directory {
  readonly desks: Desk[] = []
  readonly ports: Port[] = []
  readonly operators: Operator[] = []
  private readonly deskByMpid = new Map<string, Desk>()
  private readonly principals = new Map<string, Principal>()
  /** By port id, for the ports that may trade now. */
  private readonly traders: (Desk | undefined)[] = []

  findDesk(mpid: string): Desk | undefined {
    return this.deskByMpid.get(mpid)
  }

  requireDesk(mpid: string, field?: string): Desk {
    return this.findDesk(mpid) ?? reject('not_found', `there is no member ${mpid}`, field)
  }

  principal(keyHash: string): Principal | undefined {
    return this.principals.get(keyHash)
  }

  /** The member that trades through a port. */
  trader(portId: number): Desk {
    return this.traders[portId] ?? reject('forbidden', 'trading needs an enabled order_entry or bulk_quoting port')
  }

  requirePortKind(portId: number, kind: PortKind): void {
    const port = this.ports[portId - 1]
    if (!port?.enabled || port.kind !== kind) reject('forbidden', `this needs an enabled ${kind} port`)
  }

  putMember(given: Member): void {
    const member = inOneShape(given)
    const desk = this.findDesk(member.mpid)
    if (desk) desk.member = member
    else {
      const added = {
        index: this.desks.length,
        member,
        seq: 0,
        firstRow: NO_ROW,
        lastRow: NO_ROW,
        hasTiedOrders: false,
        dropSeq: 0,
        bill: newBill(),
        dropMonths: [],
        exposure: undefined,
      }
      this.desks.push(added)
      this.deskByMpid.set(member.mpid, added)
    }
  }

  putPort(port: Port): void {
    const before = this.ports[port.id - 1]
    if (before) this.principals.delete(before.keyHash)
    this.ports[port.id - 1] = port
    if (port.enabled) this.principals.set(port.keyHash, { kind: 'port', port })
    const trades = port.enabled && (port.kind === 'order_entry' || port.kind === 'bulk_quoting')
    this.traders[port.id] = trades && port.member !== null ? this.findDesk(port.member) : undefined
  }

  putOperator(operator: Operator): void {
    const before = this.operators[operator.id - 1]
    if (before?.tokenHash) for (const hash of [before.tokenHash, ...before.sessionHashes]) this.principals.delete(hash)
    this.operators[operator.id - 1] = operator
    if (operator.enabled && operator.tokenHash !== null && operator.appointedBy === null) {
      const principal: Principal = { kind: 'operator', operator }
      for (const hash of [operator.tokenHash, ...operator.sessionHashes]) this.principals.set(hash, principal)
    }
  }
}

/** Node 20 can give each object that a spread made a hidden class of its own, and every order reads its member. */
function inOneShape(member: Member): Member {
  const { mpid, name, clearingFirm, orderDelivery, qipMarketMaker, affiliate, brokers, limits, killed, createdAt } =
    member
  return { mpid, name, clearingFirm, orderDelivery, qipMarketMaker, affiliate, brokers, limits, killed, createdAt }
}
