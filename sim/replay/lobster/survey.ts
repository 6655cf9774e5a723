import type { Shares } from '../../../engine/index.js'
import { InputError } from '../../files/input-error.js'
import type { Message } from './messages.js'

/** An order that is older than its place in the file: `message` is its add or, if it has none, its first row. */
export interface OlderOrder {
  readonly message: Message
  qty: Shares
}

export interface Survey {
  readonly rows: number
  readonly first: Message
  /** By id, lowest first. */
  readonly older: ReadonlyMap<number, OlderOrder>
}

/**
 * The first reading of a file, which finds the orders that must be sent before their place in it.
 * An order without an add was placed before the file begins or outside its levels, and is as large as all its rows.
 * Nasdaq hands out ids in order of arrival, so an add with a lower id than an earlier one is late.
 */
export async function survey(file: string, messages: AsyncIterable<Message>): Promise<Survey> {
  const open = new Map<number, Shares>()
  const older = new Map<number, OlderOrder>()
  let first: Message | undefined
  let rows = 0
  let highestId = -1
  for await (const message of messages) {
    const { type, id, qty } = message
    first ??= message
    rows++
    if (type === 'hidden_execution' || type === 'other') continue
    const left = open.get(id)
    const known = older.get(id)
    if (type === 'add') {
      if (left !== undefined || known) throw secondOrder(file, message)
      if (id <= highestId) older.set(id, { message, qty })
      highestId = Math.max(highestId, id)
      open.set(id, qty)
    } else if (left !== undefined) {
      if (type === 'delete' || left <= qty) open.delete(id)
      else open.set(id, left - qty)
    } else if (!known) older.set(id, { message, qty })
    else if (known.message.type !== 'add') known.qty += qty
  }
  if (!first) throw new InputError(file, 0, 'has a header but no rows')
  return { rows, first, older: new Map([...older].sort(([a], [b]) => a - b)) }
}

function secondOrder(file: string, { line, id }: Message): InputError {
  return new InputError(file, line, `order ${id} has already been seen; are rows repeated, or two files joined?`)
}
