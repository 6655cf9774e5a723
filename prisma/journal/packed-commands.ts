// An order and a cancel are written field by field, and any other command as JSON.
import type { Command, CommandOf, OrderRequest, Side, TimeInForce } from '../../engine/index.js'
import { type FieldReader, malformed, parseJson } from './field-reader.js'
import type { FieldWriter } from './field-writer.js'

const [AS_JSON, SUBMIT, CANCEL] = [0, 1, 2]

type Usual = 'symbol' | 'side' | 'qty' | 'clientOrderId' | 'limitPrice' | 'type' | 'timeInForce'

export function writeCommand(out: FieldWriter, command: Command): void {
  if (command.type === 'submit') return writeSubmit(out, command)
  out.number(command.type === 'cancel' ? CANCEL : AS_JSON)
  if (command.type !== 'cancel') return out.utf8(JSON.stringify(command))
  out.number(command.port)
  out.number(command.orderId)
}

export function readCommand(from: FieldReader): Command {
  const kind = from.number()
  if (kind === SUBMIT) return readSubmit(from)
  if (kind === CANCEL) return { type: 'cancel', port: from.number(), orderId: from.number() }
  const command = kind === AS_JSON ? parseJson<Command | null>(from.utf8()) : null
  return typeof command?.type === 'string' ? command : malformed('its command is not one')
}

function writeSubmit(out: FieldWriter, { port, connection, order }: CommandOf<'submit'>): void {
  out.number(SUBMIT)
  out.number(port)
  out.optional(connection)
  out.text(order.symbol)
  out.word(order.side)
  out.number(order.qty)
  out.text(order.clientOrderId)
  out.optional(order.limitPrice)
  out.word(order.type)
  out.word(order.timeInForce)
  const { expireAt, modifiers, displayQty, peg, minQty, stp, account, settlement } = order
  const rare = { expireAt, modifiers, displayQty, peg, minQty, stp, account, settlement }
  const hasRare = (expireAt ?? modifiers ?? displayQty ?? peg ?? minQty ?? stp ?? account ?? settlement) !== undefined
  // The type checker notices a field of the request that is not stored.
  out.text(hasRare ? JSON.stringify(rare satisfies Record<Exclude<keyof OrderRequest, Usual>, unknown>) : null)
}

function readSubmit(from: FieldReader): CommandOf<'submit'> {
  const port = from.number()
  const connection = from.optional()
  const order: { -readonly [Field in keyof OrderRequest]: OrderRequest[Field] } = {
    symbol: from.text(),
    side: from.text<Side>(),
    qty: from.number(),
  }
  const clientOrderId = from.optionalText()
  const limitPrice = from.optional()
  const type = from.optionalText<'limit' | 'market'>()
  const timeInForce = from.optionalText<TimeInForce>()
  const rare = from.optionalText()
  if (clientOrderId !== null) order.clientOrderId = clientOrderId
  if (limitPrice !== undefined) order.limitPrice = limitPrice
  if (type !== null) order.type = type
  if (timeInForce !== null) order.timeInForce = timeInForce
  if (rare !== null) Object.assign(order, parseJson(rare))
  return connection === undefined ? { type: 'submit', port, order } : { type: 'submit', port, order, connection }
}
