import { isIPv6 } from 'node:net'
import { Server as TlsServer } from 'node:tls'
import type { FastifyInstance } from 'fastify'
import type { AppOptions } from '../../api/app.js'
import { hashKey } from '../../api/auth/keys.js'
import { SignInCode } from '../../api/auth/sign-in-code.js'
import type { SimulatorControl } from '../../api/routes/simulator-control.js'
import type { Venue } from '../../api/sequencer/venue.js'
import { SYSTEM_CLOCK } from '../../api/sequencer/wall-clock.js'
import { codeOf, messageOf } from '../../prisma/journal/storage-error.js'
import { UsageError } from '../usage-error.js'
import { type DemoKey, readCredentials } from './credentials.js'
import { type Exchange, openExchange } from './open-venue.js'
import { checkSettings, type Settings } from './settings.js'
import { readCertificate } from './tls.js'

/** How long a shutdown waits for clients that are still sending or reading. */
const DRAIN_MS = 5_000
const IDLE_CHECK_MS = 20

export interface Server {
  readonly url: string
  readonly venue: Venue
  readonly simulator: SimulatorControl | undefined
  readonly folder: Exchange['folder']
  readonly isNew: boolean
  /** The token that was given or, failing that, the one that the folder keeps; but only if it still works. */
  readonly adminToken: string | undefined
  readonly demoKeys: readonly DemoKey[]
  /** A link that signs the first operator in, in place of any earlier one. Only a sandbox has one, and in a cluster only its leader. */
  signInLink(): string | undefined
  /** Reads the certificate's files again, for the connections that come from now on. */
  renewCertificate(): Promise<void>
  close(): Promise<void>
}

/**
 * Opens the data folder and listens. If either fails, all is closed again, and a new folder is removed.
 * `loadApp` may do ahead of time what building the app would: it is called while a snapshot is being read, and before the app is needed.
 */
export async function startServer(settings: Settings, loadApp?: () => void): Promise<Server> {
  checkSettings(settings)
  const tls = await readCertificate(settings)
  let lines: { drop(mpid?: string): number } | undefined
  const exchange = await openExchange(settings, (mpid) => lines?.drop(mpid) ?? 0, loadApp)
  const { venue, simulator, cluster, folder, isNew } = exchange
  let started: FastifyInstance | undefined
  try {
    const onSwitchboard: NonNullable<AppOptions['stream']>['onSwitchboard'] = (switchboard) => {
      lines = switchboard
      settings.stream?.onSwitchboard?.(switchboard)
    }
    const signInCode = new SignInCode(SYSTEM_CLOCK)
    const stream = { ...settings.stream, onSwitchboard }
    loadApp?.()
    const { buildApp } = await import('../../api/app.js')
    const app = await buildApp(venue, { ...appOptionsOf(settings), tls, stream, simulator, cluster, signInCode })
    started = app
    const url = await listen(app, settings)
    await exchange.listening(url)
    let closing: Promise<void> | undefined
    return {
      ...(await workingCredentials(exchange, settings)),
      url,
      venue,
      simulator,
      folder,
      isNew,
      signInLink() {
        const code = venue.health().role === 'follower' ? undefined : signInCode.issue(venue.views)
        return code && `${url}/#code=${code}`
      },
      renewCertificate: () => renewCertificate(app, settings),
      // The stream cancels the orders of its connections as it closes, so the venue must outlast it.
      close: () => (closing ??= drain(app).finally(() => exchange.close())),
    }
  } catch (error) {
    await (started ? drain(started) : Promise.resolve()).finally(() => exchange.abandon())
    throw error
  }
}

function appOptionsOf(settings: Settings): AppOptions {
  const { host, publicHosts, trustedProxies, allowOrigins, limits, log, logsRequests } = settings
  return { site: { host, publicHosts, trustedProxies }, allowOrigins, limits, log, logsRequests }
}

async function renewCertificate({ server }: FastifyInstance, settings: Settings): Promise<void> {
  const pair = await readCertificate(settings)
  if (pair && server instanceof TlsServer) server.setSecureContext(pair)
}

async function workingCredentials({ venue, folder }: Exchange, settings: Settings) {
  const kept = await readCredentials(folder.credentials)
  const holderOf = (key: string | undefined) => (key ? venue.views.principal(hashKey(key))?.kind : undefined)
  return {
    adminToken: [settings.adminToken, kept.adminToken].find((token) => holderOf(token) === 'operator'),
    demoKeys: kept.demoKeys.filter(({ key }) => holderOf(key) === 'port'),
  }
}

async function listen(app: FastifyInstance, { host, port }: Settings): Promise<string> {
  await app.ready()
  try {
    await app.listen({ host, port })
  } catch (error) {
    throw new UsageError(listenFailure(error, host, port))
  }
  // An address that stands for all interfaces is not one that a client can call.
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host
  const address = app.server.address()
  const scheme = app.server instanceof TlsServer ? 'https' : 'http'
  return `${scheme}://${isIPv6(name) ? `[${name}]` : name}:${typeof address === 'object' && address ? address.port : port}`
}

function listenFailure(error: unknown, host: string, port: number): string {
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return `Port ${port} on ${host} is already in use; stop what is using it, or choose another with --port`
    case 'EACCES':
      return `This user may not listen on port ${port}; choose another with --port`
    default:
      return `Cannot listen on ${host} (${messageOf(error)}); give one of this machine's addresses with --host`
  }
}

/** A kept-alive connection that was busy when closing began would otherwise stay open until it timed out. */
async function drain(app: FastifyInstance): Promise<void> {
  const idle = setInterval(() => app.server.closeIdleConnections(), IDLE_CHECK_MS)
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS)
  try {
    await app.close()
  } finally {
    clearInterval(idle)
    clearTimeout(deadline)
  }
}
