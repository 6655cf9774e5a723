import type { Port, Views } from '../../engine/index.js'
import type { Sockets } from '../metrics/exposition.js'
import type { Meter } from '../metrics/meter.js'
import {
  given,
  idFromWire,
  limitsFromWire,
  memberChangesFromWire,
  memberToWire,
  portToWire,
  type Wire,
} from '../wire/index.js'
import { applied, created, found, ok } from './answer.js'
import type { Handlers } from './call.js'
import { listById, listByName } from './pages.js'

export const memberRoutes = {
  listMembers: ({ venue, query }) =>
    venue.read((views) => listByName(views.members(), query, ({ mpid }) => mpid, memberToWire)),

  getMember: ({ venue, path }) => venue.read((views) => ok(showMember(views, path.mpid))),

  addMember: (call) =>
    call.execute((turn) => {
      const { mpid } = call.body
      applied(turn, { type: 'add_member', ...call.signed(), mpid, ...memberChangesFromWire(call.body) })
      return created(showMember(turn.views, mpid))
    }),

  updateMember: (call) =>
    call.execute((turn) => {
      const { mpid } = call.path
      applied(turn, { type: 'update_member', ...call.signed(), mpid, ...memberChangesFromWire(call.body) })
      return ok(showMember(turn.views, mpid))
    }),

  setLimits: (call) =>
    call.execute((turn) => {
      const { mpid } = call.path
      applied(turn, { type: 'set_limits', ...call.signed(), mpid, limits: limitsFromWire(call.body) })
      return ok(showMember(turn.views, mpid))
    }),

  killMember: (call) =>
    call.executeLong(async (turn) => {
      const { mpid } = call.path
      let count = 0
      // Another operator may lift the switch between two pieces.
      do {
        const { orderIds, more } = applied(turn, { type: 'kill_switch', ...call.signed(), mpid, killed: true }).value
        count += orderIds.length
        if (!more) break
        await turn.pause()
      } while (turn.views.member(mpid)?.killed)
      return ok({ member: mpid, killed: showMember(turn.views, mpid).killed, count })
    }),

  liftKillSwitch: (call) =>
    call.execute((turn) => {
      const { mpid } = call.path
      applied(turn, { type: 'kill_switch', ...call.signed(), mpid, killed: false })
      return ok({ member: mpid, killed: false, count: 0 })
    }),

  addPort: (call) =>
    call.executeWithSecret((turn, keyHash) => {
      const { member, kind, name, rate_limit: rateLimit } = call.body
      const { portId } = applied(turn, {
        type: 'add_port',
        ...call.signed(),
        kind,
        keyHash,
        ...given({ member, name, rateLimit }),
      }).value
      return created(showPort(turn.views, portId))
    }, withKey),

  updatePort: (call) =>
    call.execute((turn) => {
      const portId = idFromWire(call.path.id, 'port')
      const { name, enabled, rate_limit: rateLimit } = call.body
      applied(turn, { type: 'update_port', ...call.signed(), portId, ...given({ name, enabled, rateLimit }) })
      return ok(showPort(turn.views, portId))
    }),

  rotatePortKey: (call) =>
    call.executeWithSecret((turn, keyHash) => {
      const portId = idFromWire(call.path.id, 'port')
      applied(turn, { type: 'update_port', ...call.signed(), portId, keyHash })
      return ok(showPort(turn.views, portId))
    }, withKey),
} satisfies Partial<Handlers>

export interface PortActivity {
  readonly meter: Meter
  readonly sockets: () => Sockets
}

export function portReadRoutes({ meter, sockets }: PortActivity) {
  const statusOf = (port: Port): Wire<'PortStatus'> => ({
    ...portToWire(port),
    connections: sockets().connectionsOf(port.id),
    idle_ms: meter.portIdleMs(port.id),
  })
  // Only when asked, since it changes with no command: without it, two reads of an unchanged venue are equal.
  const shown = ({ activity }: { readonly activity?: boolean }) => (activity ? statusOf : portToWire)
  return {
    listPorts({ venue, query }) {
      const isAskedFor = ({ member, kind }: Port) =>
        member === (query.member ?? member) && kind === (query.kind ?? kind)
      return venue.read((views) => listById(views.ports().filter(isAskedFor), query, shown(query)))
    },

    getPort: ({ venue, path: { id }, query }) =>
      venue.read((views) => ok(shown(query)(found(views.port(idFromWire(id, 'port')), `port ${id}`)))),
  } satisfies Partial<Handlers>
}

function showMember(views: Views, mpid: string): Wire<'Member'> {
  return memberToWire(found(views.member(mpid), `member ${mpid}`))
}

function showPort(views: Views, id: number): Wire<'Port'> {
  return portToWire(found(views.port(id), `port ${id}`))
}

function withKey(port: Wire<'Port'>, key: string): Wire<'PortWithKey'> {
  return { ...port, key }
}
