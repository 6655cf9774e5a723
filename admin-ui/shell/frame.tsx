import { Component, type ReactNode, useEffect, useRef } from 'react'
import { Link, Route, Switch, useLocation } from 'wouter'
import { Page } from '../kit/layout.js'
import { Empty, Failed } from '../kit/states.js'
import { useIsLive } from '../venue/connection.js'
import { Clock, LostBanner, MarketHaltBanner } from './clock.js'
import { usePages } from './pages.js'
import { Brand } from './sign-in.js'
import { StatusBar } from './status-bar.js'

/** A page that fails to draw leaves the frame, and so every other page, usable. */
class Contained extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {}

  static getDerivedStateFromError(error: Error) {
    return { error }
  }

  override render() {
    const { error } = this.state
    return error ? <Failed error={error} retry={() => this.setState({ error: undefined })} /> : this.props.children
  }
}

function NotFound() {
  return (
    <Page title="No such page">
      <Empty title="Nothing is at this address">
        Go to the <Link href="/">Market</Link>.
      </Empty>
    </Page>
  )
}

export function Frame() {
  const pages = usePages()
  const [path] = useLocation()
  const isLive = useIsLive()
  const main = useRef<HTMLElement>(null)
  const section = `/${path.split('/')[1]}`
  const shownPath = useRef(path)
  useEffect(() => {
    // What had the focus has gone with its page, and the keyboard would start again from the top.
    if (shownPath.current !== path && document.activeElement === document.body) main.current?.focus()
    shownPath.current = path
  }, [path])
  return (
    <div className="frame">
      <header className="top-bar">
        <button type="button" className="button skip" onClick={() => main.current?.focus()}>
          Skip to the page
        </button>
        <Brand />
        <nav aria-label="Pages">
          {pages.map((page) => (
            <Link key={page.path} href={page.path} aria-current={page.path === section ? 'page' : undefined}>
              {page.name}
            </Link>
          ))}
        </nav>
        <Clock />
        {isLive ? <MarketHaltBanner /> : <LostBanner />}
      </header>
      <main ref={main} tabIndex={-1} data-stale={isLive ? undefined : ''}>
        <Contained key={section}>
          <Switch>
            {pages.map((page) => (
              <Route key={page.path} path={page.pattern ?? page.path} component={page.component} />
            ))}
            <Route component={NotFound} />
          </Switch>
        </Contained>
      </main>
      <StatusBar />
    </div>
  )
}
