// The console's cookie. The engine keeps its hash beside the operator's, so every node and every restart knows it.
import { parse, serialize } from 'cookie'
import { HOUR, SECOND, type Time } from '../../engine/index.js'
import type { Credential } from './access.js'
import { hashKey, newKey } from './keys.js'

export const SESSION_LENGTH = 12 * HOUR

const NAME = 'curbstone_session'
/** A browser takes a cookie of this name only over TLS, and only from this very host. */
const SECURE_NAME = `__Host-${NAME}`
const VALUE = /^cs_[\w-]{43}\.(\d{1,11})$/

export interface Session extends Credential {
  readonly expiresAt: Time
}

/** The end is part of what is hashed, so it cannot be moved, and the engine needs no wall clock. */
export function newSession(now: Time): Session {
  const endSecond = Math.floor((now + SESSION_LENGTH) / SECOND)
  return sessionOf(`${newKey()}.${endSecond}`, endSecond)
}

/** No key has such a hash, so a cookie is of no use as a key, which would be spared the checks of origin and age. */
function sessionOf(key: string, endSecond: number): Session {
  return { key, keyHash: `session:${hashKey(key)}`, expiresAt: endSecond * SECOND }
}

/** There can be several: a browser sends a host's cookies to all of its ports, and each may be another venue. */
export function sessionsIn(header: string | undefined, isSecure: boolean): Session[] {
  return Object.entries(parse(header ?? '')).flatMap(([name, value = '']) => {
    const endSecond = name.startsWith(isSecure ? SECURE_NAME : NAME) ? VALUE.exec(value)?.[1] : undefined
    return endSecond === undefined ? [] : [sessionOf(value, Number(endSecond))]
  })
}

/** The `Set-Cookie` header that starts a session or, without one, clears it. */
export function cookieFor(session: Session | undefined, isSecure: boolean, port: string | undefined): string {
  const name = (isSecure ? SECURE_NAME : NAME) + (port ? `_${port}` : '')
  const maxAge = session ? SESSION_LENGTH / SECOND : 0
  return serialize(name, session?.key ?? '', {
    maxAge,
    path: '/',
    httpOnly: true,
    sameSite: 'strict',
    secure: isSecure,
  })
}
