import type { IncomingMessage } from 'node:http'
import type { Principal } from '../../engine/index.js'
import type { Log } from '../sequencer/log.js'
import type { Venue } from '../sequencer/venue.js'
import type { WallClock } from '../sequencer/wall-clock.js'
import { Refused } from '../wire/index.js'
import { type Credential, readCredential, unknownKey } from './access.js'
import { FAILURES_A_MINUTE, FailedSignIns } from './failed-sign-ins.js'
import { type Session, sessionsIn } from './sessions.js'
import type { Site } from './site.js'

/** Finds out who is calling, over REST and on the socket. What they may do is for `access.ts` to say. */
export class Doorkeeper {
  readonly failures: FailedSignIns

  constructor(
    private readonly venue: Pick<Venue, 'views'>,
    readonly site: Site,
    private readonly wall: WallClock,
    private readonly log: Log,
  ) {
    this.failures = new FailedSignIns(wall)
  }

  /** The request's key or, failing that, its cookie, which only the venue's own pages may use. */
  credentialOf(request: IncomingMessage): Credential | undefined {
    const { authorization } = request.headers
    return authorization === undefined ? this.sessionOf(request) : readCredential(authorization)
  }

  /** A cookie that has ended, or is another venue's, is as none. */
  sessionOf(request: IncomingMessage): Session | undefined {
    const session = sessionsIn(request.headers.cookie, this.site.isSecure(request)).find(
      (each) => !this.hasExpired(each) && this.venue.views.principal(each.keyHash),
    )
    if (session) this.checkOwnPage(request)
    return session
  }

  checkOwnPage(request: IncomingMessage): void {
    if (this.site.isFromOwnPage(request)) return
    throw new Refused(
      'forbidden',
      "the console's cookie is for the venue's own pages, and others must send a key; behind a proxy, start the venue with --trust-proxy",
    )
  }

  hasExpired({ expiresAt }: Credential): boolean {
    return expiresAt !== undefined && expiresAt <= this.wall.now()
  }

  identify(credential: Credential, request: IncomingMessage): Principal {
    const principal = this.venue.views.principal(credential.keyHash)
    if (principal) return principal
    throw this.turnAway(request, unknownKey(), credential.keyHash)
  }

  /** Counts a failed sign-in. Only failures are ever held back, so a stranger cannot lock out a key that works. */
  turnAway(request: IncomingMessage, refusal: Refused, keyHash?: string): Refused {
    const address = this.site.addressOf(request)
    const count = this.failures.add(address, keyHash)
    if (count <= FAILURES_A_MINUTE) return refusal
    if (this.failures.isNewlyOver(address))
      this.log(`${address} has failed to sign in more than ${FAILURES_A_MINUTE} times in a minute.`, { address })
    return new Refused(
      'rate_limited',
      `${refusal.detail} (this address has failed to sign in more than ${FAILURES_A_MINUTE} times in a minute)`,
      this.failures.secondsLeft(address),
    )
  }
}
