import type { ComponentType } from 'react'
import { AuditPage } from '../pages/audit/audit-page.js'
import { FeesPage } from '../pages/fees/fees-page.js'
import { HaltsPage } from '../pages/halts/halts-page.js'
import { MarketPage } from '../pages/market/market-page.js'
import { MembersPage } from '../pages/members/members-page.js'
import { ReviewsPage } from '../pages/reviews/reviews-page.js'
import { RulesPage } from '../pages/rules/rules-page.js'
import { SandboxPage } from '../pages/sandbox/sandbox-page.js'
import { SymbolPage } from '../pages/symbol/symbol-page.js'
import { TradesPage } from '../pages/trades/trades-page.js'
import { useMarketFact } from '../venue/market.js'

export interface PageEntry {
  readonly name: string
  readonly path: string
  /** The route, where it is more than the path. */
  readonly pattern?: string
  /** Typed after `g`, it goes there. */
  readonly key: string
  readonly component: ComponentType
}

const PRODUCTION_PAGES: readonly PageEntry[] = [
  { name: 'Market', path: '/', key: 'm', component: MarketPage },
  { name: 'Symbol', path: '/symbols', pattern: '/symbols/:symbol?', key: 's', component: SymbolPage },
  { name: 'Halts', path: '/halts', key: 'h', component: HaltsPage },
  { name: 'Rules', path: '/rules', key: 'r', component: RulesPage },
  { name: 'Reviews', path: '/reviews', key: 'v', component: ReviewsPage },
  { name: 'Members', path: '/members', key: 'e', component: MembersPage },
  { name: 'Fees', path: '/fees', key: 'f', component: FeesPage },
  { name: 'Trades', path: '/trades', key: 't', component: TradesPage },
  { name: 'Audit', path: '/audit', key: 'a', component: AuditPage },
]
const SANDBOX_PAGES = [...PRODUCTION_PAGES, { name: 'Sandbox', path: '/sandbox', key: 'x', component: SandboxPage }]

export function usePages(): readonly PageEntry[] {
  return useMarketFact((market) => market.production) ? PRODUCTION_PAGES : SANDBOX_PAGES
}
