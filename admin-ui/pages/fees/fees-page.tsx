import { Page } from '../../kit/layout.js'
import { PageTabs } from '../../kit/page-tabs.js'
import { Invoices } from './invoices.js'
import { Schedule } from './schedule.js'

export function FeesPage() {
  return (
    <Page title="Fees" about="A trade is charged by the rows in force on its date">
      <PageTabs
        label="Fees"
        tabs={[
          { id: 'schedule', label: 'Schedule', content: <Schedule /> },
          { id: 'invoices', label: 'Invoices', content: <Invoices /> },
        ]}
      />
    </Page>
  )
}
