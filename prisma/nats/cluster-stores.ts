import type { SnapshotStore } from '../journal/snapshot-store.js'
import type { NatsAddress } from './address.js'
import { Broker } from './broker.js'
import { Lease } from './lease.js'
import { ObjectSnapshots } from './object-snapshots.js'
import { prepareStores, type StoreOptions, whenAnswered } from './stores.js'
import { BrokerStream, type Stored } from './stream.js'
import { StreamJournal } from './stream-journal.js'

const SEQUENCE_HEADER = 'Nats-Sequence'

/** All that a cluster keeps in NATS. Closing the broker closes it. */
export interface ClusterStores {
  readonly broker: Broker
  readonly journal: StreamJournal
  readonly snapshots: SnapshotStore
  readonly lease: Lease
}

export interface OpenOptions extends StoreOptions {
  /** What the servers list this connection as. */
  readonly name: string
  /** Sees the connection before anything is made, and may refuse it by throwing. */
  readonly check?: (broker: Broker) => void
}

export async function openClusterStores(address: NatsAddress, options: OpenOptions): Promise<ClusterStores> {
  const broker = await Broker.connect(address, options.name)
  try {
    options.check?.(broker)
    const stream = new BrokerStream(broker, broker.store('journal'), broker.subject('journal'))
    const journal = await whenAnswered(broker, options, async () => {
      await prepareStores(broker, options.create)
      return StreamJournal.open(stream)
    })
    return { broker, journal, snapshots: await ObjectSnapshots.open(broker), lease: new Lease(broker) }
  } catch (error) {
    await broker.close()
    throw error
  }
}

/** Hears of messages as the journal's stream stores them, until the function returned is called. Some may be missed. */
export function hearJournal(broker: Broker, heard: (stored: Stored) => void): () => void {
  const subscription = broker.connection.subscribe(broker.subject('durable'), {
    callback(error, message) {
      const sequence = error ? 0 : Number(message.headers?.last(SEQUENCE_HEADER))
      // A copy, or a small batch would keep all that was read from the socket with it.
      if (sequence > 0) heard({ sequence, bytes: Buffer.from(message.data) })
    },
  })
  return () => subscription.unsubscribe()
}
