import { Page } from '../../kit/layout.js'

export function SymbolPage() {
  return <Page title="Symbol">{null}</Page>
}
