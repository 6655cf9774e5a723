import { StorageError } from '../journal/storage-error.js'

const DEFAULT_PORT = '4222'
const DEFAULT_VENUE = 'curbstone'
const EXAMPLE = 'nats://user:password@a:4222,nats://b:4222,nats://c:4222'

export interface NatsAddress {
  /** Each as `host:port`. */
  readonly servers: readonly string[]
  readonly needsTls: boolean
  readonly credentials: { readonly user: string; readonly pass: string } | { readonly token: string } | undefined
  /** Begins the name of every stream and subject, so that several venues can share the servers. */
  readonly venue: string
  /** Without the credentials. */
  readonly shown: string
}

/** Reads a list of URLs. Credentials and a venue's name may stand in any one of them. No message repeats the text. */
export function parseNatsAddress(text: string): NatsAddress {
  const urls = text.split(',').map((entry, index) => {
    const url = URL.parse(entry.trim())
    if (url && /^(nats|tls):$/.test(url.protocol) && url.hostname !== '' && url.search + url.hash === '') return url
    throw new StorageError(`Address ${index + 1} of --journal is no NATS URL; write the list as in ${EXAMPLE}`)
  })
  const venue = theOne(urls, 'venue name', ({ pathname }) => pathname.replace(/^\/|\/$/g, '')) ?? DEFAULT_VENUE
  if (!/^[a-z][a-z0-9-]{0,31}$/.test(venue)) {
    throw new StorageError('The path in --journal names the venue; use up to 32 small letters, digits and hyphens')
  }
  const user = theOne(urls, 'user', ({ username }) => decoded(username))
  const pass = theOne(urls, 'password', ({ password }) => decoded(password))
  const servers = urls.map(({ hostname, port }) => `${hostname}:${port || DEFAULT_PORT}`)
  const needsTls = urls.some(({ protocol }) => protocol === 'tls:')
  const list = servers.map((server) => `${needsTls ? 'tls' : 'nats'}://${server}`).join(',')
  return {
    servers,
    needsTls,
    credentials: user === undefined ? undefined : pass === undefined ? { token: user } : { user, pass },
    venue,
    shown: venue === DEFAULT_VENUE ? list : `${list}/${venue}`,
  }
}

function theOne(urls: readonly URL[], what: string, pick: (url: URL) => string): string | undefined {
  const [first, second] = new Set(urls.map(pick).filter((value) => value !== ''))
  if (second !== undefined) throw new StorageError(`The addresses of --journal differ in their ${what}; give it once`)
  return first
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    throw new StorageError('The credentials in --journal must be percent-encoded; write % as %25')
  }
}
