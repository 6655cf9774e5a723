import { type ReactNode, useId } from 'react'
import { Tabs as AriaTabs, Tab, TabList, TabPanel } from 'react-aria-components'

interface PageProps {
  readonly title: string
  /** Beside the title: a line about the page, or its state. */
  readonly about?: ReactNode
  readonly actions?: ReactNode
  readonly children: ReactNode
}

/** A page fills the window, and its panels scroll. */
export function Page({ title, about, actions, children }: PageProps) {
  return (
    <div className="page">
      <title>{`${title} · Curbstone`}</title>
      <div className="page-head">
        <h1>{title}</h1>
        <div className="page-about">{about}</div>
        <div className="row">{actions}</div>
      </div>
      {children}
    </div>
  )
}

interface PanelProps {
  readonly title: string
  readonly about?: ReactNode
  readonly actions?: ReactNode
  /** Takes the height that is left. Otherwise it is as high as what it holds. */
  readonly grow?: boolean
  /** For text and forms. A table goes to the edges. */
  readonly padded?: boolean
  readonly className?: string
  readonly children: ReactNode
}

export function Panel({ title, about, actions, grow, padded, className = '', children }: PanelProps) {
  const id = useId()
  return (
    <section className={`panel ${grow ? 'grow' : ''} ${className}`} aria-labelledby={id}>
      <div className="panel-head">
        <h2 id={id}>{title}</h2>
        <div className="panel-about">{about}</div>
        <div className="row">{actions}</div>
      </div>
      <div className={padded ? 'panel-body padded' : 'panel-body'} tabIndex={padded && grow ? 0 : undefined}>
        {children}
      </div>
    </section>
  )
}

interface TabsProps<Id extends string> {
  readonly label: string
  readonly tabs: readonly { readonly id: Id; readonly label: ReactNode; readonly content: ReactNode }[]
  readonly value: Id
  readonly onChange: (id: NoInfer<Id>) => void
}

/** Only the chosen tab's content is mounted, so only it reads. */
export function Tabs<const Id extends string>({ label, tabs, value, onChange }: TabsProps<Id>) {
  return (
    <AriaTabs
      className="tabs"
      selectedKey={value}
      onSelectionChange={(key) => onChange(tabs.find(({ id }) => id === key)?.id ?? value)}
    >
      <TabList aria-label={label}>
        {tabs.map((tab) => (
          <Tab key={tab.id} id={tab.id}>
            {tab.label}
          </Tab>
        ))}
      </TabList>
      {tabs.map((tab) => (
        <TabPanel key={tab.id} id={tab.id}>
          {tab.content}
        </TabPanel>
      ))}
    </AriaTabs>
  )
}

/** Named values: in a list, name and value on one line; in a strip, side by side with the name above. */
export function Facts({ strip = false, children }: { strip?: boolean; children: ReactNode }) {
  return <dl className={strip ? 'facts-strip' : 'facts'}>{children}</dl>
}

export function Fact({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  )
}

/** Red is stopped or undone, amber needs a look, blue is under way, green is well. */
export type Tone = 'neutral' | 'good' | 'info' | 'warn' | 'bad'

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge tone-${tone}`}>{children}</span>
}

export function Callout({ tone = 'info', children }: { tone?: Tone; children: ReactNode }) {
  return (
    <div className={`callout tone-${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      {children}
    </div>
  )
}
