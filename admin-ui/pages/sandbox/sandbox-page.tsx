import './sandbox.css'
import { useChoice } from '../../kit/address.js'
import { Page, Tabs } from '../../kit/layout.js'
import { ClockControls } from './clock-controls.js'
import { Drills } from './drills.js'
import { OrderTicket } from './order-ticket.js'

const TABS = [
  { id: 'ticket', label: 'Order ticket', content: <OrderTicket /> },
  { id: 'drills', label: 'Drills', content: <Drills /> },
] as const

export function SandboxPage() {
  const [tab, setTab] = useChoice('tab', ['ticket', 'drills'])
  return (
    <Page title="Sandbox">
      <ClockControls />
      <Tabs label="Sandbox" tabs={TABS} value={tab} onChange={setTab} />
    </Page>
  )
}
