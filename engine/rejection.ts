export type RejectionCode =
  | 'invalid_request'
  | 'forbidden'
  | 'not_found'
  | 'already_exists'
  | 'duplicate_client_order_id'
  | 'unknown_symbol'
  | 'not_held'
  | 'retired_term'
  | 'term_not_available'
  | 'incompatible_terms'
  | 'market_order_not_ioc'
  | 'not_listed'
  | 'invalid_price'
  | 'invalid_qty'
  | 'invalid_expiry'
  | 'invalid_settlement'
  | 'invalid_dates'
  | 'not_eligible'
  | 'market_closed'
  | 'halted'
  | 'primary_not_open'
  | 'auction_cutoff'
  | 'cash_cutoff'
  | 'too_late'
  | 'order_pending'
  | 'not_erroneous'
  | 'invalid_state'
  | 'risk_limit'
  | 'too_many_open_orders'
  | 'invalid_fee'
  | 'access_fee_cap'

/** Why a command was refused. A refused command changes nothing. */
export class Rejection {
  constructor(
    readonly code: RejectionCode,
    /** Says what to change. */
    readonly detail: string,
    /** The request field at fault, by its name in the API. */
    readonly field?: string,
  ) {}
}

/**
 * Refuses the running command, which must not have recorded anything yet.
 * A rejection is not an `Error`: it is an everyday answer, and a stack trace would cost more than the order.
 */
export function reject(code: RejectionCode, detail: string, field?: string): never {
  throw new Rejection(code, detail, field)
}

/** Checks a list that is taken whole or not at all, and says which entry is at fault. */
export function checkEach<T, R>(name: string, list: readonly T[], check: (entry: T) => R): R[] {
  return list.map((entry, position) => {
    try {
      return check(entry)
    } catch (fault) {
      if (!(fault instanceof Rejection)) throw fault
      const where = `${name}[${position}]`
      return reject(
        fault.code,
        `${where}: ${fault.detail}. None of the ${name} was taken`,
        fault.field ? `${where}.${fault.field}` : where,
      )
    }
  })
}
