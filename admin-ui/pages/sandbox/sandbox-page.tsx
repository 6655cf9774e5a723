import { Page } from '../../kit/layout.js'

export function SandboxPage() {
  return <Page title="Sandbox">{null}</Page>
}
