// What an operator's request asks for, as the fields of its command. The caller adds who asked, and the note.
import type { CommandOf, MemberChanges, SideCorrection, SymbolChanges } from '../../engine/index.js'
import { optionalPriceFromWire } from './prices.js'
import type { Wire } from './schema.js'
import { dayFromWire, nullableDayFromWire, optionalTimeFromWire } from './times.js'

export function memberChangesFromWire(body: Wire<'MemberChanges'>): MemberChanges {
  return given({
    name: body.name,
    clearingFirm: body.clearing_firm,
    orderDelivery: body.order_delivery,
    qipMarketMaker: body.qip_market_maker,
    affiliate: body.affiliate,
    brokers: body.brokers,
  })
}

export function symbolChangesFromWire(body: Omit<Wire<'NewSymbol'>, 'symbol'>): SymbolChanges {
  return given({
    name: body.name,
    listed: body.listed,
    tier: body.tier,
    etp: body.etp,
    leverage: body.leverage,
    djiaComponent: body.djia_component,
    issuePrice: optionalPriceFromWire(body.issue_price, 'issue_price'),
    fixedRoundLot: body.round_lot,
    previousClose: optionalPriceFromWire(body.previous_close, 'previous_close'),
    primaryOpen: body.primary_open,
  })
}

export function ruleChangesFromWire({
  from,
  until,
}: Wire<'RuleChanges'>): Pick<CommandOf<'update_rule'>, 'from' | 'until'> {
  return given({
    from: nullableDayFromWire(from, 'from'),
    until: nullableDayFromWire(until, 'until'),
  })
}

export function closureFromWire(
  body: Wire<'NewClosure'>,
): Pick<CommandOf<'add_closure'>, 'day' | 'closeAt' | 'reason'> {
  return {
    day: dayFromWire(body.date, 'date'),
    ...given({ closeAt: optionalTimeFromWire(body.close_at, 'close_at'), reason: body.reason }),
  }
}

export function correctionFromWire(
  body: Wire<'Correction'>,
): Pick<CommandOf<'correct'>, 'price' | 'qty' | 'buy' | 'sell'> {
  return given({
    price: optionalPriceFromWire(body.price, 'price'),
    qty: body.qty,
    buy: body.buy && sideCorrectionFromWire(body.buy),
    sell: body.sell && sideCorrectionFromWire(body.sell),
  })
}

function sideCorrectionFromWire(side: Wire<'SideCorrection'>): SideCorrection {
  return given({ account: side.account, clearingFirm: side.clearing_firm })
}

/** Drops what was left out, so that a command is the same before and after the journal has held it as JSON. */
export function given<T extends object>(fields: T): Partial<T> {
  const kept: Partial<T> = {}
  for (const name in fields) {
    if (fields[name] !== undefined) kept[name] = fields[name]
  }
  return kept
}
