import type { FastifyRequest } from 'fastify'
import { hashKey } from '../auth/keys.js'
import { VenueError } from '../sequencer/venue.js'
import type { Operation } from '../wire/contract.js'
import type { ClusterNode } from './cluster-node.js'
import { type LeaderLink, NO_LEADER } from './leader-link.js'
import type { ClusterSeams, StreamRelay } from './seams.js'

/** They ask about what only the leader has: the running clock, the countdowns, the simulator. */
export const READS_OF_THE_LEADER: ReadonlySet<string> = new Set([
  'getMarket',
  'getDeadManSwitch',
  'getSimulator',
  'listDrills',
])
/** They come with a body, and change nothing. */
export const READS_BY_POST: ReadonlySet<string> = new Set(['previewOrder', 'previewTicketOrder'])

/** How requests enter a node: a read waits at the barrier, and a command on a follower goes to the leader. */
export function doorsOf(node: ClusterNode): ClusterSeams {
  return {
    attach(app, switches) {
      node.front.attach(app, switches)
      app.addHook('onRequest', (request, _reply, done) => {
        if (needsBarrier(node, request)) node.barrier.pass().then(() => done(), done)
        else done()
      })
    },
    passOn(operation, request) {
      if (node.seat.leader) return undefined
      if (isCommand(operation)) return withLink(node, (link) => link.http(request()))
      if (!READS_OF_THE_LEADER.has(operation.id)) return undefined
      return withLink(node, (link) => link.http(request())).catch((error) => {
        throw error instanceof VenueError ? new VenueError('unavailable', NO_LEADER) : error
      })
    },
    relay: relayOf(node),
  }
}

function relayOf(node: ClusterNode): StreamRelay {
  return {
    attach(lines) {
      node.front.lines = lines
    },
    catchUp: () => node.barrier.pass(),
    passOn(keyHash, connection, request) {
      return node.seat.leader ? undefined : withLink(node, (link) => link.trade(keyHash, connection, request))
    },
    hungUp(connection) {
      // Between two roles there is nothing to do: every term begins by canceling the orders of all connections.
      node.seat.follower?.link?.hungUp(connection)
      return !node.seat.leader
    },
  }
}

function isCommand({ id, method }: Operation): boolean {
  return method !== 'GET' && !READS_BY_POST.has(id)
}

function withLink<T>({ seat: { follower } }: ClusterNode, use: (link: LeaderLink) => Promise<T>): Promise<T> {
  if (follower?.link && follower.fault === undefined) return use(follower.link)
  return Promise.reject(new VenueError('unavailable', follower?.fault ?? NO_LEADER))
}

/**
 * A key is checked against this node's state, so even a command waits, in case its key or its role is a moment old.
 * Only a port that is known already goes straight in: a port's kind never changes, and the leader checks it again.
 */
function needsBarrier({ views }: ClusterNode, { routeOptions, headers }: FastifyRequest): boolean {
  if (!routeOptions.url?.startsWith('/v1/')) return false
  const { operation } = routeOptions.config
  if (!operation) return headers.authorization !== undefined || headers.cookie !== undefined
  if (!isCommand(operation)) return true
  return views.principal(hashKey(headers.authorization?.replace(/^Bearer +/i, '') ?? ''))?.kind !== 'port'
}
