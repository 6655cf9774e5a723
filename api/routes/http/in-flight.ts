import type { Principal } from '../../../engine/index.js'
import { Refused } from '../../wire/index.js'
import type { HttpLimits } from './limits.js'

/** What one key has under way. Each has its own, so that no client can fill the venue's queues for the others. */
export class Allowance {
  requests = 0
  bytes = 0

  constructor(
    private readonly holder: string,
    private readonly limits: HttpLimits,
  ) {}

  /** What takes risk off may go to twice the limit, so that no flood of orders can lock it out. */
  check(takesRiskOff: boolean): void {
    const { requestsInFlight, bytesInFlight } = this.limits
    if (this.requests >= (takesRiskOff ? 2 * requestsInFlight : requestsInFlight)) {
      throw this.full(`${requestsInFlight} requests in flight`)
    }
    if (this.bytes >= bytesInFlight && !takesRiskOff)
      throw this.full(`${bytesInFlight} bytes of bodies and unread answers`)
  }

  private full(limit: string): Refused {
    return new Refused(
      'rate_limited',
      `${this.holder} may have ${limit}; nothing was done, so wait for an answer and send it again`,
    )
  }
}

export class InFlight {
  private readonly ports: Allowance[] = []
  private readonly operators: Allowance[] = []

  constructor(private readonly limits: HttpLimits) {}

  /** Each operation has one, so that a flood of one shuts nobody out of the health checks or the console. */
  forStrangers(): Allowance {
    return new Allowance('callers of this route without a key', this.limits)
  }

  of(principal: Principal): Allowance {
    if (principal.kind === 'port') return this.among(this.ports, principal.port.id, 'a port')
    return this.among(this.operators, principal.operator.id, 'an operator')
  }

  private among(allowances: Allowance[], id: number, holder: string): Allowance {
    allowances[id] ??= new Allowance(holder, this.limits)
    return allowances[id]
  }
}
