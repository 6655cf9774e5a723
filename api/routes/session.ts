import type { IncomingMessage } from 'node:http'
import { formatTime, type Operator, type Time } from '../../engine/index.js'
import { keyCredential } from '../auth/access.js'
import type { Doorkeeper } from '../auth/doorkeeper.js'
import { cookieFor, newSession, type Session } from '../auth/sessions.js'
import { CODE_MINUTES, type SignInCode } from '../auth/sign-in-code.js'
import type { Log } from '../sequencer/log.js'
import type { Venue } from '../sequencer/venue.js'
import type { WallClock } from '../sequencer/wall-clock.js'
import { operatorToWire, Refused, type Wire } from '../wire/index.js'
import { applied, ok, type Success } from './answer.js'
import type { Call, Handlers } from './call.js'
import { operationsOf } from './http/operations.js'
import type { SimulatorControl } from './simulator-control.js'

export interface SessionParts {
  readonly doorkeeper: Doorkeeper
  readonly signInCode: SignInCode
  readonly wall: WallClock
  readonly log: Log
  readonly simulator: SimulatorControl | undefined
}

const NOBODY: Wire<'Session'> = { operator: null, role: null, operations: [], expires_at: null }

export function sessionRoutes({ doorkeeper, signInCode, wall, log, simulator }: SessionParts) {
  const { site } = doorkeeper

  function withCookie(body: Wire<'Session'>, request: IncomingMessage, session?: Session): Success<Wire<'Session'>> {
    return { status: 200, body, cookie: cookieFor(session, site.isSecure(request), site.urlOf(request)?.port) }
  }

  function operatorOf({ venue: { views }, body: { token, code }, request }: Call<'signIn'>): Operator {
    const principal = token === undefined ? undefined : views.principal(keyCredential(token).keyHash)
    if (principal?.kind === 'port')
      throw new Refused('forbidden', "this is a port's key; sign in with an operator's token")
    const operator = code === undefined ? principal?.operator : signInCode.redeem(views, code)
    if (operator) return operator
    const detail =
      code === undefined
        ? 'the token is unknown, replaced or disabled; ask an admin for a new one'
        : `the link works once, for ${CODE_MINUTES} minutes; sign in with a token, or start the venue again for a new link`
    throw doorkeeper.turnAway(request, new Refused('unauthorized', detail))
  }

  function sessionToWire(venue: Venue, operator: Operator, expiresAt: Time | undefined): Wire<'Session'> {
    const allowed = operationsOf(venue)
      .filter(({ path }) => simulator || !path.startsWith('/v1/admin/simulator'))
      .filter(({ access }) => access.includes(operator.role) || access.includes('public'))
    return {
      operator: operatorToWire(operator),
      role: operator.role,
      operations: allowed.map(({ id }) => id),
      expires_at: expiresAt === undefined ? null : formatTime(expiresAt),
    }
  }

  return {
    async signIn(call) {
      const { venue, request } = call
      doorkeeper.checkOwnPage(request)
      const operator = operatorOf(call)
      const earlier = doorkeeper.sessionOf(request)
      const session = newSession(wall.now())
      await venue.execute((turn) => {
        // The token may have been replaced while this request waited for its turn.
        if (!turn.views.principal(operator.tokenHash ?? ''))
          throw new Refused('unauthorized', 'the token has just been withdrawn')
        applied(turn, { type: 'sign_in', operatorId: operator.id, sessionHash: session.keyHash })
        if (earlier) turn.apply({ type: 'sign_out', sessionHash: earlier.keyHash })
      })
      log(`Operator ${operator.id} signed in.`, {
        level: 'info',
        operator_id: operator.id,
        address: site.addressOf(request),
      })
      return withCookie(sessionToWire(venue, operator, session.expiresAt), request, session)
    },

    getSession({ venue, request, query }) {
      const credential = doorkeeper.credentialOf(request)
      if (!credential && query.optional) return ok(NOBODY)
      if (!credential) throw new Refused('unauthorized', 'nobody is signed in; sign in with POST /v1/admin/session')
      return venue.read(() => {
        const principal = doorkeeper.identify(credential, request)
        if (principal.kind === 'port')
          throw new Refused('forbidden', "this is a port's key, and only operators sign in")
        return ok(sessionToWire(venue, principal.operator, credential.expiresAt))
      })
    },

    async signOut({ venue, request }) {
      doorkeeper.checkOwnPage(request)
      const session = doorkeeper.sessionOf(request)
      // The engine refuses only a session that has ended meanwhile, which is as good.
      if (session) await venue.execute((turn) => turn.apply({ type: 'sign_out', sessionHash: session.keyHash }))
      return withCookie(NOBODY, request)
    },
  } satisfies Partial<Handlers>
}
