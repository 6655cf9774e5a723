import { formatTime } from '../../engine/index.js'
import type { Operation, Request, Sender } from './driver.js'
import type { Action, Fields } from './scenario.js'
import { notFound, type Transcript } from './transcript.js'

const TAPE: Sender = { kind: 'tape' }

const fromAdmin = (operation: Operation, target?: string, body?: Fields): Request => ({
  operation,
  sender: { kind: 'admin' },
  target,
  body,
})

const fromMember = (mpid: string, operation: Operation, target?: string, body?: Fields): Request => ({
  operation,
  sender: { kind: 'member', mpid },
  target,
  body,
})

const fromTape = (message: Fields): Request => ({ operation: 'sendTape', sender: TAPE, body: { messages: [message] } })

type Of<Verb extends Action['verb']> = Action & { readonly verb: Verb }
type Actions = { [Verb in Action['verb']]: Of<Verb> }

const REQUESTS: { [Verb in Action['verb']]: (action: Actions[Verb], transcript: Transcript) => Request | Request[] } = {
  order: ({ member, body }) => fromMember(member, 'submitOrder', undefined, body),
  cross: ({ member, body }) => fromMember(member, 'submitCross', undefined, body),
  cancel: ({ order }, transcript) => {
    const { member, id } = transcript.order(order)
    return fromMember(member, 'cancelOrder', id)
  },
  cancel_all: ({ member, symbol }) => fromMember(member, 'cancelAllOrders', symbol ?? undefined),
  replace: ({ order, body }, transcript) => {
    const { member, id } = transcript.order(order)
    return fromMember(member, 'replaceOrder', id, body)
  },
  respond: ({ order, body }, transcript) => {
    const { member, deliveries } = transcript.order(order)
    const id = deliveries.next() ?? notFound(`order ${order} has had no delivery`)
    return fromMember(member, 'respondToDelivery', id, body)
  },
  routed: ({ order, body }, transcript) =>
    fromTape({ ...body, type: 'route_result', route_id: routeOf(order, transcript) }),
  resolve: ({ order, body }, transcript) => fromAdmin('resolveRoute', routeOf(order, transcript), body),
  tape: ({ body }) => fromTape(body),

  symbol: ({ body }) => fromAdmin('addSymbol', undefined, body),
  update_symbol: ({ symbol, body }) => fromAdmin('updateSymbol', symbol, body),
  member: ({ member, body }) => (Object.keys(body).length > 0 ? fromAdmin('updateMember', member, body) : []),
  limits: ({ member, body }) => fromAdmin('setLimits', member, body),
  kill: ({ member, killed }) => fromAdmin(killed ? 'killMember' : 'liftKillSwitch', member),
  fee: ({ body }) => fromAdmin('addFee', undefined, body),
  clock: ({ to }) => fromAdmin('setClock', undefined, { to: formatTime(to) }),
  halt: ({ body }) => fromAdmin('addHalt', undefined, body),
  resume: (action, transcript) => haltsToLift(action, transcript).map((id) => fromAdmin('liftHalt', id)),
  ipo: ({ symbol }) => fromAdmin('startIpo', symbol),
  extend: ({ symbol }) => fromAdmin('extendAuction', symbol),
  uncross: ({ symbol }) => fromAdmin('runAuction', symbol),
  rule: ({ name, body }) => fromAdmin('updateRule', name, body),
  term: ({ name, body }) => fromAdmin('switchOrderTerm', name, body),
  settings: ({ body }) => fromAdmin('updateSettings', undefined, body),
  closure: ({ body }) => fromAdmin('addClosure', undefined, body),
  remove_closure: ({ date }) => fromAdmin('removeClosure', date),
  self_help: ({ venue, declared }) =>
    declared ? fromAdmin('declareSelfHelp', undefined, { venue }) : fromAdmin('revokeSelfHelp', venue),
  approve: ({ symbol, officer }) => ({
    operation: 'approveMarketOrders',
    sender: { kind: 'officer', name: `scenario-${officer}` },
    body: { symbol },
  }),

  review: ({ trade, member }, transcript) => {
    const body = { trade_id: transcript.tradeId(trade) }
    return member ? fromMember(member, 'requestReview', undefined, body) : fromAdmin('openReview', undefined, body)
  },
  bust: ({ trade, body }, transcript) => fromAdmin('bustTrade', transcript.tradeId(trade), body),
  correct: ({ trade, body }, transcript) => fromAdmin('correctTrade', transcript.tradeId(trade), body),
  stand: ({ trade }, transcript) => {
    const id = transcript.reviewId(trade) ?? notFound(`trade ${trade} has no review`)
    return fromAdmin('ruleOnReview', id, { ruling: 'stand' })
  },
  event: ({ body }) => fromAdmin('declareMultiSymbolEvent', undefined, body),
}

/** The requests of the API that a step stands for. A step about something that never was is refused as `not_found`. */
export function requestsFor<Verb extends Action['verb']>(
  verb: Verb,
  action: Actions[Verb],
  transcript: Transcript,
): Request[] {
  return [REQUESTS[verb](action, transcript)].flat()
}

function routeOf(order: string, transcript: Transcript): string {
  return transcript.order(order).routes.next() ?? notFound(`order ${order} has had no route`)
}

function haltsToLift({ symbol, reason }: Of<'resume'>, transcript: Transcript): string[] {
  const ids = [...transcript.halts.values()]
    .filter((halt) => halt.symbol === symbol && (reason === null ? halt.reason !== 'ipo' : halt.reason === reason))
    .map(({ id }) => id)
  return ids.length > 0 ? ids : notFound(`${symbol ?? 'the market'} has no such halt to lift`)
}
