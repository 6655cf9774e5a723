import { isIPv6 } from 'node:net'
import type { FastifyInstance } from 'fastify'
import { buildApp } from '../../api/app.js'
import { hashKey } from '../../api/auth/keys.js'
import type { SimulatorControl } from '../../api/routes/simulator-control.js'
import type { RunningVenue } from '../../api/sequencer/running-venue.js'
import type { Venue } from '../../api/sequencer/venue.js'
import { SYSTEM_CLOCK } from '../../api/sequencer/wall-clock.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { codeOf, messageOf } from '../../prisma/journal/storage-error.js'
import { UsageError } from '../usage-error.js'
import { type DemoKey, noteAddress, readCredentials } from './credentials.js'
import { changeClock, openVenue } from './open-venue.js'
import { checkSettings, type Settings } from './settings.js'
import { type Simulation, simulate } from './simulation.js'
import { StoppingWall } from './stopping-wall.js'

/** How long a shutdown waits for clients that are still sending or reading. */
const DRAIN_MS = 5_000
const IDLE_CHECK_MS = 20

export interface Server {
  readonly url: string
  readonly venue: Venue
  readonly simulator: SimulatorControl | undefined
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
  let simulation: Simulation | undefined
  let lines: { drop(mpid?: string): number } | undefined
  const stopTrading = async () => {
    // The stream cancels the orders of its connections as it closes, so the venue must outlast it.
    if (app) await drain(app)
    simulation?.close()
    await venue?.close()
  }
  try {
    const { allowOrigins, log } = settings
    const wall = new StoppingWall(SYSTEM_CLOCK)
    // The clock waits for the simulator's first step, so that a seed gives the same market however long the start takes.
    if (settings.simulator) wall.stopAfter(0)
    const opened = await openVenue(folder, settings, wall)
    venue = opened.venue
    if (settings.simulator && !venue.views.market().production) {
      simulation = await simulate(venue, { wall, log, dropConnections: (mpid) => lines?.drop(mpid) ?? 0 })
    } else wall.runOn()
    const simulator = simulation?.control
    const onSwitchboard = (switchboard: NonNullable<typeof lines>) => {
      lines = switchboard
      settings.stream?.onSwitchboard?.(switchboard)
    }
    const stream = { ...settings.stream, onSwitchboard }
    app = await buildApp(simulation?.venue ?? venue, { allowOrigins, stream, log, simulator })
    const url = await listen(app, settings)
    await changeClock(venue, settings.clock)
    if (simulation) await noteAddress(folder.credentials, url)
    let closing: Promise<void> | undefined
    const close = () => (closing ??= stopTrading().finally(() => folder.close()))
    return { ...opened, ...(await workingCredentials(venue, folder, settings)), url, simulator, folder, close }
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
