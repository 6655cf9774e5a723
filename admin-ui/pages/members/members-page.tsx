import { Page } from '../../kit/layout.js'
import { PageTabs } from '../../kit/page-tabs.js'
import { MemberList } from './member-list.js'
import { Ports } from './ports.js'

export function MembersPage() {
  return (
    <Page title="Members" about="Who may connect, and what stops their trading">
      <PageTabs
        label="Members"
        tabs={[
          { id: 'members', label: 'Members', content: <MemberList /> },
          { id: 'ports', label: 'Ports', content: <Ports /> },
        ]}
      />
    </Page>
  )
}
