import './records.css'
import { Check, Copy } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { Button } from './button.js'
import { Dialog } from './dialog.js'
import { TextField } from './fields.js'
import { Callout } from './layout.js'

export interface Secret {
  readonly title: string
  /** Such as `Key`. */
  readonly label: string
  readonly value: string
  /** What to do with it. */
  readonly use: string
}

/** Shows a key once. The caller renders `dialog` somewhere that outlives the row which the key came from. */
export function useSecret(): { show: (secret: Secret) => void; dialog: ReactNode } {
  const [secret, show] = useState<Secret>()
  return { show, dialog: secret && <SecretDialog secret={secret} onClose={() => show(undefined)} /> }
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
