import { JetStreamApiCodes } from '@nats-io/jetstream'
import { apiCodeOf, type Broker } from './broker.js'
import { BrokerStream } from './stream.js'

export interface Holder {
  /** New each time that a node runs for the lease. */
  readonly claim: string
  readonly node: string
  /** How far its journal had come. */
  readonly position: number
}

export interface LeaseRecord {
  readonly revision: number
  readonly holder: Holder | undefined
}

/** The key `leader` of a key-value bucket. It has no expiry: those who watch it decide when it has lapsed. */
export class Lease {
  private readonly stream: BrokerStream

  constructor(private readonly broker: Broker) {
    // The bucket is written as a stream, since the key-value client's own comparison can let two writers win on 2.9.
    const bucket = broker.store('lease')
    this.stream = new BrokerStream(broker, `KV_${bucket}`, `$KV.${bucket}.leader`)
  }

  async read(): Promise<LeaseRecord> {
    const stored = await this.stream.last()
    if (stored) return { revision: stored.sequence, holder: holderIn(stored.bytes) }
    const { state } = await this.broker.manager.streams.info(this.stream.name)
    // A holder that has come since the first look is left for the next.
    return { revision: state.messages === 0 ? state.last_seq : 0, holder: undefined }
  }

  /** Resolves with the new revision, or with nothing if the lease is no longer at `revision`. */
  async write(holder: Holder | undefined, revision: number): Promise<number | undefined> {
    try {
      return await this.stream.publish(Buffer.from(JSON.stringify(holder ?? null)), revision)
    } catch (error) {
      if (apiCodeOf(error) === JetStreamApiCodes.StreamWrongLastSequence) return undefined
      throw error
    }
  }
}

/** An operator may have deleted the key, or put anything there. */
function holderIn(bytes: Buffer): Holder | undefined {
  try {
    const { claim, node, position } = JSON.parse(bytes.toString())
    const isHolder = typeof claim === 'string' && typeof node === 'string' && Number.isSafeInteger(position)
    return isHolder ? { claim, node, position } : undefined
  } catch {
    return undefined
  }
}
