import type { Shares, Time } from '../../../engine/index.js'
import { InputError } from '../../files/input-error.js'
import type { Message } from './messages.js'

/** An order that is older than its place in the file: `message` is its add or, if it has none, its first row. */
export interface OlderOrder {
  readonly message: Message
  qty: Shares
}

export interface Survey {
  readonly rows: number
  readonly start: Time
  readonly end: Time
  /** By id, lowest first. */
  readonly older: ReadonlyMap<number, OlderOrder>
}

/**
 * The first reading of a file, which finds the orders that must be sent before their place in it.
 * An order without an add was placed before the file begins or outside its levels, and is as large as all its rows.
 * Nasdaq hands out ids in order of arrival, so an add with a lower id than an earlier one is late.
 */
export async function survey(file: string, batches: AsyncIterable<Message[]>, findsOlder: boolean): Promise<Survey> {
  const orders = new OrderSurvey()
  const span = { rows: 0, start: 0, end: 0 }
  for await (const messages of batches) {
    span.rows += messages.length
    span.start ||= messages[0]?.time ?? 0
    span.end = messages.at(-1)?.time ?? span.end
    if (findsOlder) for (const message of messages) orders.take(message)
  }
  if (span.rows === 0) throw new InputError(file, 0, 'has a header but no rows')
  return { ...span, older: new Map([...orders.older].sort(([a], [b]) => a - b)) }
}

class OrderSurvey {
  readonly older = new Map<number, OlderOrder>()
  private readonly open = new Map<number, Shares>()
  private highestId = -1

  take(message: Message): void {
    const { open, older } = this
    const { type, id, qty } = message
    if (type === 'hidden_execution' || type === 'other') return
    const left = open.get(id)
    const known = older.get(id)
    if (type === 'add') {
      if (left !== undefined || known) throw secondOrder(message)
      if (id <= this.highestId) older.set(id, { message, qty })
      this.highestId = Math.max(this.highestId, id)
      open.set(id, qty)
    } else if (left !== undefined) {
      if (type === 'delete' || left <= qty) open.delete(id)
      else open.set(id, left - qty)
    } else if (!known) older.set(id, { message, qty })
    else if (known.message.type !== 'add') known.qty += qty
  }
}

function secondOrder({ file, line, id }: Message): InputError {
  return new InputError(file, line, `order ${id} has already been seen; are rows repeated, or two files joined?`)
}
