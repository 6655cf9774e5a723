import type { Principal } from '../../engine/index.js'
import { ownerOf } from '../routes/retry.js'
import { Refused } from '../wire/index.js'
import type { StreamLimits } from './limits.js'
import { Tally } from './tally.js'

/** A socket's place among the limits on connections. It is kept until the socket is gone, closing included. */
export interface Seat {
  /** Moves it from the anonymous seats to those of a key, or refuses. */
  assign(principal: Principal): void
  vacate(): void
}

const WITH_A_KEY = 'send a key in the Authorization header, or try again later'

/** Counts sockets: all of them, those of each port or operator, and those without a key by address. */
export class Seats {
  total = 0
  anonymous = 0
  private readonly byHolder = new Tally<string>()
  private readonly byAddress = new Tally<string>()

  constructor(private readonly limits: StreamLimits) {}

  /** Refuses an upgrade for which there is no room. */
  check(address: string, principal: Principal | undefined): void {
    const { connections, anonymousConnections, addressConnections } = this.limits
    if (this.total >= connections) {
      throw new Refused('unavailable', `this server holds its limit of ${connections} sockets; try again later`)
    }
    if (principal) {
      this.checkHolder(principal)
    } else if (this.byAddress.of(address) >= addressConnections) {
      const detail = `one address may hold ${addressConnections} sockets without a key; ${WITH_A_KEY}`
      throw new Refused('rate_limited', detail)
    } else if (this.anonymous >= anonymousConnections) {
      const detail = `this server holds its limit of ${anonymousConnections} sockets without a key; ${WITH_A_KEY}`
      throw new Refused('unavailable', detail)
    }
  }

  take(address: string): Seat {
    let holder: string | undefined
    const countAnonymous = (change: number) => {
      this.anonymous += change
      this.byAddress.add(address, change)
    }
    this.total++
    countAnonymous(1)
    let isTaken = true
    return {
      assign: (principal) => {
        if (!isTaken || holder !== undefined) return
        this.checkHolder(principal)
        holder = ownerOf(principal)
        this.byHolder.add(holder, 1)
        countAnonymous(-1)
      },
      vacate: () => {
        isTaken = false
        this.total--
        if (holder === undefined) countAnonymous(-1)
        else this.byHolder.add(holder, -1)
      },
    }
  }

  private checkHolder(principal: Principal): void {
    const { keyConnections } = this.limits
    if (this.byHolder.of(ownerOf(principal)) < keyConnections) return
    throw new Refused('rate_limited', `one ${principal.kind} may hold ${keyConnections} sockets; close one first`)
  }
}
