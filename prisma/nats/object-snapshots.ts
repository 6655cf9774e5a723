import { Readable } from 'node:stream'
import { ReadableStream } from 'node:stream/web'
import { promisify } from 'node:util'
import { createGzip, gunzip } from 'node:zlib'
import { type ObjectStore, Objm } from '@nats-io/obj'
import { piecesOf, snapshotFrom } from '../journal/snapshot-files.js'
import type { SnapshotStore, VenueSnapshot } from '../journal/snapshot-store.js'
import { StorageError } from '../journal/storage-error.js'
import { type Broker, REQUEST_MS } from './broker.js'

const KEPT = 2
/** A download is served by one server, and stalls if that one dies. */
const DOWNLOAD_TRIES = 3
const STALL_MS = 5_000
/** The quickest level leaves a sixth, and every byte is sent to three servers and hashed on the event loop. */
const GZIP = { level: 1, chunkSize: 128 * 1024 }
const CHUNK_MS = 5 * REQUEST_MS
/** Chunks without a description belong to a save that is under way, until none has been added for so long. */
const ABANDONED_MS = 5 * 60_000

/** Snapshots in JetStream's object store, as the files would be if gzipped. Each is named for its position. */
export class ObjectSnapshots implements SnapshotStore {
  private readonly stream: string
  private readonly prefix: string

  private constructor(
    private readonly broker: Broker,
    private readonly objects: ObjectStore,
    private readonly abandonedMs: number,
  ) {
    this.stream = `OBJ_${broker.store('snapshots')}`
    this.prefix = `$O.${broker.store('snapshots')}`
  }

  static async open(broker: Broker, abandonedMs = ABANDONED_MS): Promise<ObjectSnapshots> {
    const objects = await new Objm(broker.jetstream).open(broker.store('snapshots'), false)
    return new ObjectSnapshots(broker, objects, abandonedMs)
  }

  /** An object's description is written after all its chunks, so only whole ones are listed. */
  async positions(): Promise<number[]> {
    return (await this.subjects('M')).flatMap((subject) => positionIn(subject) ?? []).sort((a, b) => b - a)
  }

  async load(position: number): Promise<VenueSnapshot> {
    for (let tries = 1; ; tries++) {
      try {
        const snapshot = await snapshotFrom(await this.download(position), `The snapshot of batch ${position}`)
        if (snapshot.position !== position) throw new StorageError(`it holds batch ${snapshot.position}`)
        return snapshot
      } catch (error) {
        if (error instanceof StorageError || tries === DOWNLOAD_TRIES) throw error
      }
    }
  }

  async save(snapshot: VenueSnapshot): Promise<void> {
    const bytes = ReadableStream.from<Uint8Array>(Readable.from(piecesOf(snapshot)).compose(createGzip(GZIP)))
    await this.objects.put({ name: String(snapshot.position) }, bytes, { timeout: CHUNK_MS })
    await this.keepNewest()
  }

  /** Its chunks go with a later save. */
  async discard(position: number): Promise<void> {
    for (const subject of await this.subjects('M')) if (positionIn(subject) === position) await this.purge(subject)
  }

  private async download(position: number): Promise<Buffer> {
    const object = await this.objects.get(String(position))
    if (!object) throw new StorageError('it has been replaced by a later one')
    // The reader hears of the same errors.
    object.error.catch(() => undefined)
    const reader = object.data.getReader()
    const stall = setTimeout(() => void reader.cancel(), STALL_MS)
    const chunks: Uint8Array[] = []
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        chunks.push(next.value)
        stall.refresh()
      }
    } finally {
      clearTimeout(stall)
    }
    if (chunks.length < object.info.chunks) throw new Error('its download stalled')
    return promisify(gunzip)(Buffer.concat(chunks), { chunkSize: GZIP.chunkSize })
  }

  /** Also clears away the chunks of a leader that died as it saved. At a handover, two nodes may be saving at once. */
  private async keepNewest(): Promise<void> {
    const positions = await this.positions()
    const infos = await Promise.all(positions.map((position) => this.objects.info(String(position))))
    const chunks = infos.map((info) => `${this.prefix}.C.${info?.nuid}`)
    for (const position of positions.slice(KEPT)) await this.discard(position)
    for (const subject of await this.subjects('C')) {
      const place = chunks.indexOf(subject)
      if (place >= KEPT || (place < 0 && (await this.isAbandoned(subject)))) await this.purge(subject)
    }
  }

  /** By the servers' clock. */
  private async isAbandoned(subject: string): Promise<boolean> {
    const { streams } = this.broker.manager
    const { state } = await streams.info(this.stream)
    const last = await streams.getMessage(this.stream, { last_by_subj: subject })
    return last !== null && Date.parse(state.last_ts) - last.time.getTime() >= this.abandonedMs
  }

  /** The subjects of descriptions or of chunks. The client's own list waits for ever if its server dies. */
  private async subjects(kind: 'M' | 'C'): Promise<string[]> {
    const { state } = await this.broker.manager.streams.info(this.stream, {
      subjects_filter: `${this.prefix}.${kind}.>`,
    })
    return Object.keys(state.subjects ?? {})
  }

  private async purge(filter: string): Promise<void> {
    await this.broker.manager.streams.purge(this.stream, { filter })
  }
}

function positionIn(subject: string): number | undefined {
  const name = Buffer.from(subject.slice(subject.lastIndexOf('.') + 1), 'base64url').toString()
  return /^\d+$/.test(name) ? Number(name) : undefined
}
