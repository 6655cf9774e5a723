import { setTimeout as sleep } from 'node:timers/promises'
import { DiscardPolicy, JetStreamApiCodes, RetentionPolicy, StorageType, type StreamConfig } from '@nats-io/jetstream'
import { Kvm } from '@nats-io/kv'
import { Objm } from '@nats-io/obj'
import { messageOf, StorageError } from '../journal/storage-error.js'
import { apiCodeOf, type Broker } from './broker.js'

const REPLICAS = 3
/** Servers that have just started take several seconds to elect their leaders. */
const PATIENCE_MS = 60_000
const QUIET_MS = 3_000
const RETRY_MS = 500

type Rule = readonly [needs: string, holds: (config: StreamConfig) => boolean]

const FOR_ALL: readonly Rule[] = [
  [`at least ${REPLICAS} replicas`, (config) => config.num_replicas >= REPLICAS],
  ['file storage', (config) => config.storage === StorageType.File],
  ['retention by limits', (config) => config.retention === RetentionPolicy.Limits],
  ['no max_age', (config) => config.max_age === 0],
  ['no max_msgs', (config) => config.max_msgs <= 0],
  ['no max_msg_size', (config) => config.max_msg_size <= 0],
  ['discard new, if it has max_bytes', (config) => config.max_bytes <= 0 || config.discard === DiscardPolicy.New],
  ['acknowledgements', (config) => !config.no_ack],
  ['no mirror and no sources', (config) => !config.mirror && !config.sources?.length],
  ['not to be sealed', (config) => !config.sealed],
]

const FOR_THE_JOURNAL: readonly Rule[] = [
  ['no max_msgs_per_subject', (config) => config.max_msgs_per_subject <= 0],
  ['deny_delete and deny_purge', (config) => config.deny_delete && config.deny_purge],
  ['no roll-ups', (config) => !config.allow_rollup_hdrs],
  ['no time-to-live on messages', (config) => !config.allow_msg_ttl],
]

interface Store {
  readonly stream: string
  readonly rules: readonly Rule[]
  create(): Promise<unknown>
}

export interface StoreOptions {
  /** Without it, a venue that is not there is an error. */
  readonly create: boolean
  readonly log: (message: string) => void
  /** Ends the wait for JetStream. */
  readonly signal?: AbortSignal
}

export function journalConfig(broker: Broker): Partial<StreamConfig> & { name: string } {
  return {
    name: broker.store('journal'),
    subjects: [broker.subject('journal')],
    storage: StorageType.File,
    num_replicas: REPLICAS,
    retention: RetentionPolicy.Limits,
    discard: DiscardPolicy.New,
    deny_delete: true,
    deny_purge: true,
    // Followers hear of each entry this way. A consumer would live on one server, and be lost with it.
    republish: { src: broker.subject('journal'), dest: broker.subject('durable') },
  }
}

/** Makes the venue's stream and buckets if they are missing, and refuses any whose settings could lose data. */
export async function prepareStores(broker: Broker, mayCreate: boolean): Promise<void> {
  for (const store of storesOf(broker)) await prepare(broker, store, mayCreate)
}

/** Tries `ask` again for as long as JetStream may be electing its leaders. */
export async function whenAnswered<T>(
  broker: Broker,
  { log, signal }: StoreOptions,
  ask: () => Promise<T>,
): Promise<T> {
  const startMs = performance.now()
  for (let hasTold = false; ; await sleep(RETRY_MS, undefined, { signal })) {
    try {
      return await ask()
    } catch (error) {
      if (error instanceof StorageError) throw error
      const waitedMs = performance.now() - startMs
      const trouble = `JetStream at ${broker.address.shown} is not ready (${messageOf(error)})`
      if (waitedMs > PATIENCE_MS) throw new StorageError(`${trouble}; see that its three servers are running`)
      if (waitedMs > QUIET_MS && !hasTold) log(`${trouble}; waiting for it.`)
      hasTold = waitedMs > QUIET_MS
    }
  }
}

function storesOf(broker: Broker): Store[] {
  const options = { replicas: REPLICAS, storage: StorageType.File }
  const journal = journalConfig(broker)
  const isHeard: Rule = [
    `the subject ${journal.republish?.src}, republished to ${journal.republish?.dest}`,
    ({ subjects, republish }) =>
      String(subjects) === journal.republish?.src && republish?.dest === journal.republish.dest,
  ]
  return [
    {
      stream: journal.name,
      rules: [...FOR_ALL, ...FOR_THE_JOURNAL, isHeard],
      create: () => broker.manager.streams.add(journal),
    },
    {
      stream: `KV_${broker.store('lease')}`,
      rules: FOR_ALL,
      create: () => new Kvm(broker.jetstream).create(broker.store('lease'), { ...options, allow_direct: false }),
    },
    {
      stream: `OBJ_${broker.store('snapshots')}`,
      rules: FOR_ALL,
      create: () => new Objm(broker.jetstream).create(broker.store('snapshots'), options),
    },
  ]
}

async function prepare({ manager, address }: Broker, store: Store, mayCreate: boolean): Promise<void> {
  const { config } = await manager.streams.info(store.stream).catch(async (error) => {
    if (apiCodeOf(error) !== JetStreamApiCodes.StreamNotFound) throw error
    if (!mayCreate) throw new StorageError(`There is no venue at ${address.shown}; start a node, or correct --journal`)
    await store.create()
    return manager.streams.info(store.stream)
  })
  const needs = store.rules.filter(([, holds]) => !holds(config)).map(([what]) => what)
  if (needs.length > 0) {
    throw new StorageError(`The stream ${store.stream} is not safe to use; it needs ${needs.join(', and ')}`)
  }
}
