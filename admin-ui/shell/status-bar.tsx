import { useMutation } from '@tanstack/react-query'
import { Keyboard, LogOut, Moon, Sun } from 'lucide-react'
import { useState } from 'react'
import { qty } from '../format/figures.js'
import { nyDate, withWeekday } from '../format/time.js'
import { words } from '../format/words.js'
import { Button } from '../kit/button.js'
import type { Tone } from '../kit/layout.js'
import { toast } from '../kit/toasts.js'
import { api, explain, problemCode, unwrap } from '../venue/api.js'
import { type Connection, useConnection } from '../venue/connection.js'
import { useMarketFact } from '../venue/market.js'
import { useRead } from '../venue/reads.js'
import { SIGN_OUT_KEY, signOut, useSession } from '../venue/session.js'
import { ShortcutsDialog, useShortcuts } from './shortcuts.js'
import { chooseTheme, useTheme } from './theme.js'

const STATES: Record<Connection['state'], readonly [string, Tone]> = {
  connecting: ['Connecting', 'neutral'],
  live: ['Live', 'good'],
  lost: ['Not live', 'warn'],
}

/** The node that serves this page. One that is up but takes no commands says why. */
function Node() {
  const { data, error } = useRead(['readiness'], () => unwrap(api.GET('/readyz')))
  if (error) return problemCode(error) ? <span className="bad">Not ready: {explain(error)}</span> : null
  if (!data) return null
  if (data.role === 'single') return <span>Single node</span>
  return (
    <>
      <span>
        {words(data.role)} {data.node}
      </span>
      <span className={data.lag > 0 ? 'warn' : undefined}>
        Lag {qty(data.lag)} {data.lag === 1 ? 'batch' : 'batches'}
      </span>
    </>
  )
}

export function StatusBar() {
  const { state } = useConnection()
  const { operator } = useSession()
  const venue = useMarketFact((market) => (market.production ? 'Production' : `Sandbox, run ${market.run_id}`))
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark'
  const date = useMarketFact((market) => withWeekday(nyDate(market.time)))
  const leave = useMutation({
    mutationKey: SIGN_OUT_KEY,
    mutationFn: signOut,
    onError: (error) => toast(`You are still signed in. ${explain(error)}`, 'bad'),
  })
  const [showsKeys, setShowsKeys] = useState(false)
  useShortcuts(() => setShowsKeys(true))
  const [name, tone] = STATES[state]
  return (
    <footer className="status-bar">
      <span className={`connection tone-${tone}`} role="status" aria-label="Connection">
        {name}
      </span>
      {state !== 'lost' && <Node />}
      <span>{venue}</span>
      <span className="narrow-only">{date}</span>
      <span className="status-note">All times are New York time</span>
      <span>
        <strong>{operator.name}</strong> · {words(operator.role)}
      </span>
      <div className="row">
        <Button tone="quiet" onPress={() => setShowsKeys(true)}>
          <Keyboard size={13} aria-hidden /> Keys
        </Button>
        <Button tone="quiet" onPress={() => chooseTheme(otherTheme)}>
          {otherTheme === 'dark' ? <Moon size={13} aria-hidden /> : <Sun size={13} aria-hidden />}
          {words(otherTheme)} theme
        </Button>
        <Button tone="quiet" onPress={() => leave.mutate()}>
          <LogOut size={13} aria-hidden /> Sign out
        </Button>
      </div>
      {showsKeys && <ShortcutsDialog onClose={() => setShowsKeys(false)} />}
    </footer>
  )
}
