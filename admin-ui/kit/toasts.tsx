import { X } from 'lucide-react'
import { useSyncExternalStore } from 'react'
import { Button } from './button.js'

interface Toast {
  readonly id: number
  readonly text: string
  readonly tone: 'good' | 'bad'
}

const MAX_SHOWN = 3
const SHOWN_MS = 5_000
const changes = new EventTarget()
let shown: readonly Toast[] = []
let lastId = 0

function show(toasts: readonly Toast[]): void {
  shown = toasts.slice(-MAX_SHOWN)
  changes.dispatchEvent(new Event('change'))
}

function dismiss(id: number): void {
  show(shown.filter((other) => other.id !== id))
}

/** Says what came of a command. Bad news stays until it is dismissed. */
export function toast(text: string, tone: Toast['tone'] = 'good'): void {
  const id = ++lastId
  show([...shown, { id, text, tone }])
  if (tone === 'good') setTimeout(() => dismiss(id), SHOWN_MS)
}

function watch(onChange: () => void): () => void {
  changes.addEventListener('change', onChange)
  return () => changes.removeEventListener('change', onChange)
}

export function Toasts() {
  const toasts = useSyncExternalStore(watch, () => shown)
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite" data-react-aria-top-layer>
      {toasts.map(({ id, text, tone }) => (
        <div key={id} className={`toast tone-${tone}`}>
          <span>{text}</span>
          <Button tone="quiet" aria-label="Dismiss" data-repeats onPress={() => dismiss(id)}>
            <X size={14} aria-hidden />
          </Button>
        </div>
      ))}
    </section>
  )
}
