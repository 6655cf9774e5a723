import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:net'

// The shell becomes the program, and leaves behind a watcher that kills it when the pipe from this process closes.
const TIED = `exec 3<&0; (read -r _ <&3; kill -KILL $$) >/dev/null 2>&1 & exec "$@" 3<&-`
const KEPT_CHARACTERS = 200_000
/** Below the range that the system gives to outgoing connections, so that a port stays free while its server is down. */
const PORTS = [20_000, 32_000] as const

/** A server that ends when this process does, however that ends, and even if it is frozen then. */
export class LocalProcess {
  /** The end of what it has written, to either stream. */
  output = ''
  readonly ended: Promise<unknown>
  private readonly child: ChildProcessWithoutNullStreams

  constructor(program: string, args: readonly string[], env: NodeJS.ProcessEnv = process.env) {
    // In a group of its own, so that a Ctrl-C leaves it to this process to stop the servers in order.
    this.child = spawn('sh', ['-c', TIED, 'sh', program, ...args], { env, detached: true })
    this.ended = once(this.child, 'close')
    this.onOutput((text) => {
      this.output = (this.output + text).slice(-KEPT_CHARACTERS)
    })
  }

  get pid(): number | undefined {
    return this.child.pid
  }

  get isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null
  }

  get status(): number | null {
    return this.child.exitCode
  }

  onOutput(listener: (text: string) => void): void {
    for (const stream of [this.child.stdout, this.child.stderr]) stream.setEncoding('utf8').on('data', listener)
  }

  /** Fails if the process ends first. */
  writes(pattern: RegExp): Promise<void> {
    return new Promise((resolve, reject) => {
      let isWaiting = true
      const look = () => {
        isWaiting &&= !pattern.test(this.output)
        if (!isWaiting) resolve()
      }
      look()
      this.onOutput(look)
      this.ended.then(() => reject(new Error(`It ended with status ${this.status}: ${this.output.trim()}`)), reject)
    })
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name)
  }

  async end(how: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    this.signal(how)
    this.signal('SIGCONT')
    await this.ended
  }
}

/** Different ports of 127.0.0.1 that were free a moment ago. */
export async function sparePorts(count: number): Promise<number[]> {
  const ports = new Set<number>()
  while (ports.size < count) {
    const port = randomInt(...PORTS)
    if (await isFree(port)) ports.add(port)
  }
  return [...ports]
}

export function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once('error', () => resolve(false))
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)))
  })
}
