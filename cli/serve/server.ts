import { isIPv6 } from 'node:net'
import type { FastifyInstance } from 'fastify'
import { buildApp } from '../../api/app.js'
import { hashKey } from '../../api/auth/keys.js'
import type { RunningVenue } from '../../api/sequencer/running-venue.js'
import type { Venue } from '../../api/sequencer/venue.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { codeOf, messageOf } from '../../prisma/journal/storage-error.js'
import { UsageError } from '../usage-error.js'
import { type DemoKey, readCredentials } from './credentials.js'
import { changeClock, openVenue } from './open-venue.js'
import { checkSettings, type Settings } from './settings.js'

/** How long a shutdown waits for clients that are still sending or reading. */
const DRAIN_MS = 5_000
const IDLE_CHECK_MS = 20

export interface Server {
  readonly url: string
  readonly venue: Venue
  readonly folder: DataFolder
  readonly isNew: boolean
  /** The token that was given or, failing that, the one that the folder keeps; but only if it still works. */
  readonly adminToken: string | undefined
  readonly demoKeys: readonly DemoKey[]
  close(): Promise<void>
}

/** Opens the data folder and listens. If either fails, all is closed again, and a new folder is removed. */
export async function startServer(settings: Settings): Promise<Server> {
  checkSettings(settings)
  const folder = await DataFolder.open(settings.data)
  let venue: RunningVenue | undefined
  let app: FastifyInstance | undefined
  const stopTrading = async () => {
    // The stream cancels the orders of its connections as it closes, so the venue must outlast it.
    if (app) await drain(app)
    await venue?.close()
  }
  try {
    const opened = await openVenue(folder, settings)
    venue = opened.venue
    app = await buildApp(venue, { allowOrigins: settings.allowOrigins, stream: settings.stream, log: settings.log })
    const url = await listen(app, settings)
    await changeClock(venue, settings.clock)
    let closing: Promise<void> | undefined
    const close = () => (closing ??= stopTrading().finally(() => folder.close()))
    return { ...opened, ...(await workingCredentials(venue, folder, settings)), url, folder, close }
  } catch (error) {
    await stopTrading().finally(() => folder.abandon())
    throw error
  }
}

async function workingCredentials(venue: Venue, folder: DataFolder, settings: Settings) {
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
  return `http://${isIPv6(name) ? `[${name}]` : name}:${typeof address === 'object' && address ? address.port : port}`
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
