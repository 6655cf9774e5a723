import { isLoopback } from '../../api/auth/site.js'
import { LOG_LEVELS } from '../../api/sequencer/log.js'
import { contract } from '../../api/wire/contract.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { inlineDeeply } from '../compiler.js'
import { preload } from '../preload.js'
import type { Flags } from '../serve.js'
import { createLog, LOG_FORMATS } from './logs.js'
import { type Server, startServer } from './server.js'
import {
  parseAt,
  parseClock,
  parseHostNames,
  parseName,
  parseOneOf,
  parseOrigins,
  parsePort,
  parseProxies,
  parseSeed,
  parseSwitch,
  type Settings,
} from './settings.js'
import { welcome } from './welcome.js'

const MIN_TOKEN_LENGTH = 32

export function settingsFrom(flags: Flags, env: NodeJS.ProcessEnv): Settings {
  function setting<T>(key: keyof Flags, parse: (text: string, name: string) => T): T | undefined {
    const flag = key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)
    if (flags[key] !== undefined) return parse(String(flags[key]), `--${flag}`)
    const variable = `CURBSTONE_${flag.toUpperCase().replace('-', '_')}`
    const text = env[variable]
    return text ? parse(text, variable) : undefined
  }
  const empty = setting('empty', parseSwitch) ?? false
  const production = setting('production', parseSwitch) ?? false
  const adminToken = env.CURBSTONE_ADMIN_TOKEN || undefined
  const format = setting('logFormat', parseOneOf(LOG_FORMATS)) ?? (production ? 'json' : 'text')
  const level = setting('logLevel', parseOneOf(LOG_LEVELS)) ?? (production ? 'info' : 'warn')
  return {
    data: setting('data', parseName) ?? 'curbstone-data',
    host: setting('host', parseName) ?? '127.0.0.1',
    port: setting('port', parsePort) ?? 8080,
    empty,
    simulator: !empty,
    seed: setting('seed', parseSeed),
    production,
    at: setting('at', parseAt),
    clock: setting('clock', parseClock),
    defaultClock: 1,
    allowOrigins: setting('allowOrigin', parseOrigins) ?? [],
    publicHosts: setting('publicHost', parseHostNames),
    trustedProxies: setting('trustProxy', parseProxies),
    tlsCert: setting('tlsCert', parseName),
    tlsKey: setting('tlsKey', parseName),
    journal: setting('journal', parseName),
    ledger: setting('ledger', parseName),
    node: setting('node', parseName),
    adminToken,
    log: createLog({ format, level, secrets: adminToken ? [adminToken] : [], write: (line) => console.error(line) }),
    logsRequests: level === 'debug',
  }
}

export async function serve(settings: Settings): Promise<void> {
  // A repeated signal changes nothing: under npm, one Ctrl-C arrives twice.
  const signaled = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve))
  const server = await startServer(settings, loadApp)
  inlineDeeply()
  const { log } = settings
  if (settings.tlsCert !== undefined) process.on('SIGHUP', () => renewCertificate(server, settings))
  try {
    for (const notice of [...ignored(server, settings), ...risks(server, settings)]) log(notice)
    log(`Listening on ${server.url}.`, { level: 'info', url: server.url })
    console.log(await server.venue.read((views) => welcome(server, views, settings.adminToken)))
    const signal = String(await signaled)
    log(`Stopping on ${signal}.`, { level: 'info', signal })
  } finally {
    await server.close()
  }
  log('Stopped.', { level: 'info' })
}

function loadApp(): void {
  preload(new URL('../../api/app.js', import.meta.url))
  contract()
}

function renewCertificate(server: Server, { log }: Settings): void {
  server.renewCertificate().then(
    () => log('The certificate has been read again.', { level: 'info' }),
    (error) => log(`The certificate in use stays: ${messageOf(error)}`, { level: 'error' }),
  )
}

/** What is fine on one's own machine, and not where it matters or where others can reach it. */
function risks({ venue, adminToken }: Server, { host, tlsCert, trustedProxies }: Settings): string[] {
  const isReachable = !isLoopback(host.toLowerCase())
  const notices: string[] = []
  if (isReachable && tlsCert === undefined && trustedProxies === undefined) {
    notices.push(
      'Keys cross the network unencrypted; give --tls-cert and --tls-key, or --trust-proxy for a proxy that does TLS.',
    )
  }
  const matters = isReachable || trustedProxies !== undefined || venue.views.market().production
  if (matters && adminToken !== undefined && adminToken.length < MIN_TOKEN_LENGTH) {
    notices.push(
      `The admin token has fewer than ${MIN_TOKEN_LENGTH} characters, and could be guessed; replace it with POST /v1/admin/operators/1/token.`,
    )
  }
  return notices
}

function ignored({ isNew, adminToken, venue }: Server, settings: Settings): string[] {
  if (isNew) return []
  const notices: string[] = []
  if (settings.at !== undefined) {
    const hint = venue.views.market().production ? '' : ' To start again at another time, use POST /v1/admin/reset.'
    notices.push(`--at is ignored, since the venue exists.${hint}`)
  }
  if (settings.seed !== undefined) {
    notices.push('--seed is ignored, since the venue exists. To change it, use PATCH /v1/admin/simulator.')
  }
  if (settings.adminToken !== undefined && settings.adminToken !== adminToken) {
    notices.push("CURBSTONE_ADMIN_TOKEN is ignored, since the venue exists, and it is no operator's token there.")
  }
  return notices
}
