import { setTimeout as sleep } from 'node:timers/promises'
import { leaderSubject, type NodeStatus, type Reply, toBytes } from '../../api/cluster/messages.js'
import { askStatus } from '../../api/cluster/status.js'
import { VenueError } from '../../api/sequencer/venue.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { parseNatsAddress } from '../../prisma/nats/address.js'
import { Caller } from '../../prisma/nats/calls.js'
import { type ClusterStores, openClusterStores } from '../../prisma/nats/cluster-stores.js'

/** Hashing a large state holds a node up for a while. */
const HASH_LOOKS = 20
const LOOK_MS = 100

export interface NodeReport {
  readonly node: string
  readonly release: string
  readonly role: string
  readonly ready: boolean
  readonly reason: string | null
  readonly position: number
  readonly ledger_position: number
  /** After the batch at `hashed_position`. */
  readonly state_hash: string | null
}

export interface ClusterReport {
  /** One node leads, all are ready, and if they were asked, all have the same hash. */
  readonly ok: boolean
  readonly position: number
  readonly hashed_position: number | null
  readonly nodes: readonly NodeReport[]
}

export async function clusterStatus(journal: string, withHash: boolean, log: (message: string) => void) {
  const stores = await openClusterStores(parseNatsAddress(journal), { name: 'curbstone cluster', create: false, log })
  try {
    return await reportOn(stores, withHash)
  } finally {
    await stores.broker.close()
  }
}

export async function reportOn(stores: ClusterStores, withHash: boolean): Promise<ClusterReport> {
  let statuses = await askStatus(stores.broker)
  await stores.journal.readOn()
  const audited = withHash && statuses.some(({ role }) => role === 'leader') ? await audit(stores) : undefined
  const count = statuses.length
  const hashOf = ({ audit }: NodeStatus) => (audit && audit.position === audited ? audit.hash : null)
  for (let looks = 0; audited !== undefined && looks < HASH_LOOKS; looks++) {
    statuses = await askStatus(stores.broker)
    if (statuses.length >= count && statuses.every((status) => status.trouble !== null || hashOf(status))) break
    await sleep(LOOK_MS)
  }
  await stores.journal.readOn()
  const nodes = statuses.map((status): NodeReport => {
    const { node, release, role, trouble: reason, position, ledgerPosition: ledger_position } = status
    return {
      node,
      release,
      role,
      ready: reason === null,
      reason,
      position,
      ledger_position,
      state_hash: hashOf(status),
    }
  })
  const hashes = new Set(nodes.map(({ state_hash }) => state_hash))
  const isLed = nodes.filter(({ role }) => role === 'leader').length === 1
  const isAgreed = hashes.size === 1 && hashes.has(null) !== withHash
  const ok = isLed && isAgreed && nodes.length >= count && nodes.every(({ ready }) => ready)
  return { ok, position: stores.journal.position, hashed_position: audited ?? null, nodes }
}

async function audit({ broker, journal }: ClusterStores): Promise<number> {
  const caller = new Caller(broker)
  try {
    const bytes = await caller.call(broker.subject(leaderSubject(journal.mark.term)), toBytes({ type: 'audit' }))
    const reply: Reply<'audit'> = JSON.parse(bytes.toString())
    if ('refusal' in reply) throw new Error(reply.refusal)
    return reply.result.audited
  } catch (error) {
    throw new VenueError(
      'unavailable',
      `The nodes could not be asked for their hashes (${messageOf(error)}); try again`,
    )
  } finally {
    caller.close()
  }
}

export function formatReport({ ok, position, hashed_position, nodes }: ClusterReport): string {
  const hashHeading = hashed_position === null ? '' : `state hash after batch ${hashed_position}`
  const rows = [
    ['node', 'role', 'release', 'batch', 'ledger', hashHeading],
    ...nodes.map((each) => {
      const last = each.reason === null ? (each.state_hash ?? '') : `not ready: ${each.reason}`
      return [each.node, each.role, each.release, String(each.position), String(each.ledger_position), last]
    }),
  ]
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0))
  const table = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
  )
  const verdict = ok ? 'The nodes that answer are in order.' : 'The cluster is NOT in order.'
  return [
    ...(nodes.length > 0 ? table : ['No node answers.']),
    `The journal ends at batch ${position}. ${verdict}`,
  ].join('\n')
}
