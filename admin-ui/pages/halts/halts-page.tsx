import { Page } from '../../kit/layout.js'

export function HaltsPage() {
  return <Page title="Halts">{null}</Page>
}
