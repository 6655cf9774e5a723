import { call } from '../serve/test-process.js'

/** REST calls that must succeed, to a server whose address changes with each start. */
export class RestCaller {
  url = ''

  constructor(readonly adminToken: string) {}

  async get<Body>(path: string, key = this.adminToken): Promise<Body> {
    return succeeded(`GET ${path}`, await call<Body>(`${this.url}/v1/${path}`, key))
  }

  async post<Body>(path: string, body: object = {}, key = this.adminToken, headers = {}): Promise<Body> {
    return succeeded(`POST ${path}`, await call<Body>(`${this.url}/v1/${path}`, key, body, headers))
  }

  async delete(path: string, key = this.adminToken): Promise<void> {
    const response = await fetch(`${this.url}/v1/${path}`, {
      method: 'DELETE',
      headers: { authorization: `Bearer ${key}` },
    })
    succeeded(`DELETE ${path}`, { status: response.status, body: await response.text() })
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
}

function succeeded<Body>(request: string, { status, body }: { status: number; body: Body }): Body {
  if (status >= 300) throw new Error(`${request} answered ${status}: ${JSON.stringify(body)}`)
  return body
}
