import type { Principal } from '../../../engine/index.js'
import { Refused } from '../../wire/index.js'
import type { HttpLimits } from './limits.js'

type Limits = Pick<HttpLimits, 'requestsInFlight' | 'bytesInFlight'>

/** What one key has under way. Each has its own, so that no client can fill the venue's queues for the others. */
export class Allowance {
  protected requests = 0
  protected bytes = 0

  constructor(
    private readonly holder: string,
    protected readonly limits: Limits,
  ) {}

  add(requests: number, bytes: number): void {
    this.requests += requests
    this.bytes += bytes
  }

  /** What takes risk off may go to twice the limit, so that no flood of orders can lock it out. */
  checkRequests(takesRiskOff: boolean): void {
    const { requestsInFlight } = this.limits
    if (this.requests >= (takesRiskOff ? 2 * requestsInFlight : requestsInFlight)) {
      throw this.full(`${requestsInFlight} requests in flight`)
    }
  }

  checkBytes(): void {
    const { bytesInFlight } = this.limits
    if (this.bytes >= bytesInFlight) throw this.full(`${bytesInFlight} bytes of bodies and unread answers`)
  }

  private full(limit: string): Refused {
    return new Refused(
      'rate_limited',
      `${this.holder} may have ${limit}; nothing was done, so wait for an answer and send it again`,
    )
  }
}

/** One route's callers without a key. An address may take half of what they have together, and so shuts out no other. */
export class Strangers {
  private readonly together: Allowance
  private readonly half: Limits
  private readonly shares = new Map<string, Share>()

  constructor(limits: Limits) {
    this.together = new Allowance('callers of this route without a key', limits)
    this.half = { requestsInFlight: limits.requestsInFlight / 2, bytesInFlight: limits.bytesInFlight / 2 }
  }

  /** A share is kept only while it has a request in flight. */
  at(address: string): Allowance {
    const { shares } = this
    return (
      shares.get(address) ??
      new Share(this.together, this.half, (share) => (share ? shares.set(address, share) : shares.delete(address)))
    )
  }
}

class Share extends Allowance {
  constructor(
    private readonly together: Allowance,
    limits: Limits,
    private readonly keep: (share: Share | undefined) => void,
  ) {
    super('one address on this route, without a key,', limits)
  }

  /** An answer's size is known only once it is made, so a share can be overdrawn. That must not cost the others. */
  override add(requests: number, bytes: number): void {
    const counted = () => Math.min(this.bytes, this.limits.bytesInFlight)
    const before = counted()
    super.add(requests, bytes)
    this.together.add(requests, counted() - before)
    if (requests !== 0) this.keep(this.requests > 0 ? this : undefined)
  }

  override checkRequests(takesRiskOff: boolean): void {
    super.checkRequests(takesRiskOff)
    this.together.checkRequests(takesRiskOff)
  }

  override checkBytes(): void {
    super.checkBytes()
    this.together.checkBytes()
  }
}

export class InFlight {
  private readonly ports: Allowance[] = []
  private readonly operators: Allowance[] = []

  constructor(private readonly limits: Limits) {}

  /** Each operation has its own, so that a flood of one shuts nobody out of the health checks or the console. */
  forStrangers(): Strangers {
    return new Strangers(this.limits)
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
