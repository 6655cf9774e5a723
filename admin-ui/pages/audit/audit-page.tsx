import { Page } from '../../kit/layout.js'
import { PageTabs } from '../../kit/page-tabs.js'
import { AuditLog } from './audit-log.js'
import { Operators } from './operators.js'

export function AuditPage() {
  return (
    <Page title="Audit" about="Who did what, when and why">
      <PageTabs
        label="Audit"
        tabs={[
          { id: 'log', label: 'Log', content: <AuditLog /> },
          { id: 'operators', label: 'Operators and roles', content: <Operators /> },
        ]}
      />
    </Page>
  )
}
