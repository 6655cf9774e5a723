import { Page } from '../../kit/layout.js'
import { PageTabs } from '../../kit/page-tabs.js'
import { ClearingDrop } from './clearing-drop.js'
import { OrderSearch } from './order-search.js'
import { TradeSearch } from './trade-search.js'

export function TradesPage() {
  return (
    <Page title="Trades" about="What traded, why each order did what it did, and what clearing was told">
      <PageTabs
        label="Trades"
        shared={['symbol', 'member', 'date', 'run']}
        tabs={[
          { id: 'trades', label: 'Trades', content: <TradeSearch /> },
          { id: 'orders', label: 'Orders', content: <OrderSearch /> },
          { id: 'drop', label: 'Clearing drop', content: <ClearingDrop /> },
        ]}
      />
    </Page>
  )
}
