import { type Port, type Principal, Rejection, type Views } from '../../engine/index.js'
import { checkMarketDataReader } from '../auth/access.js'
import { hashKey } from '../auth/keys.js'
import type { Venue } from '../sequencer/venue.js'
import { idToWire, Refused } from '../wire/index.js'
import type { Disconnects } from './disconnects.js'
import { traderOf } from './private-channels.js'
import type { AuthRequest } from './request.js'

const DROP_ONLY = 'a clearing_drop key reads the clearing channel and nothing else'

export function unknownKey(): Refused {
  return new Refused('unauthorized', 'the key is unknown, replaced or disabled; ask an operator for a new one')
}

/** Who a connection is. It keeps one key for life, so all that it was let to read stays its own to read. */
export class SignIn {
  private signedIn: { readonly keyHash: string; readonly principal: Principal } | undefined
  private cancelsOnDisconnect = false
  private connectionNumber: number | undefined

  constructor(
    private readonly venue: Venue,
    private readonly disconnects: Disconnects,
    private readonly readsMarketData: () => boolean,
  ) {}

  get isAnonymous(): boolean {
    return this.signedIn === undefined
  }

  /** As it was at sign-in. */
  get port(): Port | undefined {
    return this.signedIn?.principal.kind === 'port' ? this.signedIn.principal.port : undefined
  }

  /** Whether its loss may leave orders to cancel. */
  get isEnrolled(): boolean {
    return this.connectionNumber !== undefined
  }

  /** The number to enter orders under, while they are to be canceled on disconnect. */
  get connection(): number | undefined {
    return this.cancelsOnDisconnect ? this.connectionNumber : undefined
  }

  auth({ key, cancelOnDisconnect = this.cancelsOnDisconnect }: AuthRequest): object {
    const keyHash = key === undefined ? this.signedIn?.keyHash : hashKey(key)
    if (keyHash === undefined)
      throw new Rejection('invalid_request', "auth needs key: a port's key or an operator's token", 'key')
    const principal = this.venue.views.principal(keyHash)
    if (!principal) throw unknownKey()
    if (this.signedIn && this.signedIn.keyHash !== keyHash) {
      throw new Rejection('invalid_state', 'this connection already has another key; open one for each key', 'key')
    }
    if (isDropPort(principal) && this.readsMarketData()) {
      throw new Rejection('invalid_state', `${DROP_ONLY}; unsubscribe from the public channels first`, 'key')
    }
    if (cancelOnDisconnect) {
      traderOf(principal, 'cancel_on_disconnect')
      this.connectionNumber ??= this.disconnects.enroll()
    }
    this.signedIn ??= { keyHash, principal }
    this.cancelsOnDisconnect = cancelOnDisconnect
    return { ...describe(principal), cancel_on_disconnect: cancelOnDisconnect }
  }

  /** As it is now, since a port's rate limit may have changed. */
  principal(): Principal {
    if (!this.signedIn) throw new Refused('unauthorized', 'this needs a key; send {"op": "auth", "key": KEY} first')
    // The connection is closed once the change is on disk. Until then it must not act either.
    const principal = this.standingIn(this.venue.views)
    if (!principal) throw new Refused('unauthorized', 'this key has just been replaced or disabled')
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

  async cancelOrders(): Promise<void> {
    if (this.connectionNumber !== undefined) await this.disconnects.cancelOrdersOf(this.connectionNumber)
  }

  private standingIn(views: Views): Principal | undefined {
    if (!this.signedIn) return undefined
    const now = views.principal(this.signedIn.keyHash)
    return now && standingOf(now) === standingOf(this.signedIn.principal) ? now : undefined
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
