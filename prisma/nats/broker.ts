import { JetStreamApiError, type JetStreamClient, type JetStreamManager, jetstreamManager } from '@nats-io/jetstream'
import { AuthorizationError, connect, type NatsConnection } from '@nats-io/transport-node'
import { MAX_PART_BYTES } from '../journal/parts.js'
import { messageOf, StorageError } from '../journal/storage-error.js'
import type { NatsAddress } from './address.js'

/** How long JetStream may take over one request before it is asked again. */
export const REQUEST_MS = 2_000
const CONNECT_MS = 4_000
const PING_MS = 1_000
const MISSED_PINGS = 3
const RECONNECT_MS = 250
/** A part, with room for its head and the message's headers. */
const NEEDED_PAYLOAD_BYTES = MAX_PART_BYTES + 1024

/** One connection to a NATS cluster. It moves to another server by itself, for as long as it is open. */
export class Broker {
  isConnected = true
  readonly jetstream: JetStreamClient

  private constructor(
    readonly address: NatsAddress,
    readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
  ) {
    this.jetstream = manager.jetstream()
    void this.followStatus()
  }

  static async connect(address: NatsAddress, name: string): Promise<Broker> {
    const connection = await connectTo(address, name)
    const fault = unfitness(connection)
    if (fault !== undefined) {
      await connection.close()
      throw new StorageError(`NATS at ${address.shown} ${fault}`)
    }
    return new Broker(address, connection, await jetstreamManager(connection, { timeout: REQUEST_MS, checkAPI: false }))
  }

  get asksForCredentials(): boolean {
    return this.connection.info?.auth_required === true
  }

  subject(name: string): string {
    return `${this.address.venue}.${name}`
  }

  /** The name of one of the venue's streams or buckets. */
  store(name: 'journal' | 'lease' | 'snapshots'): string {
    return `${this.address.venue}_${name}`
  }

  /** Sends what is still buffered, if a server is there to take it. */
  async close(): Promise<void> {
    const deadline = setTimeout(() => void this.connection.close(), REQUEST_MS)
    if (this.isConnected) await Promise.race([this.connection.flush().catch(() => undefined), this.connection.closed()])
    clearTimeout(deadline)
    await this.connection.close()
  }

  private async followStatus(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type === 'disconnect' || type === 'close') this.isConnected = false
      if (type === 'reconnect') this.isConnected = true
    }
  }
}

/** JetStream's own number for a refusal. A request that got no answer has none. */
export function apiCodeOf(error: unknown): number | undefined {
  return error instanceof JetStreamApiError ? error.code : undefined
}

async function connectTo({ servers, credentials, needsTls, shown }: NatsAddress, name: string) {
  const options = { servers: [...servers], name, timeout: CONNECT_MS, ...credentials, ...(needsTls && { tls: {} }) }
  try {
    // A connection that never gives up would also try a wrong password for ever.
    await (await connect({ ...options, reconnect: false })).close()
    return await connect({
      ...options,
      maxReconnectAttempts: -1,
      reconnectTimeWait: RECONNECT_MS,
      ignoreAuthErrorAbort: true,
      pingInterval: PING_MS,
      maxPingOut: MISSED_PINGS,
      noAsyncTraces: true,
    })
  } catch (error) {
    if (error instanceof AuthorizationError) {
      throw new StorageError(`NATS at ${shown} refuses the credentials; give them as in nats://user:password@host:4222`)
    }
    throw new StorageError(`NATS cannot be reached at ${shown} (${messageOf(error)}); start it, or correct --journal`)
  }
}

function unfitness({ info }: NatsConnection): string | undefined {
  if (!info) return 'did not introduce itself; correct --journal'
  const [major = 0, minor = 0] = info.version.split('.').map(Number)
  if (major < 2 || (major === 2 && minor < 9)) return `is version ${info.version}; upgrade it to 2.9 or later`
  if (!info.jetstream) return 'has no JetStream; add a jetstream block to its configuration'
  if (!info.cluster) return 'is a single server, and the journal needs three replicas; run a cluster of three'
  if (info.max_payload < NEEDED_PAYLOAD_BYTES) {
    return `takes messages of ${info.max_payload} bytes at most; raise max_payload to its default, 1MB`
  }
  return undefined
}
