import { Line } from '../socket/line.js'

const SUBSCRIBE = JSON.stringify({ op: 'subscribe', id: 1, channel: 'book', symbols: ['XYZ'] })
const UPDATE = Buffer.from('{"channel":"book","type":"update"')
/** Two bytes tell an update from a snapshot, an answer and a heartbeat. The witness reads whole messages. */
const [CHANNEL_AT, TYPE_AT] = [UPDATE.indexOf('channel'), UPDATE.indexOf('update')]

interface Subscriber {
  updates: number
  bytes: number
}

/** Subscribers of XYZ's book. All count their updates, and the first, the witness, also reads them. */
export class Audience {
  private readonly subscribers: Subscriber[] = []
  private readonly lines: Line[] = []
  private heard = 0
  private awaited: { readonly total: number; resolve(): void } | undefined

  /** `witness` is given each message that the first subscriber gets. */
  constructor(
    private readonly url: string,
    private readonly witness: (message: string) => void = () => {},
  ) {}

  async gather(count: number): Promise<void> {
    while (this.lines.length < count) await this.subscribe(this.lines.length === 0)
  }

  /** Resolves once each subscriber has had exactly this many updates, of the same length as everybody else's. */
  async hear(updates: number): Promise<void> {
    const total = updates * this.subscribers.length
    const all = new Promise<void>((resolve) => {
      this.awaited = { total, resolve }
    })
    if (this.heard < total) await Promise.race([all, ...this.lines.map(({ lost }) => lost)])
    const odd = this.subscribers.find((each) => each.updates !== updates || each.bytes !== this.subscribers[0]?.bytes)
    if (odd) throw new Error(`Of ${updates} updates, a subscriber got ${odd.updates}, in ${odd.bytes} bytes`)
  }

  disperse(): void {
    for (const line of this.lines) line.close()
  }

  private subscribe(isWitness: boolean): Promise<void> {
    const subscriber = { updates: 0, bytes: 0 }
    this.subscribers.push(subscriber)
    return new Promise((answered, reject) => {
      const line = new Line(this.url, undefined, (bytes, start, end) => {
        if (isWitness) this.witness(bytes.toString('latin1', start, end))
        if (bytes[start + CHANNEL_AT] === UPDATE[CHANNEL_AT] && bytes[start + TYPE_AT] === UPDATE[TYPE_AT]) {
          subscriber.updates++
          subscriber.bytes += end - start
          if (++this.heard === this.awaited?.total) this.awaited.resolve()
        } else if (bytes.includes('{"type":"error"', start)) reject(new Error(bytes.toString('latin1', start, end)))
        else answered()
      })
      this.lines.push(line)
      line.opened.then(() => line.send([SUBSCRIBE]), reject)
    })
  }
}
