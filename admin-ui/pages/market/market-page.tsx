import { Page } from '../../kit/layout.js'

export function MarketPage() {
  return <Page title="Market">{null}</Page>
}
