import { type FormEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react'
import { Form } from 'react-aria-components'
import { type CommandOptions, explainFailure, useAtMostOnce, useCommand } from '../venue/commands.js'
import { useIsLive } from '../venue/connection.js'
import { type Operation, useMay } from '../venue/session.js'
import { Button, type ButtonProps } from './button.js'
import { Dialog } from './dialog.js'
import { TextField } from './fields.js'
import { Callout } from './layout.js'
import { toast } from './toasts.js'

export interface CommandDialogProps<Result> extends Pick<CommandOptions<Result>, 'done'> {
  readonly title: string
  /** The verb on the button that does it. */
  readonly confirm: string
  /** It stops trading or undoes a trade: the button is red, and the note is insisted on. */
  readonly grave?: boolean
  readonly wide?: boolean
  /** Sends the command with the operator's note. What it throws is shown, and the dialog stays. */
  readonly send: (note: string | undefined) => Promise<Result>
  readonly onDone?: (result: Result) => void
  readonly onClose: () => void
  /** What will happen, and the command's fields. */
  readonly children?: ReactNode
}

/** Confirms a command, and takes its note for the audit log. */
export function CommandDialog<Result>(props: CommandDialogProps<Result>) {
  const { title, confirm, grave = false, wide, done, onDone, children } = props
  const [note, setNote] = useState('')
  const isLive = useIsLive()
  const atMostOnce = useAtMostOnce()
  const command = useCommand((given?: string) => atMostOnce(() => props.send(given)), { done, showsError: true })
  const lastTry = useRef<Promise<Result>>(undefined)
  const isClosed = useRef(false)
  const onClose = () => {
    isClosed.current = true
    props.onClose()
  }
  // A dialog goes with the row or the button that opened it, as when a colleague acts first. That looks like success.
  const onGone = useEffectEvent(() => {
    if (isClosed.current) return
    if (!lastTry.current) return toast(`${title}: this was not sent, since the page changed under it.`, 'bad')
    lastTry.current.catch((error: Error) => toast(`${title}: ${explainFailure(error)}`, 'bad'))
  })
  useEffect(() => () => onGone(), [])
  const finish = (result: Result) => {
    onClose()
    onDone?.(result)
  }
  const submit = (event: FormEvent) => {
    event.preventDefault()
    event.stopPropagation()
    if (command.isPending) return
    lastTry.current = command.mutateAsync(note.trim() || undefined)
    lastTry.current.then(finish, () => undefined)
  }
  return (
    <Dialog title={title} wide={wide} onClose={() => command.isPending || onClose()}>
      <Form className="stack" onSubmit={submit}>
        {children}
        <TextField
          label="Note"
          hint={grave ? 'Required. It goes in the audit log with your name.' : 'Optional, for the audit log.'}
          value={note}
          onChange={setNote}
          validate={(text) => (grave && text.trim() === '' ? 'Say why in a note.' : null)}
        />
        {command.error && (
          <Callout tone="bad">{explainFailure(command.error, 'confirm again, and it is not done twice')}</Callout>
        )}
        {!isLive && <Callout tone="warn">The venue cannot be reached. What you have typed is kept.</Callout>}
        <div className="dialog-buttons">
          <Button onPress={onClose} isDisabled={command.isPending}>
            Cancel
          </Button>
          <Button type="submit" tone={grave ? 'danger' : 'primary'} isPending={command.isPending} isDisabled={!isLive}>
            {confirm}
          </Button>
        </div>
      </Form>
    </Dialog>
  )
}

interface CommandButtonProps extends ButtonProps {
  readonly operation: Operation
}

/** A button that only a role that may call the operation sees, and that rests while the venue is lost. */
export function CommandButton({ operation, isDisabled, ...props }: CommandButtonProps) {
  const may = useMay()
  const isLive = useIsLive()
  return may(operation) ? <Button {...props} isDisabled={isDisabled || !isLive} /> : null
}

interface OpenerProps extends Omit<CommandButtonProps, 'onPress' | 'children'> {
  readonly label: ReactNode
  /** Mounted afresh each time, so that its fields start anew. */
  readonly children: (close: () => void) => ReactNode
}

/** A command button that opens a dialog. */
export function Opener({ label, children, ...props }: OpenerProps) {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <CommandButton {...props} aria-haspopup="dialog" onPress={() => setOpen(true)}>
        {label}
      </CommandButton>
      {isOpen && children(() => setOpen(false))}
    </>
  )
}
