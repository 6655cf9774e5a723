import { join } from 'node:path'
import { createRestClient, ProblemError, type Schemas, unwrap } from '../../client/rest.js'
import { dayOf, formatClock, formatDay, parseTime } from '../../engine/calendar/dates.js'
import { readCredentials } from '../serve/credentials.js'
import { UsageError } from '../usage-error.js'

export type DrillOptions = Partial<Record<'symbol' | 'member' | 'note' | 'data' | 'url' | 'token', string>> & {
  readonly json?: boolean
}

/** Runs a drill or lists them, and gives what is to be printed. */
export async function drill(name: string | undefined, options: DrillOptions, env: NodeJS.ProcessEnv): Promise<string> {
  const { url, token } = await findSandbox(options, env)
  const client = createRestClient({ url, key: token })
  const { symbol, member, note, json } = options
  try {
    if (name === undefined) {
      const { data } = await unwrap(client.GET('/v1/admin/simulator/drills'))
      return json ? JSON.stringify({ data }) : listing(data)
    }
    const request = { params: { path: { name } }, body: { symbol, member, note } }
    const { clock } = await unwrap(client.GET('/v1/market'))
    const report = await unwrap(client.POST('/v1/admin/simulator/drills/{name}', request))
    return json ? JSON.stringify(report) : story(report, clock === 'manual')
  } catch (error) {
    if (error instanceof ProblemError) throw new UsageError(error.problem.detail)
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error
    const reason = cause instanceof Error ? cause.message : String(cause)
    throw new UsageError(`Cannot reach a sandbox at ${url} (${reason}); is curbstone serve running there?`)
  }
}

async function findSandbox(options: DrillOptions, env: NodeJS.ProcessEnv): Promise<{ url: string; token: string }> {
  const file = join(options.data ?? (env.CURBSTONE_DATA || 'curbstone-data'), 'credentials.json')
  const kept = await readCredentials(file)
  const url = options.url?.replace(/(\/v1)?\/*$/, '') ?? kept.url
  if (url === undefined) {
    throw new UsageError(
      `${file} names no sandbox; start one with curbstone serve, or give --data, or --url and --token`,
    )
  }
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new UsageError(`--url must be an address such as http://127.0.0.1:8080, not "${url}"`)
  }
  // A folder's token goes only to that folder's sandbox.
  const token = options.token ?? (url === kept.url ? kept.adminToken : undefined) ?? env.CURBSTONE_ADMIN_TOKEN
  if (!token) throw new UsageError(`Give an operator's token for ${url} with --token or CURBSTONE_ADMIN_TOKEN`)
  if (!/^[\x21-\x7e]+$/.test(token)) throw new UsageError('--token must be one word, as serve printed it')
  return { url, token }
}

function listing(drills: readonly Schemas['Drill'][]): string {
  const width = Math.max(...drills.map(({ name }) => name.length)) + 2
  const flags = (takes: readonly string[]) => takes.map((field) => ` [--${field}]`).join('')
  return drills.map(({ name, description, takes }) => `${name.padEnd(width)}${description}${flags(takes)}`).join('\n')
}

function story({ name, symbol, clock_moved_from, steps }: Schemas['DrillReport'], isManual: boolean): string {
  const start = timeOf(steps[0]?.at)
  const moved = clock_moved_from ? timeOf(clock_moved_from) : undefined
  const lines = [`${name}${symbol ? ` in ${symbol}` : ''} on ${formatDay(dayOf(start))}, New York time`]
  if (moved !== undefined) {
    const expiry = dayOf(moved) === dayOf(start) ? '' : " That day's orders have expired."
    lines.push(`The clock had to move forward from ${formatDay(dayOf(moved))} ${formatClock(moved)}.${expiry}`)
  }
  lines.push('', ...steps.map(({ at, what }) => `  ${formatClock(timeOf(at))}  ${what}`))
  if (isManual && steps.length > 1) lines.push('', 'The clock is manual: move it on with POST /v1/admin/clock.')
  return lines.join('\n')
}

function timeOf(text: string | undefined) {
  return parseTime(text ?? '') ?? 0
}
