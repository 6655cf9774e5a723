// A WebSocket client on a bare socket. A library would cost more than either server, and hide the difference.
import { randomBytes } from 'node:crypto'
import { connect, type Socket } from 'node:net'

/** The frame is `bytes` from `start` to `end`, and only until the call returns. */
export type Hear = (bytes: Buffer, start: number, end: number) => void

const TEXT = 0x81
const CLOSE = 0x88
const MASK_BYTES = 4
const NOTHING = Buffer.alloc(0)
/** Each read is dealt with before the next, so all lines can share one buffer. */
const READ_BUFFER = Buffer.allocUnsafe(1024 * 1024)

export class Line {
  readonly opened: Promise<void>
  /** Rejects when the connection ends, unless `close` ended it. */
  readonly lost: Promise<never>
  private readonly socket: Socket
  private readonly mask = randomBytes(MASK_BYTES)
  private upgraded: (() => void) | undefined
  private partial = NOTHING

  constructor(
    url: string,
    key: string | undefined,
    private readonly hear: Hear,
  ) {
    const { hostname, host, port } = new URL(url)
    const onread = { buffer: READ_BUFFER, callback: (length: number) => this.read(length) }
    this.socket = connect({ host: hostname, port: Number(port), noDelay: true, onread })
    this.lost = new Promise((_, reject) => {
      this.socket.on('error', reject).on('end', () => reject(new Error('The server closed a connection')))
    })
    this.opened = new Promise((resolve, reject) => {
      this.upgraded = resolve
      this.lost.catch(reject)
    })
    this.socket.write(upgradeRequest(host, key))
  }

  /** In one write. Each text is ASCII, and shorter than 64 KiB. */
  send(texts: readonly string[]): void {
    const { mask } = this
    const frames = Buffer.allocUnsafe(texts.reduce((sum, { length }) => sum + length + 4 + MASK_BYTES, 0))
    let at = 0
    for (const text of texts) {
      frames[at++] = TEXT
      frames[at++] = 0x80 | Math.min(text.length, 126)
      if (text.length >= 126) at = frames.writeUInt16BE(text.length, at)
      for (let byte = 0; byte < MASK_BYTES; byte++) frames[at++] = mask[byte] ?? 0
      const end = at + frames.write(text, at, 'latin1')
      for (let byte = 0; at < end; at++) frames[at] = (frames[at] ?? 0) ^ (mask[byte++ & 3] ?? 0)
    }
    this.socket.write(frames.subarray(0, at))
  }

  close(): void {
    this.socket.destroy()
  }

  private read(length: number): boolean {
    const fresh = READ_BUFFER.subarray(0, length)
    const bytes = this.partial.length === 0 ? fresh : Buffer.concat([this.partial, fresh])
    try {
      const start = this.upgraded ? this.readUpgrade(bytes) : 0
      const end = this.upgraded ? 0 : this.readFrames(bytes, start)
      this.partial = end === bytes.length ? NOTHING : Buffer.from(bytes.subarray(end))
    } catch (error) {
      this.socket.destroy(error instanceof Error ? error : new Error(String(error)))
    }
    return true
  }

  private readUpgrade(bytes: Buffer): number {
    const end = bytes.indexOf('\r\n\r\n')
    if (end < 0) return 0
    if (bytes.indexOf('HTTP/1.1 101') !== 0) throw new Error(`The upgrade was refused: ${bytes}`)
    this.upgraded?.()
    this.upgraded = undefined
    return end + 4
  }

  /** Returns where the first incomplete frame begins. */
  private readFrames(bytes: Buffer, from: number): number {
    let at = from
    while (at + 2 <= bytes.length) {
      const size = bytes[at + 1] ?? 0
      const start = at + (size < 126 ? 2 : size === 126 ? 4 : 10)
      if (start > bytes.length) break
      const end = start + (size < 126 ? size : size === 126 ? bytes.readUInt16BE(at + 2) : bytes.readUInt32BE(at + 6))
      if (end > bytes.length) break
      if (bytes[at] === TEXT) this.hear(bytes, start, end)
      else if (bytes[at] === CLOSE) throw new Error(`The server closed with "${bytes.subarray(start + 2, end)}"`)
      at = end
    }
    return at
  }
}

function upgradeRequest(host: string, key: string | undefined): string {
  const headers = [
    `Host: ${host}`,
    'Connection: Upgrade',
    'Upgrade: websocket',
    'Sec-WebSocket-Version: 13',
    `Sec-WebSocket-Key: ${randomBytes(16).toString('base64')}`,
    ...(key === undefined ? [] : [`Authorization: Bearer ${key}`]),
  ]
  return `GET /v1/stream HTTP/1.1\r\n${headers.join('\r\n')}\r\n\r\n`
}
