import './rules.css'
import { Page } from '../../kit/layout.js'
import { PageTabs } from '../../kit/page-tabs.js'
import { DatedRules } from './dated-rules.js'
import { Notices } from './notices.js'
import { OrderTerms } from './order-terms.js'

export function RulesPage() {
  return (
    <Page title="Rules" about="The venue applies the rules that cover its trading date">
      <PageTabs
        label="Rules"
        tabs={[
          { id: 'dated', label: 'Dated rules', content: <DatedRules /> },
          { id: 'terms', label: 'Order terms', content: <OrderTerms /> },
          { id: 'notices', label: 'Notices', content: <Notices /> },
        ]}
      />
    </Page>
  )
}
