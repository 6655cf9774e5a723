import { Agent, request } from 'node:http'

/** Requests with one key, on as many kept-alive connections as they need. */
export class Line {
  private readonly agent = new Agent({ keepAlive: true, noDelay: true })

  constructor(
    private readonly url: string,
    private readonly key: string,
  ) {}

  /** Posts if there is a body. The answer is left in pieces: parsing a page here would delay the timing of orders. */
  ask(path: string, body?: object): Promise<Buffer[]> {
    const headers = { authorization: `Bearer ${this.key}`, ...(body && { 'content-type': 'application/json' }) }
    return new Promise((resolve, reject) => {
      const options = { agent: this.agent, method: body ? 'POST' : 'GET', headers }
      const asked = request(this.url + path, options, (response) => {
        const pieces: Buffer[] = []
        response.on('error', reject).on('data', (piece) => pieces.push(piece))
        response.on('end', () => {
          if (response.statusCode === (body ? 201 : 200)) resolve(pieces)
          else reject(new Error(`${path} answered ${response.statusCode} ${Buffer.concat(pieces)}`))
        })
      })
      asked.on('error', reject).end(body && JSON.stringify(body))
    })
  }

  async read<Body>(path: string): Promise<Body> {
    return JSON.parse(Buffer.concat(await this.ask(path)).toString())
  }

  close(): void {
    this.agent.destroy()
  }
}
