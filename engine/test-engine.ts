import { dayFromDate, timeAt } from './calendar/dates.js'
import type { CommandOf, CommandType, OrderRequest, ResultOf } from './commands.js'
import { Engine } from './engine.js'
import type { Settings } from './rules/settings.js'
import { DOLLAR } from './units.js'

export const [SELLER, BUYER, TAPE] = [1, 2, 3]
export const PRICE = 20 * DOLLAR
export const START = timeAt(dayFromDate(2013, 6, 3), 10)

/** Two members with a port each, a tape port, and XYZ, in regular hours. */
export function openEngine(settings: Partial<Settings> = {}): Engine {
  const engine = new Engine()
  const by = 'system'
  engine.apply({ type: 'found', production: false, clock: 0 }, START)
  for (const member of ['SELL', 'BUYR']) {
    resultOf(engine, { type: 'add_member', by, mpid: member })
    resultOf(engine, { type: 'add_port', by, member, kind: 'order_entry', keyHash: member })
  }
  resultOf(engine, { type: 'add_port', by, kind: 'tape', keyHash: 'tape' })
  resultOf(engine, { type: 'add_symbol', by, symbol: 'XYZ', previousClose: PRICE })
  resultOf(engine, { type: 'update_settings', by, settings })
  return engine
}

export function resultOf<T extends CommandType>(engine: Engine, command: CommandOf<T>): ResultOf<T> {
  const outcome = engine.apply(command)
  if (!outcome.ok) throw new Error(outcome.rejection.code)
  return outcome.value
}

/** 100 XYZ at `PRICE`, on the side that the port is named for, unless `terms` say otherwise. Returns the id. */
export function send(engine: Engine, port: number, terms: Partial<OrderRequest> = {}): number {
  const side = port === BUYER ? 'buy' : 'sell'
  const order: OrderRequest = { symbol: 'XYZ', side, qty: 100, limitPrice: PRICE, ...terms }
  return resultOf(engine, { type: 'submit', port, order }).orderId
}
