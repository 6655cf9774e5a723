import { count } from '../../format/figures.js'
import { duration } from '../../format/time.js'
import { Badge } from '../../kit/layout.js'
import type { Schemas } from '../../venue/api.js'

export type Port = Schemas['PortStatus']

/** REST has no connection to show, so a port that has called this lately counts as in use. */
const ACTIVE_MS = 10_000

/** The simulator trades from inside the venue, so its ports never have a connection. */
export function isSimulated({ name, connections = 0, idle_ms = null }: Port): boolean {
  return /^simulator(, seed \d+)?$/.test(name) && connections === 0 && idle_ms === null
}

export function isInUse({ enabled, connections = 0, idle_ms = null }: Port): boolean {
  return enabled && (connections > 0 || (idle_ms !== null && idle_ms < ACTIVE_MS))
}

export function PortState({ port }: { port: Port }) {
  const { connections = 0, idle_ms = null } = port
  if (!port.enabled) return <Badge tone="bad">Disabled</Badge>
  if (connections > 0) {
    return <Badge tone="good">{connections === 1 ? 'Connected' : count(connections, 'connection')}</Badge>
  }
  if (isSimulated(port)) return <span className="muted">Simulated</span>
  if (isInUse(port)) return <Badge tone="good">Active on REST</Badge>
  return <span className="muted">{idle_ms === null ? 'Not connected' : `Idle for ${duration(idle_ms)}`}</span>
}
