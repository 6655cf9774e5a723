import { call } from '../serve/test-process.js'

/** REST calls that must succeed, to a server whose address changes with each start. */
export class RestCaller {
  url = ''

  constructor(readonly adminToken: string) {}

  get<Body>(path: string, key = this.adminToken): Promise<Body> {
    return this.send('GET', path, key)
  }

  post<Body>(path: string, body: object = {}, key = this.adminToken): Promise<Body> {
    return this.send('POST', path, key, body)
  }

  patch<Body>(path: string, body: object): Promise<Body> {
    return this.send('PATCH', path, this.adminToken, body)
  }

  delete<Body>(path: string, key = this.adminToken): Promise<Body> {
    return this.send('DELETE', path, key)
  }

  /** Every page of a list. */
  async list<Row>(path: string, key = this.adminToken): Promise<Row[]> {
    const rows: Row[] = []
    const first = `${path}${path.includes('?') ? '&' : '?'}limit=1000`
    for (let next: string | null = first; next !== null; ) {
      const page: { data: Row[]; next_cursor: string | null } = await this.get(next, key)
      rows.push(...page.data)
      next = page.next_cursor && `${first}&cursor=${page.next_cursor}`
    }
    return rows
  }

  /** Resolves with its key. */
  async addPort(kind: string, member?: string): Promise<string> {
    return (await this.post<{ key: string }>('admin/ports', { kind, member })).key
  }

  private async send<Body>(method: string, path: string, key: string, body?: object): Promise<Body> {
    const answer = await call<Body>(`${this.url}/v1/${path}`, key, body, {}, method)
    if (answer.status >= 300) throw new Error(`${method} ${path} answered ${JSON.stringify(answer)}`)
    return answer.body
  }
}
