import './halts.css'
import { Opener } from '../../kit/action.js'
import { useChoice } from '../../kit/address.js'
import { Page, Tabs } from '../../kit/layout.js'
import { Approvals } from './approvals.js'
import { AwayMarkets } from './away-markets.js'
import { HaltMarketDialog, HaltSymbolDialog, NewIssueDialog } from './halt-dialogs.js'
import { HaltsInForce, PastHalts, PastPeriods } from './halt-tables.js'
import { Reopenings } from './reopenings.js'

const TABS = [
  {
    id: 'now',
    label: 'Now',
    content: (
      <div className="halts column grow">
        <HaltsInForce />
        <Reopenings />
        <Approvals />
      </div>
    ),
  },
  {
    id: 'history',
    label: 'History',
    content: (
      <>
        <PastHalts />
        <PastPeriods />
      </>
    ),
  },
  { id: 'away', label: 'Away markets', content: <AwayMarkets /> },
] as const

export function HaltsPage() {
  const [tab, setTab] = useChoice('tab', ['now', 'history', 'away'])
  const actions = (
    <>
      <Opener operation="addSymbol" label="List a new issue">
        {(close) => <NewIssueDialog onClose={close} />}
      </Opener>
      <Opener operation="addHalt" tone="danger" label="Halt a symbol">
        {(close) => <HaltSymbolDialog onClose={close} />}
      </Opener>
      <Opener operation="addHalt" tone="danger" label="Halt the market">
        {(close) => <HaltMarketDialog onClose={close} />}
      </Opener>
    </>
  )
  return (
    <Page title="Halts" actions={actions}>
      <Tabs label="Halts" tabs={TABS} value={tab} onChange={setTab} />
    </Page>
  )
}
