import type { OperationId, SuccessOf, WireEvent } from '../../api/wire/index.js'
import type { Time } from '../../engine/index.js'
import type { Fields } from './scenario.js'

/** The part of the API that scenarios use. */
export type Operation = Extract<
  OperationId,
  | 'submitOrder'
  | 'submitCross'
  | 'replaceOrder'
  | 'cancelOrder'
  | 'cancelAllOrders'
  | 'respondToDelivery'
  | 'requestReview'
  | 'sendTape'
  | 'addMember'
  | 'updateMember'
  | 'setLimits'
  | 'killMember'
  | 'liftKillSwitch'
  | 'addFee'
  | 'addSymbol'
  | 'updateSymbol'
  | 'setClock'
  | 'addHalt'
  | 'liftHalt'
  | 'startIpo'
  | 'extendAuction'
  | 'runAuction'
  | 'approveMarketOrders'
  | 'declareSelfHelp'
  | 'revokeSelfHelp'
  | 'resolveRoute'
  | 'updateRule'
  | 'switchOrderTerm'
  | 'updateSettings'
  | 'addClosure'
  | 'removeClosure'
  | 'openReview'
  | 'ruleOnReview'
  | 'declareMultiSymbolEvent'
  | 'bustTrade'
  | 'correctTrade'
>

export type Reading = Extract<
  OperationId,
  | 'getAdminOrder'
  | 'getSymbol'
  | 'getAuction'
  | 'getMarket'
  | 'getTrade'
  | 'getAdminReview'
  | 'listRules'
  | 'listOrderTerms'
  | 'getBook'
>

export type Sender =
  | { readonly kind: 'admin' | 'tape' }
  | { readonly kind: 'member'; readonly mpid: string }
  | { readonly kind: 'officer'; readonly name: string }

/** A request of the API. Its body is as the scenario wrote it, and may well be one that must be refused. */
export interface Request {
  readonly operation: Operation
  readonly sender: Sender
  /** The operation's one path parameter or, for `cancelAllOrders`, its `symbol`. */
  readonly target?: string
  readonly body?: Fields
}

/** A venue as a scenario sees it: the API's requests, answers and events. A refusal is thrown as a `Refused`. */
export interface Driver {
  /** Makes the venue fresh, with its manual clock at `start`. */
  begin(start: Time, onEvent: (event: WireEvent) => void): Promise<void>
  /** Resolves with the answer to a cross, which cannot be read again. The events say all else that matters. */
  send(request: Request): Promise<SuccessOf<'submitCross'> | undefined>
  read<Id extends Reading>(operation: Id, target?: string): Promise<SuccessOf<Id>>
  /** Resolves once every event of the step has been told. */
  endStep(): Promise<void>
  close(): void
}

/** The venue did something that no rule allows. It fails the scenario, and the next one starts afresh. */
export class VenueFault extends Error {}
