import { NO_ROW } from './order-row.js'

export const MAX_CLIENT_ID_LENGTH = 128

// An entry is the sender (three bytes), the length, and the characters.
const HEADER = 4
const FIRST_SLOTS = 256
const LARGE = 1 << 19

/**
 * Today's client order ids, by sender. A `Map` of a million strings would cost more time and memory
 * than the orders themselves, so the characters lie in one buffer under an open-addressed index.
 */
export class ClientIds {
  private text = new Uint8Array(1024)
  private used = 0
  /** Pairs of a hash and an order's row plus one; 0 is a free slot. */
  private slots = new Int32Array(FIRST_SLOTS * 2)
  private count = 0

  constructor(private readonly entryOf: (row: number) => number) {}

  /** The row of the sender's order with this id, or `NO_ROW`. */
  find(sender: number, id: string): number {
    const { slots } = this
    const hash = hashOf(sender, id)
    const mask = slots.length - 1
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const row = (slots[slot + 1] ?? 0) - 1
      if (row === NO_ROW || (slots[slot] === hash && this.matches(this.entryOf(row), sender, id))) return row
    }
  }

  /** Keeps the id of a new order, and returns where. */
  add(sender: number, id: string, row: number): number {
    const at = this.used
    this.used += HEADER + id.length
    if (this.used > this.text.length) {
      const larger = new Uint8Array(this.used * 2)
      larger.set(this.text)
      this.text = larger
    }
    const { text } = this
    text[at] = sender
    text[at + 1] = sender >> 8
    text[at + 2] = sender >> 16
    text[at + 3] = id.length
    for (let i = 0; i < id.length; i++) text[at + HEADER + i] = id.charCodeAt(i)

    if (++this.count * 3 > this.slots.length) this.grow()
    place(this.slots, hashOf(sender, id), row + 1)
    return at
  }

  read(at: number): string {
    const { text } = this
    const end = at + HEADER + (text[at + 3] ?? 0)
    const codes: number[] = []
    for (let i = at + HEADER; i < end; i++) codes.push(text[i] ?? 0)
    return String.fromCharCode(...codes)
  }

  save(): [text: Uint8Array, slots: Uint8Array] {
    return [this.text.slice(0, this.used), new Uint8Array(this.slots.slice().buffer)]
  }

  load(text: Uint8Array, slots: Uint8Array): void {
    this.text = new Uint8Array(text)
    this.used = text.length
    this.slots = new Int32Array(new Uint8Array(slots).buffer)
    this.count = 0
    for (let slot = 1; slot < this.slots.length; slot += 2) if (this.slots[slot] !== 0) this.count++
  }

  private matches(at: number, sender: number, id: string): boolean {
    const { text } = this
    const owner = (text[at] ?? 0) | ((text[at + 1] ?? 0) << 8) | ((text[at + 2] ?? 0) << 16)
    return owner === sender && this.read(at) === id
  }

  private grow(): void {
    const old = this.slots
    // While the index is small, growing it costs more than the room does.
    this.slots = new Int32Array(old.length * (old.length < LARGE ? 4 : 2))
    for (let slot = 0; slot < old.length; slot += 2) {
      const value = old[slot + 1] ?? 0
      if (value !== 0) place(this.slots, old[slot] ?? 0, value)
    }
  }
}

function place(slots: Int32Array, hash: number, value: number): void {
  const mask = slots.length - 1
  let slot = (hash << 1) & mask
  while (slots[slot + 1] !== 0) slot = (slot + 2) & mask
  slots[slot] = hash
  slots[slot + 1] = value
}

/** FNV-1a, with the high bits folded into the low ones that choose the slot. */
function hashOf(sender: number, id: string): number {
  let hash = Math.imul(0x811c9dc5 ^ sender, 0x01000193)
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193)
  return hash ^ (hash >>> 15)
}
