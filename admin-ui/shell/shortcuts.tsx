import { useEffect, useEffectEvent, useRef } from 'react'
import { navigate } from 'wouter/use-browser-location'
import { Button } from '../kit/button.js'
import { Dialog } from '../kit/dialog.js'
import { Fact, Facts } from '../kit/layout.js'
import { usePages } from './pages.js'

const CHORD_MS = 1_500

function isBusy({ target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const isTyping = target instanceof Element && target.closest('input, textarea, select, [role="dialog"]') !== null
  return isTyping || ctrlKey || metaKey || altKey
}

/** Keys only ever move about. None of them sends a command. */
export function useShortcuts(showKeys: () => void): void {
  const pages = usePages()
  const chordEndsAtMs = useRef(0)
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (isBusy(event)) return
    const page = event.timeStamp < chordEndsAtMs.current && pages.find(({ key }) => key === event.key)
    chordEndsAtMs.current = event.key === 'g' ? event.timeStamp + CHORD_MS : 0
    if (page) navigate(page.path)
    else if (event.key === '?') showKeys()
    else if (event.key === '/') document.querySelector<HTMLElement>('main :is(.search, .filters) input')?.focus()
    else return
    event.preventDefault()
  })
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event)
    addEventListener('keydown', listener)
    return () => removeEventListener('keydown', listener)
  }, [])
}

const ELSEWHERE = [
  ['Search the page', '/'],
  ['Move between rows', '↑ ↓'],
  ['By a screenful', 'PgUp PgDn'],
  ['First and last row', 'Home End'],
  ['Open a row', 'Enter'],
  ['Close a dialog', 'Esc'],
  ['These keys', '?'],
] as const

function Keys({ name, keys }: { name: string; keys: string }) {
  return (
    <Fact name={name}>
      <span className="row">
        {keys.split(' ').map((key) => (
          <kbd key={key}>{key}</kbd>
        ))}
      </span>
    </Fact>
  )
}

export function ShortcutsDialog({ onClose }: { onClose: () => void }) {
  const pages = usePages()
  return (
    <Dialog title="Keys" onClose={onClose}>
      <div className="shortcuts">
        <Facts>
          {pages.map(({ name, key }) => (
            <Keys key={name} name={name} keys={`g ${key}`} />
          ))}
        </Facts>
        <Facts>
          {ELSEWHERE.map(([name, keys]) => (
            <Keys key={name} name={name} keys={keys} />
          ))}
        </Facts>
      </div>
      <div className="dialog-buttons">
        <Button onPress={onClose}>Close</Button>
      </div>
    </Dialog>
  )
}
