import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, isAbsolute, join } from 'node:path'
import { promisify } from 'node:util'
import pg from 'pg'

const DEBIAN_FOLDER = '/usr/lib/postgresql'
const ROLE = 'curbstone'
const READY = 'ready to accept connections'
const PORT_TRIES = 5

// PostgreSQL cannot be told to end with its parent, so a shell ends it when the pipe from this process closes.
// The shell then becomes the server, which is thus this process's own child.
const UNTIL_ORPHANED = `exec 3<&0; (read -r _ <&3; kill -QUIT $$ && kill -CONT $$) >/dev/null 2>&1 & exec "$@" 3<&-`

/** The folder of the PostgreSQL programs on the path, or else of the newest of Debian's, which keeps them off it. */
export function programsFolder(path = process.env.PATH ?? '', debianFolder = DEBIAN_FOLDER): string | undefined {
  const versions = existsSync(debianFolder) ? readdirSync(debianFolder).sort((a, b) => Number(b) - Number(a)) : []
  const folders = [
    // The programs are started from another folder, where a relative one would mean something else.
    ...path.split(delimiter).filter(isAbsolute),
    ...versions.map((version) => join(debianFolder, version, 'bin')),
  ]
  return folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))))
}

export function hasPostgres(): boolean {
  return programsFolder() !== undefined
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
  return { uid: idOf('-u'), gid: idOf('-g') }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const address = server.address()
  await once(server.close(), 'close')
  if (address === null || typeof address === 'string') throw new Error('No port is free on 127.0.0.1')
  return address.port
}

/** A throwaway PostgreSQL on loopback, in a temporary folder. It ends when this process does, however that ends. */
export class LocalPostgres {
  port = 0
  private readonly folder = mkdtempSync(join(tmpdir(), 'curbstone-postgres-'))
  private readonly password = randomBytes(16).toString('hex')
  private readonly user = unprivilegedUser()
  private server: { readonly process: ChildProcess; readonly exited: Promise<unknown> } | undefined
  private frozen: number[] = []
  private databases = 0

  private constructor(private readonly programs: string) {
    process.once('exit', this.abandon)
  }

  static async start(): Promise<LocalPostgres> {
    const programs = programsFolder()
    if (!programs) throw new Error('PostgreSQL is not installed; on Debian, run apt-get install postgresql')
    const postgres = new LocalPostgres(programs)
    try {
      await postgres.initialize()
      await postgres.startOnFreePort()
      return postgres
    } catch (error) {
      await postgres.close()
      throw error
    }
  }

  /** Of a database that is empty at first. It holds the password. */
  get url(): string {
    return this.urlOf('postgres')
  }

  /** Resolves with the URL of another empty database. `options` are those of `CREATE DATABASE`. */
  async createDatabase(options = ''): Promise<string> {
    const name = `ledger_${++this.databases}`
    await queryOnce(this.urlOf('template1'), `CREATE DATABASE ${name} TEMPLATE template0 ${options}`)
    return this.urlOf(name)
  }

  /** After `stop` or `crash`, on the same port and with the same data. */
  async start(): Promise<void> {
    if (this.server) return
    // Its data need not outlive the machine, so nothing is flushed to disk.
    const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'fsync=off', 'lc_messages=C']
    const args = ['-D', 'data', '-p', String(this.port), ...settings.flatMap((setting) => ['-c', setting])]
    const child = spawn('sh', ['-c', UNTIL_ORPHANED, 'sh', join(this.programs, 'postgres'), ...args], {
      cwd: this.folder,
      stdio: ['pipe', 'ignore', 'pipe'],
      // A Ctrl-C is for this process, which may still want its ledger.
      detached: true,
      ...this.user,
    })
    const exited = once(child, 'exit').finally(() => {
      this.server = undefined
    })
    this.server = { process: child, exited }
    await new Promise<void>((resolve, reject) => {
      let log = ''
      child.stderr.setEncoding('utf8').on('data', (text) => {
        if (log.includes(READY)) return
        log += text
        if (log.includes(READY)) resolve()
      })
      child.once('error', reject)
      child.once('close', () => reject(new Error(`PostgreSQL did not start: ${log.trim()}`)))
    })
  }

  /** Ends every session, and shuts down cleanly. */
  stop(): Promise<void> {
    return this.end('SIGINT')
  }

  /** Ends it at once, so that the next start has to recover. */
  crash(): Promise<void> {
    return this.end('SIGQUIT')
  }

  async restart(): Promise<void> {
    await this.stop()
    await this.start()
  }

  /** Connections stay open, and new ones are taken, but nothing is answered. */
  freeze(): void {
    const pid = this.server?.process.pid
    if (pid === undefined || this.frozen.length > 0) return
    signal([pid], 'SIGSTOP')
    this.frozen = [pid, ...childrenOf(pid)]
    signal(this.frozen, 'SIGSTOP')
  }

  thaw(): void {
    signal(this.frozen.splice(0), 'SIGCONT')
  }

  /** Stops it, and removes its folder. */
  async close(): Promise<void> {
    await this.crash()
    process.off('exit', this.abandon)
    this.abandon()
  }

  private readonly abandon = (): void => {
    this.thaw()
    this.server?.process.kill('SIGQUIT')
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }

  private urlOf(database: string): string {
    return `postgres://${ROLE}:${this.password}@127.0.0.1:${this.port}/${database}`
  }

  private async initialize(): Promise<void> {
    const passwordFile = join(this.folder, 'password')
    writeFileSync(passwordFile, this.password, { mode: 0o600 })
    if (this.user) for (const path of [this.folder, passwordFile]) chownSync(path, this.user.uid, this.user.gid)
    const access = [`--username=${ROLE}`, '--pwfile=password', '--auth=scram-sha-256']
    const args = ['--pgdata=data', '--encoding=UTF8', '--no-locale', '--no-sync', ...access]
    await promisify(execFile)(join(this.programs, 'initdb'), args, { cwd: this.folder, ...this.user })
  }

  /** Another process may take a port between its being found free and its being used. */
  private async startOnFreePort(): Promise<void> {
    for (let tries = 1; ; tries++) {
      this.port = await freePort()
      try {
        return await this.start()
      } catch (error) {
        if (tries === PORT_TRIES || !String(error).includes('could not bind')) throw error
      }
    }
  }

  private async end(how: NodeJS.Signals): Promise<void> {
    this.thaw()
    this.server?.process.kill(how)
    await this.server?.exited
  }
}

/** Runs SQL on a connection of its own, and resolves with the rows of one statement. */
export async function queryOnce(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query(sql)).rows
  } finally {
    await client.end()
  }
}

/** Each session is a process in a group of its own, so no one signal reaches them all. */
function childrenOf(parent: number): number[] {
  if (!existsSync('/proc/self/stat')) {
    return execFileSync('pgrep', ['-P', String(parent)], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map(Number)
  }
  return readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid > 0 && parentOf(pid) === parent)
}

function parentOf(pid: number): number | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
    return Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])
  } catch {
    // It has ended since the folder was listed.
    return undefined
  }
}

function signal(pids: readonly number[], name: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, name)
    } catch {
      // A session may end at any moment.
    }
  }
}
