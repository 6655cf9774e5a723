/** One address, or those of several nodes of one cluster. */
export type Addresses = string | readonly string[]

/** The node that a client talks to. It stays with one for as long as that one works. */
export class Nodes {
  private readonly urls: readonly string[]
  private position = 0

  constructor(addresses: Addresses) {
    this.urls = [addresses].flat().map((url) => url.replace(/\/$/, ''))
    if (this.urls.length === 0) throw new TypeError('url must name at least one node')
  }

  get count(): number {
    return this.urls.length
  }

  get current(): string {
    return this.urls[this.position] ?? ''
  }

  /** Many requests may fail on a node at once, and must not between them turn all the way back to it. */
  leave(url: string): void {
    if (url === this.current) this.position = (this.position + 1) % this.urls.length
  }
}
