import { JetStreamApiCodes } from '@nats-io/jetstream'
import { type Broker, REQUEST_MS } from './broker.js'

export interface Stored {
  readonly sequence: number
  readonly bytes: Buffer
  /** Given by the writer of a journal's entry, which need not inflate what it has just deflated. */
  readonly body?: Uint8Array
}

/** A JetStream stream with one subject. A request that fails may still have been carried out, or be so later. */
export interface Stream {
  readonly name: string
  /** Resolves with the new message's sequence, once a majority of the replicas has it. */
  publish(bytes: Uint8Array, expectedLast: number): Promise<number>
  get(sequence: number): Promise<Stored | undefined>
  last(): Promise<Stored | undefined>
}

interface MessageReply {
  readonly error?: { readonly err_code: number; readonly description: string }
  readonly message?: { readonly seq: number; readonly data?: string }
}

export class BrokerStream implements Stream {
  constructor(
    private readonly broker: Broker,
    readonly name: string,
    private readonly subject: string,
  ) {}

  async publish(bytes: Uint8Array, expectedLast: number): Promise<number> {
    // Before 2.10, servers check the subject's sequence apart from the write, and do not check a stream's sequence of 0.
    const expect = expectedLast === 0 ? { lastSequence: 0, lastSubjectSequence: 0 } : { lastSequence: expectedLast }
    this.checkConnected()
    return (await this.broker.jetstream.publish(this.subject, bytes, { expect, timeout: REQUEST_MS })).seq
  }

  get(sequence: number): Promise<Stored | undefined> {
    return this.fetch({ seq: sequence })
  }

  last(): Promise<Stored | undefined> {
    return this.fetch({ last_by_subj: this.subject })
  }

  /** The client's own call for this decodes base 64 a character at a time. */
  private async fetch(which: object): Promise<Stored | undefined> {
    const subject = `$JS.API.STREAM.MSG.GET.${this.name}`
    this.checkConnected()
    const reply = await this.broker.connection.request(subject, JSON.stringify(which), { timeout: REQUEST_MS })
    const { error, message } = reply.json<MessageReply>()
    if (message) return { sequence: message.seq, bytes: Buffer.from(message.data ?? '', 'base64') }
    if (error?.err_code === JetStreamApiCodes.NoMessageFound) return undefined
    throw new Error(error?.description ?? 'JetStream answered with no message')
  }

  private checkConnected(): void {
    if (!this.broker.isConnected) throw new Error('no NATS server can be reached')
  }
}
