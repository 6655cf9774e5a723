import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { TLSSocket } from 'node:tls'
import proxyAddr from '@fastify/proxy-addr'
import { Refused } from '../wire/problem.js'

export interface SiteOptions {
  /** The address that the server listens on. By default, loopback. */
  readonly host?: string
  /** The names by which clients reach the venue, in lower case and without a port. */
  readonly publicHosts?: readonly string[]
  /** The addresses and ranges of the proxies whose `X-Forwarded-` headers are believed. */
  readonly trustedProxies?: readonly string[]
}

/** In place of the address, for a request that another node of the cluster has passed on. No socket has it. */
export const ANOTHER_NODE = 'cluster'

const HOST = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::(\d{1,5}))?$/

export function isLoopback(name: string): boolean {
  if (isIP(name) === 0) return name === 'localhost' || name.endsWith('.localhost')
  return name === '::1' || name.startsWith('127.') || name.startsWith('::ffff:127.')
}

/** Where the venue stands on the network, and so what a request says of its sender that can be believed. */
export class Site {
  private readonly isOnLoopback: boolean
  private readonly publicHosts: readonly string[]
  private readonly trusts: (address: string, hop: number) => boolean

  constructor({ host = '127.0.0.1', publicHosts = [], trustedProxies = [] }: SiteOptions = {}) {
    this.isOnLoopback = isLoopback(host.toLowerCase())
    // The address that a start prints must work.
    this.publicHosts = publicHosts.length > 0 ? [...publicHosts, host.toLowerCase()] : []
    this.trusts = proxyAddr.compile([...trustedProxies])
  }

  /** A stranger's page can point its own name at 127.0.0.1, and the browser then lets it read our answers. */
  checkHost(header: string | undefined): void {
    if (header === undefined || (!this.isOnLoopback && this.publicHosts.length === 0)) return
    const [, address, name = address ?? ''] = HOST.exec(header.toLowerCase()) ?? []
    if (isLoopback(name) || this.publicHosts.includes(name) || (!this.isOnLoopback && isIP(name) !== 0)) return
    throw new Refused(
      'forbidden',
      'this venue does not answer to the name in the Host header; call it by its address, or start it with --public-host NAME',
    )
  }

  isProxy(address: string | undefined): boolean {
    return address === ANOTHER_NODE || (address !== undefined && this.trusts(address, 0))
  }

  /** The client's address, seen through the proxies that are trusted. */
  addressOf(request: IncomingMessage): string {
    const { remoteAddress } = request.socket
    if (!this.isProxy(remoteAddress)) return remoteAddress ?? 'unknown'
    const address =
      remoteAddress === ANOTHER_NODE ? String(request.headers['x-forwarded-for']) : proxyAddr(request, this.trusts)
    if (isIP(address) !== 0) return address
    // Some proxies add the client's port.
    const [, inBrackets, bare = inBrackets ?? ''] = HOST.exec(address.toLowerCase()) ?? []
    return isIP(bare) === 0 ? 'unknown' : bare
  }

  isSecure(request: IncomingMessage): boolean {
    const protocol = this.forwarded(request, 'x-forwarded-proto')
    return protocol === undefined ? request.socket instanceof TLSSocket : protocol === 'https' || protocol === 'wss'
  }

  /** The venue's address as the client's browser has it. */
  urlOf(request: IncomingMessage): URL | null {
    const host = this.forwarded(request, 'x-forwarded-host') ?? request.headers.host
    return URL.parse(`${this.isSecure(request) ? 'https' : 'http'}://${host}`)
  }

  /** `SameSite` lets a cookie through from another port or subdomain, so it is not enough. */
  isFromOwnPage(request: IncomingMessage): boolean {
    const { origin, referer, 'sec-fetch-site': relation } = request.headers
    if (relation !== undefined && relation !== 'same-origin' && relation !== 'none') return false
    const page = origin ?? referer
    if (page === undefined) return true
    const own = this.urlOf(request)
    return own !== null && URL.parse(page)?.origin === own.origin
  }

  private forwarded(request: IncomingMessage, name: 'x-forwarded-proto' | 'x-forwarded-host'): string | undefined {
    const value = request.headers[name]
    if (typeof value !== 'string' || !this.isProxy(request.socket.remoteAddress)) return undefined
    // A proxy that appends puts its own word last, after whatever the client made up.
    return value.split(',').at(-1)?.trim().toLowerCase()
  }
}
