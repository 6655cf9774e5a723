// Calls of any size between nodes, over plain NATS. Each message begins with its index and the count of its kind.
import { createInbox, type Msg, type Subscription } from '@nats-io/transport-node'
import { MAX_PART_BYTES } from '../journal/parts.js'
import type { Broker } from './broker.js'

const HEAD_BYTES = 8
const NO_RESPONDERS = 503
/** Time is counted in beats, so that a process that was itself held up does not blame the other. */
const BEAT_MS = 500
const SILENT_BEATS = 10
/** A count of 0. */
const STILL_WORKING = Buffer.alloc(HEAD_BYTES)

/** The call reached nobody, so nothing was done. After any other failure, that is not known. */
export class UndeliveredError extends Error {}

class Pieces {
  silentBeats = 0
  private readonly taken: Uint8Array[] = []

  /** Gives the whole with its last piece. If one was lost, it never does. */
  add(data: Uint8Array): Buffer | undefined {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length)
    this.silentBeats = 0
    if (bytes.length < HEAD_BYTES) return undefined
    const count = bytes.readUInt32LE(4)
    if (count === 0 || bytes.readUInt32LE(0) !== this.taken.length) return undefined
    if (count === 1) return bytes.subarray(HEAD_BYTES)
    return this.taken.push(bytes.subarray(HEAD_BYTES)) === count ? Buffer.concat(this.taken) : undefined
  }
}

function send({ connection }: Broker, subject: string, whole: Uint8Array, reply?: string): void {
  const count = Math.max(1, Math.ceil(whole.length / MAX_PART_BYTES))
  for (let index = 0; index < count; index++) {
    const head = Buffer.allocUnsafe(HEAD_BYTES)
    head.writeUInt32LE(index, 0)
    head.writeUInt32LE(count, 4)
    const piece = whole.subarray(index * MAX_PART_BYTES, (index + 1) * MAX_PART_BYTES)
    connection.publish(subject, Buffer.concat([head, piece]), { reply })
  }
}

interface Pending {
  readonly answer: Pieces
  readonly patience: number
  resolve(answer: Buffer): void
  reject(error: Error): void
}

export class Caller {
  private readonly inbox = createInbox()
  private readonly pending = new Map<string, Pending>()
  private readonly subscription: Subscription
  private readonly beating = setInterval(() => this.beat(), BEAT_MS)
  private calls = 0

  constructor(private readonly broker: Broker) {
    this.subscription = broker.connection.subscribe(`${this.inbox}.*`, {
      callback: (error, message) => (error ? undefined : this.hear(message)),
    })
  }

  /** It waits for as long as the other says that it is working, and fails after `patience` beats of silence. */
  call(subject: string, request: Uint8Array, patience = SILENT_BEATS): Promise<Buffer> {
    if (!this.broker.isConnected || this.subscription.isClosed()) {
      return Promise.reject(new UndeliveredError('no NATS server can be reached'))
    }
    const reply = `${this.inbox}.${++this.calls}`
    return new Promise((resolve, reject) => {
      this.pending.set(reply, { answer: new Pieces(), patience, resolve, reject })
      send(this.broker, subject, request, reply)
    })
  }

  failAll(reason: string): void {
    for (const reply of this.pending.keys()) this.end(reply)?.reject(new Error(reason))
  }

  close(): void {
    clearInterval(this.beating)
    this.subscription.unsubscribe()
    this.failAll('this node is shutting down')
  }

  private hear({ subject, headers, data }: Msg): void {
    if (headers?.code === NO_RESPONDERS) {
      this.end(subject)?.reject(new UndeliveredError('the leader is gone'))
      return
    }
    const answer = this.pending.get(subject)?.answer.add(data)
    if (answer) this.end(subject)?.resolve(answer)
  }

  private beat(): void {
    for (const [reply, { answer, patience }] of this.pending) {
      if (++answer.silentBeats > patience) this.end(reply)?.reject(new Error('the leader does not answer'))
    }
  }

  private end(reply: string): Pending | undefined {
    const pending = this.pending.get(reply)
    this.pending.delete(reply)
    return pending
  }
}

export class Responder {
  private readonly arriving = new Map<string, Pieces>()
  private readonly working = new Map<string, Promise<void>>()
  private readonly subscription: Subscription
  private readonly beating = setInterval(() => this.beat(), BEAT_MS)

  /** `answer` is called in the order in which requests arrive. If it fails, its caller hears nothing. */
  constructor(
    private readonly broker: Broker,
    subject: string,
    private readonly answer: (request: Buffer) => Promise<Uint8Array>,
    private readonly logFault: (error: unknown) => void,
  ) {
    this.subscription = broker.connection.subscribe(subject, {
      callback: (error, message) => (error ? undefined : this.hear(message)),
    })
  }

  /** Takes no more calls, and resolves once those taken are answered. */
  async close(): Promise<void> {
    this.subscription.unsubscribe()
    await Promise.all(this.working.values())
    clearInterval(this.beating)
  }

  private hear({ reply, data }: Msg): void {
    if (!reply) return
    const pieces = this.arriving.get(reply) ?? new Pieces()
    const request = pieces.add(data)
    if (!request) {
      this.arriving.set(reply, pieces)
      return
    }
    this.arriving.delete(reply)
    const answered = this.answer(request).then((answer) => send(this.broker, reply, answer))
    this.working.set(
      reply,
      answered.catch(this.logFault).then(() => void this.working.delete(reply)),
    )
  }

  private beat(): void {
    for (const [reply, pieces] of this.arriving) if (++pieces.silentBeats > SILENT_BEATS) this.arriving.delete(reply)
    if (!this.broker.isConnected) return
    for (const reply of this.working.keys()) this.broker.connection.publish(reply, STILL_WORKING)
  }
}
