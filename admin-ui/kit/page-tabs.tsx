import type { ReactNode } from 'react'
import { navigate } from 'wouter/use-browser-location'
import { useParam } from './address.js'
import { Tabs } from './layout.js'

interface PageTab {
  readonly id: string
  readonly label: string
  readonly content: ReactNode
}

interface PageTabsProps {
  readonly label: string
  readonly tabs: readonly [PageTab, ...PageTab[]]
  /** The filters that mean the same on every tab. The rest of the address belongs to one tab, and goes with it. */
  readonly shared?: readonly string[]
}

export function PageTabs({ label, tabs, shared = [] }: PageTabsProps) {
  const [chosen] = useParam('tab')
  const change = (id: string) => {
    const params = new URLSearchParams(
      [...new URLSearchParams(location.search)].filter(([name]) => shared.includes(name)),
    )
    if (id !== tabs[0].id) params.set('tab', id)
    navigate(params.size > 0 ? `${location.pathname}?${params}` : location.pathname)
  }
  const value = (tabs.find(({ id }) => id === chosen) ?? tabs[0]).id
  return <Tabs label={label} tabs={tabs} value={value} onChange={(id) => id !== value && change(id)} />
}
