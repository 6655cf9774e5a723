import { type Port, type Principal, Rejection, type Views } from '../../engine/index.js'
import { type Credential, checkMarketDataReader, keyCredential } from '../auth/access.js'
import { idToWire, Refused } from '../wire/index.js'
import type { StreamContext } from './context.js'
import { traderOf } from './private-channels.js'
import type { AuthRequest } from './request.js'
import type { Seat } from './seats.js'

const DROP_ONLY = 'a clearing_drop key reads the clearing channel and nothing else'

/** Whoever asked for an upgrade, as the server's doorkeeper sees them. */
export interface Visitor {
  readonly address: string
  /** From the upgrade's `Authorization` header or cookie. */
  readonly credential: Credential | undefined
  /** Refuses a key that does not work, and counts that against the address. */
  identify(credential: Credential): Principal
  hasExpired(credential: Credential): boolean
}

export function keyWithdrawn(): Refused {
  return new Refused('unauthorized', 'this key has just been replaced or disabled')
}

/** Who a connection is. It keeps one key for life, so all that it was let to read stays its own to read. */
export class SignIn {
  /** How many keys it has tried that do not work. */
  failures = 0
  /** Its number, if its loss may leave orders to cancel. */
  enrolledAs: number | undefined
  private signedIn: { readonly credential: Credential; readonly principal: Principal } | undefined
  private cancelsOnDisconnect = false

  constructor(
    private readonly context: StreamContext,
    private readonly visitor: Visitor,
    private readonly seat: Seat,
    private readonly readsMarketData: () => boolean,
  ) {}

  get isAnonymous(): boolean {
    return this.signedIn === undefined
  }

  /** As it was at sign-in. */
  get port(): Port | undefined {
    return this.signedIn?.principal.kind === 'port' ? this.signedIn.principal.port : undefined
  }

  get keyHash(): string {
    if (!this.signedIn) throw new Refused('unauthorized', 'this needs a key; send {"op": "auth", "key": KEY} first')
    return this.signedIn.credential.keyHash
  }

  get hasExpired(): boolean {
    return this.signedIn !== undefined && this.visitor.hasExpired(this.signedIn.credential)
  }

  /** The number to enter orders under, while they are to be canceled on disconnect. */
  get connection(): number | undefined {
    return this.cancelsOnDisconnect ? this.enrolledAs : undefined
  }

  auth({ key, cancelOnDisconnect = this.cancelsOnDisconnect }: AuthRequest): object {
    const credential = key === undefined ? this.signedIn?.credential : keyCredential(key)
    if (credential) return this.present(credential, cancelOnDisconnect)
    throw new Rejection('invalid_request', "auth needs key: a port's key or an operator's token", 'key')
  }

  present(credential: Credential, cancelOnDisconnect: boolean): object {
    const principal = this.identify(credential)
    if (this.signedIn && this.keyHash !== credential.keyHash) {
      throw new Rejection('invalid_state', 'this connection already has another key; open one for each key', 'key')
    }
    if (isDropPort(principal) && this.readsMarketData()) {
      throw new Rejection('invalid_state', `${DROP_ONLY}; unsubscribe from the public channels first`, 'key')
    }
    if (cancelOnDisconnect) traderOf(principal, 'cancel_on_disconnect')
    if (!this.signedIn) {
      this.seat.assign(principal)
      this.signedIn = { credential, principal }
      if (this.port) this.context.portConnections.add(this.port.id, 1)
    }
    if (cancelOnDisconnect) this.enrolledAs ??= this.context.disconnects.enroll()
    this.cancelsOnDisconnect = cancelOnDisconnect
    return { ...describe(principal), cancel_on_disconnect: cancelOnDisconnect }
  }

  /** As it is now, since a port's rate limit may have changed. */
  principal(): Principal {
    // The connection is closed once the change is on disk. Until then it must not act either.
    const principal = this.standingIn(this.context.venue.views)
    if (!principal) throw keyWithdrawn()
    return principal
  }

  /** Refuses whoever may not read the public channels. */
  checkMarketDataReader(views: Views): void {
    const principal = this.signedIn?.principal
    if (principal && isDropPort(principal)) throw new Rejection('forbidden', `${DROP_ONLY}; use another key`)
    checkMarketDataReader(views, principal)
  }

  isRevoked(views: Views): boolean {
    return this.signedIn !== undefined && !this.standingIn(views)
  }

  /** Called once, when the connection ends. Resolves once the orders that must be are canceled. */
  async leave(): Promise<void> {
    const { portConnections, relay, disconnects } = this.context
    if (this.port) portConnections.add(this.port.id, -1)
    if (this.enrolledAs === undefined || relay?.hungUp(this.enrolledAs)) return
    await disconnects.cancelOrdersOf(this.enrolledAs)
  }

  private identify(credential: Credential): Principal {
    try {
      return this.visitor.identify(credential)
    } catch (error) {
      this.failures++
      throw error
    }
  }

  /** Refuses a connection without a key. */
  private standingIn(views: Views): Principal | undefined {
    const now = views.principal(this.keyHash)
    return now && this.signedIn && standingOf(now) === standingOf(this.signedIn.principal) ? now : undefined
  }
}

function isDropPort(principal: Principal): boolean {
  return principal.kind === 'port' && principal.port.kind === 'clearing_drop'
}

function standingOf(principal: Principal): string | number {
  return principal.kind === 'port' ? principal.port.id : principal.operator.role
}

function describe(principal: Principal): object {
  if (principal.kind === 'operator') return { operator: principal.operator.name, role: principal.operator.role }
  const { id, kind, member } = principal.port
  return { port_id: idToWire(id), kind, member }
}
