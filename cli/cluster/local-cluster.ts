import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { newKey } from '../../api/auth/keys.js'
import { hasNats, LocalNats } from '../../prisma/nats/local-nats.js'
import { LocalProcess, sparePorts } from '../../prisma/nats/local-process.js'
import { hasPostgres, LocalPostgres } from '../../prisma/postgres/local-postgres.js'

const MAIN = fileURLToPath(new URL('../main.js', import.meta.url))
export const NODES = 3
const LOOK_MS = 50

/** What a local cluster needs, and this machine lacks. */
export function missingPrograms(): string[] {
  return [...(hasNats() ? [] : ['nats-server']), ...(hasPostgres() ? [] : ['postgresql'])]
}

/** Three NATS servers and a PostgreSQL, on which any number of venues can run. */
export class LocalServers {
  private constructor(
    readonly nats: LocalNats,
    readonly postgres: LocalPostgres,
  ) {}

  static async start(): Promise<LocalServers> {
    const starts = [LocalNats.start(), LocalPostgres.start()] as const
    try {
      return new LocalServers(...(await Promise.all(starts)))
    } catch (error) {
      await Promise.allSettled(starts.map(async (start) => (await start).close()))
      throw error
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.nats.close(), this.postgres.close()])
  }
}

export interface LocalClusterOptions {
  /** Its name among the venues of the servers. */
  readonly venue?: string
  /** More flags for `serve`. */
  readonly flags?: readonly string[]
  readonly ports?: readonly number[]
}

/** One venue's nodes, each a `curbstone serve` of its own. They are numbered from 0, and share a temporary data folder. */
export class LocalCluster {
  readonly nodes: LocalProcess[] = []
  readonly adminToken = newKey()
  readonly data = mkdtempSync(join(tmpdir(), 'curbstone-cluster-'))

  private constructor(
    readonly journal: string,
    readonly ledger: string,
    private readonly ports: readonly number[],
    private readonly flags: readonly string[],
  ) {
    process.once('exit', this.remove)
  }

  /** No node runs yet. */
  static async prepare({ nats, postgres }: LocalServers, options: LocalClusterOptions = {}): Promise<LocalCluster> {
    const { venue, flags = [], ports = await sparePorts(NODES) } = options
    return new LocalCluster(venue ? `${nats.url}/${venue}` : nats.url, await postgres.createDatabase(), ports, flags)
  }

  get urls(): string[] {
    return this.ports.map((_, node) => this.urlOf(node))
  }

  urlOf(node: number): string {
    return `http://127.0.0.1:${this.ports[node]}`
  }

  async startAll(): Promise<void> {
    await Promise.all(this.ports.map((_, node) => this.start(node)))
  }

  /** Resolves once it listens. */
  start(node: number, main = MAIN): Promise<void> {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CURBSTONE_'))
    const flags = ['--node', `node-${node + 1}`, '--port', String(this.ports[node]), '--data', this.data, ...this.flags]
    // Not as flags, which any user of the machine can read.
    const secrets = {
      CURBSTONE_JOURNAL: this.journal,
      CURBSTONE_LEDGER: this.ledger,
      CURBSTONE_ADMIN_TOKEN: this.adminToken,
    }
    const env = { ...Object.fromEntries(inherited), ...secrets }
    const started = new LocalProcess(process.execPath, [main, 'serve', ...flags], env)
    this.nodes[node] = started
    return started.writes(/Curbstone is listening on /)
  }

  /** Waits until one of these nodes is a leader and ready, and resolves with its number. */
  async leader(among: readonly number[] = [...this.ports.keys()]): Promise<number> {
    for (;;) {
      const roles = await Promise.all(among.map((node) => this.roleOf(node)))
      const leader = among[roles.indexOf('leader')]
      if (leader !== undefined) return leader
      if (!among.some((node) => this.nodes[node]?.isRunning)) throw new Error('None of the nodes is running')
      await sleep(LOOK_MS)
    }
  }

  /** Nothing unless the node is ready. */
  async roleOf(node: number): Promise<string | undefined> {
    try {
      const response = await fetch(`${this.urlOf(node)}/readyz`, { signal: AbortSignal.timeout(2_000) })
      const { role } = JSON.parse(await response.text())
      return response.ok ? role : undefined
    } catch {
      return undefined
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.nodes.map((node) => node.end()))
    process.off('exit', this.remove)
    this.remove()
  }

  private readonly remove = (): void => {
    for (const node of this.nodes) node.signal('SIGKILL')
    rmSync(this.data, { recursive: true, force: true })
  }
}
