import { once } from 'node:events'
import { WebSocket } from 'ws'

/** The fields that the soaks look at, of any message. */
export interface Message<Data = unknown> {
  readonly type: string
  readonly id?: number
  readonly channel?: string
  readonly seq?: number
  readonly code?: string
  readonly data: Data
}

/** A socket with a key, whose requests may be pipelined. */
export class StreamLine {
  readonly closed: Promise<unknown>
  private readonly asked = new Map<number, (answer: Message<never> | undefined) => void>()
  private lastId = 0

  private constructor(
    private readonly socket: WebSocket,
    hear: (message: Message, text: string) => void,
  ) {
    socket.on('message', (frame) => {
      const text = String(frame)
      const message: Message<never> = JSON.parse(text)
      if (message.channel) hear(message, text)
      if (message.channel || message.id === undefined) return
      this.asked.get(message.id)?.(message)
      this.asked.delete(message.id)
    })
    this.closed = new Promise((resolve) => socket.on('close', resolve)).then(() => {
      for (const answer of this.asked.values()) answer(undefined)
    })
  }

  static async open(url: string, key: string, hear: (message: Message, text: string) => void = () => {}) {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/stream`, {
      headers: { authorization: `Bearer ${key}` },
    })
    const line = new StreamLine(
      socket.on('error', () => undefined),
      hear,
    )
    await once(socket, 'open')
    return line
  }

  /** Resolves with nothing if the connection ends first. */
  ask<Data>(op: string, fields: object = {}): Promise<Message<Data> | undefined> {
    if (this.socket.readyState !== WebSocket.OPEN) return Promise.resolve(undefined)
    const id = ++this.lastId
    this.socket.send(JSON.stringify({ op, id, ...fields }))
    return new Promise((resolve) => this.asked.set(id, resolve))
  }

  /** For a request that must succeed. */
  async call<Data>(op: string, fields: object = {}): Promise<Data> {
    const answer = await this.ask<Data>(op, fields)
    if (answer?.type !== 'result') throw new Error(`${op} ${JSON.stringify(fields)} answered ${JSON.stringify(answer)}`)
    return answer.data
  }

  close(): Promise<unknown> {
    this.socket.close()
    return this.closed
  }
}
