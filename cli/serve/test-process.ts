import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

export const MAIN = fileURLToPath(new URL('../main.js', import.meta.url))

export interface Ended {
  readonly status: number | null
  readonly stdout: string
  readonly stderr: string
}

export interface ServerProcess {
  readonly child: ChildProcess
  /** Its address, once it has printed one. It fails if the process ends first. */
  readonly listening: Promise<{ readonly url: string; readonly stdout: string }>
  readonly ended: Promise<Ended>
  stop(signal?: NodeJS.Signals): Promise<Ended>
}

export interface Confinement {
  /** No file of the process may grow past this. Not on Windows. */
  readonly maxFileBytes?: number
}

/** Runs a script with Node, with none of this shell's CURBSTONE variables. It does not outlive this process. */
export function spawnServer(
  args: readonly string[],
  variables: Readonly<Record<string, string>> = {},
  { maxFileBytes }: Confinement = {},
): ServerProcess {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CURBSTONE_'))
  const env = { ...Object.fromEntries(inherited), ...variables }
  const child =
    maxFileBytes === undefined
      ? spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'pipe'] })
      : spawn('sh', ['-c', `ulimit -f ${Math.ceil(maxFileBytes / 512)}; exec "$@"`, 'sh', process.execPath, ...args], {
          env,
          stdio: ['ignore', 'pipe', 'pipe'],
        })
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  const ended = once(child, 'close').then(() => {
    process.off('exit', kill)
    return { status: child.exitCode, ...output }
  })
  const listening = new Promise<{ url: string; stdout: string }>((resolve, reject) => {
    child.stdout.on('data', () => {
      const url = /listening on (\S+)\n/.exec(output.stdout)?.[1]
      if (url) resolve({ url, stdout: output.stdout })
    })
    ended.then(({ status, stderr }) => reject(new Error(`The server ended with status ${status}: ${stderr}`)))
  })
  listening.catch(() => undefined)
  return {
    child,
    listening,
    ended,
    stop(signal = 'SIGTERM') {
      child.kill(signal)
      return ended
    },
  }
}

/** One JSON request with a key. */
export async function call<Body>(
  url: string,
  key: string,
  body?: object,
  headers: Record<string, string> = {},
  method = body ? 'POST' : 'GET',
) {
  const response = await fetch(url, {
    headers: { authorization: `Bearer ${key}`, ...(body && { 'content-type': 'application/json' }), ...headers },
    method,
    body: body && JSON.stringify(body),
  })
  const answer: Body = JSON.parse(await response.text())
  return { status: response.status, body: answer }
}

/** Adds a symbol and a member to an empty venue, and resolves with the key of an order entry port. */
export async function addTrader(url: string, adminToken: string, symbol: string, previousClose: string) {
  const add = async (path: string, body: object) => {
    const answer = await call<{ key: string }>(`${url}/v1/admin/${path}`, adminToken, body)
    if (answer.status !== 201) throw new Error(`POST /v1/admin/${path} gave ${JSON.stringify(answer)}`)
    return answer.body
  }
  await add('symbols', { symbol, previous_close: previousClose })
  await add('members', { mpid: 'ABCD' })
  return (await add('ports', { member: 'ABCD', kind: 'order_entry' })).key
}
