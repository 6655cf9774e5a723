import type { WebSocket } from 'ws'
import type { PublicChannel } from '../venue.js'
import { Broken, ensure, ensureSame, type Story } from './findings.js'
import { KEYS } from './flow.js'
import type { JournalCopy } from './journal-copy.js'

export type PrivateChannel = keyof typeof KEYS

export const PUBLIC_CHANNELS: readonly PublicChannel[] = ['book', 'quotes', 'trades', 'status', 'auction']

interface Message {
  readonly type: string
  readonly channel?: string
  readonly symbol?: string | null
  readonly seq: number
  readonly checksum?: number
  readonly code?: string
}

/** How far one symbol of one public channel has been heard. */
interface Place {
  readonly channel: PublicChannel
  readonly symbol: string
  readonly seq: number
  readonly checksum: number | undefined
}

/** A client of one private channel and, unless its key may not, of all public ones. It resumes after every start. */
export class Reader {
  /** Message number n is at n - 1. */
  readonly heard: string[] = []
  isConnected = false
  private readonly places = new Map<string, Place>()
  private socket: WebSocket | undefined

  constructor(
    readonly channel: PrivateChannel,
    private readonly story: Story,
    private readonly readsPublic = channel !== 'clearing',
  ) {}

  connect(socket: WebSocket): void {
    const unbroken = new Set<string>()
    const ask = (fields: object) => socket.send(JSON.stringify({ op: 'subscribe', id: 1, ...fields }))
    this.socket = socket
    this.isConnected = true
    socket.on('open', () => {
      ask({ channel: this.channel, after_seq: this.heard.length })
      if (this.readsPublic) for (const channel of PUBLIC_CHANNELS) ask({ channel, symbols: ['*'] })
    })
    socket.on('message', (frame) => {
      if (this.socket === socket) this.story.guard(() => this.hear(String(frame), unbroken))
    })
    socket.on('close', () => {
      if (this.socket === socket) this.disconnect()
    })
  }

  disconnect(): void {
    const { socket } = this
    this.socket = undefined
    this.isConnected = false
    socket?.terminate()
  }

  /** The latest number on its private channel that the journal holds. */
  latestIn({ state: { engine } }: JournalCopy): number {
    if (this.channel === 'orders') return engine.views.memberSeq(KEYS.orders)
    if (this.channel === 'clearing') return engine.views.dropSeq(KEYS.orders)
    return this.channel === 'routes' ? engine.views.routeSeq() : engine.views.lastSeq()
  }

  /** Call it with what a start has found, before that start writes anything. */
  checkAgainst(journal: JournalCopy): void {
    const ensureKept = (what: string, heard: number, kept: number) =>
      ensure(heard <= kept, `A client was told of message ${heard} of ${what}, but the journal ends at ${kept}`)
    ensureKept(this.channel, this.heard.length, this.latestIn(journal))
    for (const [name, { channel, symbol, seq }] of this.places) {
      ensureKept(name, seq, journal.state.feeds.latest(channel, symbol))
    }
  }

  private hear(text: string, unbroken: Set<string>): void {
    const message: Message = JSON.parse(text)
    if (message.type === 'error') {
      if (message.code !== 'unavailable') throw new Broken(`A subscription was refused: ${text}`)
      return this.disconnect()
    }
    if (message.channel === undefined) return
    this.story.see(`message on ${message.channel}`)
    const channel = PUBLIC_CHANNELS.find((each) => each === message.channel)
    if (channel) return this.hearPublic(channel, message, unbroken)
    ensureSame(`the next seq on ${this.channel}`, message.seq, this.heard.length + 1)
    this.heard.push(text)
  }

  private hearPublic(channel: PublicChannel, { type, symbol, seq, checksum }: Message, unbroken: Set<string>): void {
    const name = `${channel} ${symbol ?? ''}`
    const last = this.places.get(name)
    if (last && type === 'snapshot') {
      ensure(seq >= last.seq, `The snapshot of ${name} is at ${seq}, after message ${last.seq}`)
      if (seq === last.seq) ensureSame(`the checksum of ${name} at ${seq}`, checksum, last.checksum)
    } else if (last && unbroken.has(name)) ensureSame(`the next seq on ${name}`, seq, last.seq + 1)
    else if (last) ensure(seq > last.seq, `Message ${seq} of ${name} came after message ${last.seq}`)
    unbroken.add(name)
    this.places.set(name, { channel, symbol: symbol ?? '', seq, checksum })
  }
}
