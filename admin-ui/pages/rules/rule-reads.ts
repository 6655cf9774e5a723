import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { allRows, type Read, useRead } from '../../venue/reads.js'
import type { Rule } from './rule-plan.js'

export type OrderTerm = Schemas['OrderTerm']

export function useRules(): Read<Rule[]> {
  return useRead(['rules'], () => allRows((query) => unwrap(api.GET('/v1/rules', { params: { query } }))))
}

export function useOrderTerms(): Read<OrderTerm[]> {
  return useRead(['order-terms'], () => allRows((query) => unwrap(api.GET('/v1/order-terms', { params: { query } }))))
}

/** The date that rules, terms and fees go by. On a weekend or a holiday it is the next trading day. */
export function useToday(): string {
  return useMarketFact((market) => market.trading_date)
}
