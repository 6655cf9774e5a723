import { LedgerError } from '../ledger/ledger.js'

const PROTOCOLS = ['postgres:', 'postgresql:']
/** The parameters of a query in which an @ is no sign of a password that was cut short. */
const MAY_HOLD_AT = ['user', 'password', 'host', 'options', 'application_name', 'sslcert', 'sslkey', 'sslrootcert']

/**
 * The URL as it may be shown: without its password, and without its query, which can hold one too.
 * One that is malformed is refused without being repeated, since there is no telling which part is the password.
 */
export function withoutPassword(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined
  // A password with a bare /, ? or # in it ends the host early, and pushes the @ out into what follows.
  if (!parsed || !PROTOCOLS.includes(parsed.protocol) || isCutShort(parsed) || !isDecodable(parsed.password)) {
    throw new LedgerError(
      'The ledger\'s URL must be like postgres://USER:PASSWORD@HOST:PORT/DATABASE, with any of "/?#@%" in the password percent-encoded',
    )
  }
  const { protocol, username, host, pathname } = parsed
  return `${protocol}//${username && `${username}@`}${host}${pathname}`
}

function isCutShort({ host, pathname, searchParams, hash }: URL): boolean {
  const isOpaque = host === '' && pathname !== '' && !pathname.startsWith('/')
  const parts = [...searchParams].flatMap(([name, value]) => (MAY_HOLD_AT.includes(name) ? [] : [name, value]))
  return isOpaque || hash !== '' || [pathname, ...parts].some((part) => part.includes('@'))
}

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text)
    return true
  } catch {
    return false
  }
}
