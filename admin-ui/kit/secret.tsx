import './records.css'
import { Check, Copy } from 'lucide-react'
import { useRef, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { Button } from './button.js'
import { Dialog } from './dialog.js'
import { TextField } from './fields.js'
import { Callout } from './layout.js'

const AFTER_CLOSING_MS = 60

interface Secret {
  readonly title: string
  /** Such as `Key`. */
  readonly label: string
  readonly value: string
  /** What to do with it. */
  readonly use: string
}

/**
 * Shows a key once. It has a React root of its own, since it must outlive the page: an admin who replaces their own
 * token is signed out by that, and would otherwise lose the only copy.
 */
export function showSecret(secret: Secret): void {
  const root = createRoot(document.createElement('div'))
  // The dialog that asked for the key gives the focus back first, so that this one can return it to the same place.
  const show = () => root.render(<SecretDialog secret={secret} onClose={() => root.unmount()} />)
  setTimeout(show, AFTER_CLOSING_MS)
}

function SecretDialog({ secret, onClose }: { secret: Secret; onClose: () => void }) {
  const holder = useRef<HTMLDivElement>(null)
  const [copy, setCopy] = useState<'done' | 'refused'>()
  const select = () => holder.current?.querySelector('input')?.select()
  const copyIt = async () => {
    try {
      await navigator.clipboard.writeText(secret.value)
      setCopy('done')
    } catch {
      // A page that is not served over HTTPS or from loopback has no clipboard.
      setCopy('refused')
      select()
    }
  }
  return (
    <Dialog title={secret.title} onClose={onClose}>
      <Callout tone="warn">
        <strong>It is shown this once.</strong> The venue keeps only its hash.
      </Callout>
      <div className="secret" ref={holder}>
        <TextField label={secret.label} hint={secret.use} value={secret.value} isReadOnly autoFocus onFocus={select} />
      </div>
      {copy === 'refused' && (
        <Callout tone="bad">The browser would not copy it. It is selected: copy it by hand.</Callout>
      )}
      <div className="dialog-buttons">
        <Button onPress={copyIt}>
          {copy === 'done' ? <Check size={13} aria-hidden /> : <Copy size={13} aria-hidden />}
          {copy === 'done' ? 'Copied' : 'Copy'}
        </Button>
        <Button tone="primary" onPress={onClose}>
          I have saved it
        </Button>
      </div>
    </Dialog>
  )
}
