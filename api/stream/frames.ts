/** A message's JSON, made once for all of its readers. */
export type Frame = string

export function toFrame(message: object): Frame {
  return JSON.stringify(message)
}

/** RFC 6455, section 5.2: a final text frame, and the marks for a length of 16 and of 64 bits. */
const TEXT = 0x81
const LENGTH_16 = 126
const LENGTH_64 = 127

/**
 * The bytes of many WebSocket frames, for one write. `ws` would frame each message again for each reader, and write
 * it in two pieces. They are not from Node's pool, where a few unread bytes would keep a whole slab alive.
 */
export function toBytes(frames: readonly Frame[]): Buffer {
  const sizes = frames.map((frame) => Buffer.byteLength(frame))
  const bytes = Buffer.allocUnsafeSlow(sizes.reduce((total, size) => total + headerBytes(size) + size, 0))
  let at = 0
  frames.forEach((frame, index) => {
    const size = sizes[index] ?? 0
    at = writeHeader(bytes, at, size)
    // Only ASCII has a byte for each character, and it can simply be copied.
    at += bytes.write(frame, at, size, size === frame.length ? 'latin1' : 'utf8')
  })
  return bytes
}

function headerBytes(size: number): number {
  return size < LENGTH_16 ? 2 : size <= 0xffff ? 4 : 10
}

function writeHeader(bytes: Buffer, at: number, size: number): number {
  bytes[at] = TEXT
  if (size < LENGTH_16) return bytes.writeUInt8(size, at + 1)
  bytes[at + 1] = size <= 0xffff ? LENGTH_16 : LENGTH_64
  return size <= 0xffff ? bytes.writeUInt16BE(size, at + 2) : bytes.writeBigUInt64BE(BigInt(size), at + 2)
}
