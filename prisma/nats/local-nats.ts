import { randomBytes } from 'node:crypto'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { LocalProcess, sparePorts } from './local-process.js'

const SERVERS = 3
const USER = 'curbstone'

/** Debian keeps it where only root's path looks. */
export function findProgram(): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  return folders.map((folder) => join(folder, 'nats-server')).find(existsSync)
}

export function hasNats(): boolean {
  return findProgram() !== undefined
}

/** Three throwaway NATS servers on loopback, in a temporary folder. They are numbered from 0. */
export class LocalNats {
  readonly servers: LocalProcess[] = []
  private readonly folder = mkdtempSync(join(tmpdir(), 'curbstone-nats-'))
  private readonly password = `p${randomBytes(16).toString('hex')}`

  private constructor(
    private readonly program: string,
    private readonly ports: readonly number[],
    private readonly routePorts: readonly number[],
  ) {
    process.once('exit', this.remove)
  }

  /** Resolves once they take connections. JetStream is ready a little later. */
  static async start(): Promise<LocalNats> {
    const program = findProgram()
    if (!program) throw new Error('nats-server is not installed; on Debian, run apt-get install nats-server')
    const ports = await sparePorts(2 * SERVERS)
    const nats = new LocalNats(program, ports.slice(0, SERVERS), ports.slice(SERVERS))
    try {
      await Promise.all(nats.ports.map((_, server) => nats.start(server)))
      return nats
    } catch (error) {
      await nats.close()
      throw error
    }
  }

  /** It holds the password. */
  get url(): string {
    return this.ports.map((port) => `nats://${USER}:${this.password}@127.0.0.1:${port}`).join(',')
  }

  /** The number of the server that JetStream calls by this name. */
  serverNamed(name: string | undefined): number {
    return this.ports.findIndex((_, server) => nameOf(server) === name)
  }

  /** After `kill`, on the same port and with the same data. */
  async start(server: number): Promise<void> {
    const file = join(this.folder, `${nameOf(server)}.conf`)
    writeFileSync(file, this.configuration(server), { mode: 0o600 })
    const started = new LocalProcess(this.program, ['--config', file])
    this.servers[server] = started
    await started.writes(/Server is ready/)
  }

  async kill(server: number): Promise<void> {
    await this.servers[server]?.end()
  }

  /** Stops them, and removes their folder. */
  async close(): Promise<void> {
    await Promise.all(this.servers.map((server) => server.end()))
    process.off('exit', this.remove)
    this.remove()
  }

  private readonly remove = (): void => {
    for (const server of this.servers) server.signal('SIGKILL')
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }

  private configuration(server: number): string {
    const authorization = { user: USER, password: this.password }
    return JSON.stringify({
      server_name: nameOf(server),
      listen: `127.0.0.1:${this.ports[server]}`,
      authorization: { ...authorization, timeout: 10 },
      jetstream: { store_dir: join(this.folder, nameOf(server)) },
      cluster: {
        name: 'curbstone',
        listen: `127.0.0.1:${this.routePorts[server]}`,
        authorization: { ...authorization, timeout: 10 },
        routes: this.routePorts.map((port) => `nats://${USER}:${this.password}@127.0.0.1:${port}`),
      },
    })
  }
}

function nameOf(server: number): string {
  return `nats-${server + 1}`
}
