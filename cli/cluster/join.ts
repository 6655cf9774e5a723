import { existsSync, readFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join, resolve } from 'node:path'
import { ClusterNode } from '../../api/cluster/cluster-node.js'
import { doorsOf } from '../../api/cluster/doors.js'
import { makeFolder } from '../../prisma/journal/data-folder.js'
import { CREDENTIALS, JOURNAL } from '../../prisma/journal/layout.js'
import { reasonOf, StorageError } from '../../prisma/journal/storage-error.js'
import { LedgerError } from '../../prisma/ledger/ledger.js'
import { openSharedLedger } from '../../prisma/ledger/open-ledger.js'
import { parseNatsAddress } from '../../prisma/nats/address.js'
import type { Broker } from '../../prisma/nats/broker.js'
import { openClusterStores } from '../../prisma/nats/cluster-stores.js'
import { withoutPassword } from '../../prisma/postgres/address.js'
import { readMoved } from '../move/moved.js'
import { type Credentials, noteAddress, writeCredentials } from '../serve/credentials.js'
import { checkExisting, foundingOf } from '../serve/founding.js'
import type { DropConnections, Exchange } from '../serve/open-venue.js'
import type { Settings } from '../serve/settings.js'
import { UsageError } from '../usage-error.js'
import { checkAccess } from './access.js'
import { SimulatedTerms } from './simulated-terms.js'

const SIGNALS = ['SIGINT', 'SIGTERM'] as const
const HOPELESS = [UsageError, StorageError, LedgerError]

/** Resolves once this node is ready, which may take until other nodes or servers are. A signal ends the wait. */
export async function joinCluster(settings: Settings, dropConnections: DropConnections): Promise<Exchange> {
  const stopping = new AbortController()
  const stop = () => stopping.abort()
  for (const signal of SIGNALS) process.on(signal, stop)
  try {
    return await exchangeIn(settings, dropConnections, stopping.signal)
  } catch (error) {
    throw stopping.signal.aborted ? new UsageError('Stopped before this node had joined the cluster') : error
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop)
  }
}

async function exchangeIn(
  settings: Settings,
  dropConnections: DropConnections,
  signal: AbortSignal,
): Promise<Exchange> {
  const { address, ledgerUrl, name } = clusterSettings(settings)
  const { log } = settings
  const folder = await credentialsFolder(settings.data)
  const check = (broker: Broker) => checkAccess(broker, settings.production)
  const stores = await openClusterStores(address, { name, create: true, log, signal, check })
  const terms = new SimulatedTerms(settings, dropConnections)
  let isNew = false
  const node = await ClusterNode.join({
    node: name,
    release: JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version,
    stores,
    log,
    signal,
    openLedger: (journalId, checkHistory) => openSharedLedger({ url: ledgerUrl, journalId }, checkHistory),
    founding() {
      isNew = true
      return foundingOf(settings, (secrets) => keep(folder, secrets))
    },
    check(views) {
      checkExisting(views, `The venue at ${address.shown}`, '--journal', settings)
      checkAccess(stores.broker, views.market().production)
    },
    escort: () => terms.escort(),
    isHopeless: (error) => HOPELESS.some((type) => error instanceof type),
  })
  const { production, clock } = node.views.market()
  const simulator = settings.simulator && !production ? terms.control(() => node.views) : undefined
  return {
    venue: node,
    simulator,
    cluster: doorsOf(node),
    folder,
    isNew,
    async listening(url) {
      if (!stores.broker.asksForCredentials)
        log('NATS asks for no credentials: whoever reaches it controls this venue.')
      if (settings.clock !== undefined && settings.clock !== clock) {
        log('--clock is ignored, since the venue exists. To change it, use POST /v1/admin/clock.')
      }
      // Nodes on one machine may share the folder, which takes one writer at a time.
      if (simulator && node.health().role === 'leader') await noteAddress(folder.credentials, url)
    },
    close: () => node.close(),
    abandon: () => node.close(),
  }
}

function clusterSettings({ journal, ledger, node, port }: Settings) {
  if (journal === undefined || ledger === undefined) {
    throw new UsageError('A node of a cluster needs both --journal nats://… and --ledger postgres://…')
  }
  if (node !== undefined && !/^[\w.:@-]{1,64}$/.test(node)) {
    throw new UsageError('--node must be at most 64 letters, digits and any of _ . : @ -')
  }
  withoutPassword(ledger)
  const name = node ?? `${hostname()}:${port === 0 ? `pid-${process.pid}` : port}`
  return { address: parseNatsAddress(journal), ledgerUrl: ledger, name }
}

/** A node keeps nothing but the secrets that it makes up, so it takes no lock, and makes the folder only for those. */
async function credentialsFolder(data: string): Promise<Exchange['folder']> {
  const path = resolve(data)
  if (existsSync(join(path, JOURNAL)) && !(await readMoved(path))) {
    throw new UsageError(
      `The data folder ${path} holds a venue of its own; take it into the cluster with curbstone move, or choose another with --data`,
    )
  }
  return { path, credentials: join(path, CREDENTIALS) }
}

async function keep({ path, credentials }: Exchange['folder'], secrets: Credentials): Promise<void> {
  if (secrets.adminToken === undefined && secrets.demoKeys.length === 0) return
  try {
    await makeFolder(path)
    await writeCredentials(credentials, secrets)
  } catch (error) {
    throw new UsageError(`The data folder ${path} cannot be written (${reasonOf(error)}); choose another with --data`)
  }
}
