import { createRestClient, ProblemError, type RestClient, type Schemas, unwrap } from '../../client/rest.js'

/** The venue cannot be reached or used. The message says what to do. */
export class SandboxError extends Error {}

/** A running sandbox, and the members, ports and officers that a tool keeps in it. */
export class Sandbox {
  readonly admin: RestClient

  private constructor(
    /** Without a slash at its end. */
    readonly url: string,
    readonly token: string,
  ) {
    this.admin = createRestClient({ url, key: token, retries: 0 })
    this.admin.use({ onError: ({ error }) => this.failure('reach the venue', error) })
  }

  /** Changes nothing, and fails unless there is a sandbox at `url` of which `token` is an admin's. */
  static async connect(url: string, token: string): Promise<Sandbox> {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
      throw new SandboxError(`--url ${url} is not an address such as http://127.0.0.1:8080`)
    }
    if (!/^[\x21-\x7e]+$/.test(token)) throw new SandboxError('--token must be one word, as serve printed it')
    const sandbox = new Sandbox(url.replace(/(\/v1)?\/*$/, ''), token)
    const market = await sandbox.ask('read the market', sandbox.admin.GET('/v1/market'))
    if (market.run_id === undefined) throw new SandboxError(`${url} does not answer as a Curbstone venue does`)
    if (market.production) throw new SandboxError(`${url} is a production venue; this needs a sandbox`)
    // Only an admin may add a member, and the role is checked before the body, which is sure to be refused.
    const { error } = await sandbox.admin.POST('/v1/admin/members', { body: { mpid: '' } })
    if (error?.code === 'unauthorized' || error?.code === 'forbidden') {
      throw new SandboxError(`--token must be the token of an operator whose role is admin (${error.detail})`)
    }
    return sandbox
  }

  /** For requests that a working sandbox never refuses. */
  async ask<T>(purpose: string, call: Parameters<typeof unwrap<T>>[0]): Promise<T> {
    try {
      return await unwrap(call)
    } catch (error) {
      throw this.failure(purpose, error)
    }
  }

  failure(purpose: string, error: unknown): SandboxError {
    if (error instanceof SandboxError) return error
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error
    const reason = cause instanceof Error ? cause.message : String(cause)
    const advice = error instanceof ProblemError ? '' : '; is curbstone serve running there?'
    return new SandboxError(`could not ${purpose} at ${this.url} (${reason})${advice}`)
  }

  async ensureMember(mpid: string, name: string): Promise<void> {
    const { data } = await this.admin.GET('/v1/admin/members/{mpid}', { params: { path: { mpid } } })
    if (!data) await this.ask(`add the member ${mpid}`, this.admin.POST('/v1/admin/members', { body: { mpid, name } }))
  }

  /** A key is shown only once, so a port left by an earlier run gets a new one. That keeps ports from piling up. */
  async portKey(name: string, kind: Schemas['PortKind'], member?: string): Promise<string> {
    const { admin } = this
    const ports = await this.all('list ports', (cursor) =>
      admin.GET('/v1/admin/ports', { params: { query: { kind, member, cursor } } }),
    )
    const id = ports.find((port) => port.name === name && port.enabled)?.id
    const call = id
      ? admin.POST('/v1/admin/ports/{id}/key', { params: { path: { id } } })
      : admin.POST('/v1/admin/ports', { body: { kind, member, name } })
    return (await this.ask('get a port', call)).key
  }

  async officerToken(name: string): Promise<string> {
    const { admin } = this
    const operators = await this.all('list operators', (cursor) =>
      admin.GET('/v1/admin/operators', { params: { query: { cursor } } }),
    )
    const id = operators.find((operator) => operator.name === name)?.id
    const call = id
      ? admin.POST('/v1/admin/operators/{id}/token', { params: { path: { id } } })
      : admin.POST('/v1/admin/operators', { body: { name, role: 'senior_officer' } })
    return (await this.ask('appoint a senior officer', call)).token ?? ''
  }

  private async all<T>(
    purpose: string,
    page: (cursor?: string) => Parameters<typeof unwrap<{ data: T[]; next_cursor: string | null }>>[0],
  ): Promise<T[]> {
    const items: T[] = []
    let cursor: string | undefined
    do {
      const { data, next_cursor } = await this.ask(purpose, page(cursor))
      items.push(...data)
      cursor = next_cursor ?? undefined
    } while (cursor)
    return items
  }
}
