import { useMutation } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useState } from 'react'
import { Form } from 'react-aria-components'
import { Button } from '../kit/button.js'
import { TextField } from '../kit/fields.js'
import { Callout } from '../kit/layout.js'
import { api, explain, unwrap } from '../venue/api.js'
import { signIn } from '../venue/session.js'
import mark from './mark.svg'

export function Brand() {
  return (
    <span className="brand">
      <img src={mark} alt="" width={20} height={20} />
      Curbstone
    </span>
  )
}

/** What is shown before there is a session and a market. */
export function Doorway({ children }: { children: ReactNode }) {
  return (
    <main className="doorway">
      <div className="stack">
        <h1>
          <Brand />
        </h1>
        {children}
      </div>
    </main>
  )
}

export function SignIn({ linkError, onTry }: { linkError: Error | null; onTry: () => void }) {
  const [token, setToken] = useState('')
  const [code, setCode] = useState<string>()
  const enter = async () => {
    // A senior officer in production is given a code, and chooses their own token with it. The code works once.
    if (code !== undefined) {
      await unwrap(api.POST('/v1/admin/enrollment', { body: { enrollment_code: code.trim(), token: token.trim() } }))
      setCode(undefined)
    }
    await signIn({ token: token.trim() })
  }
  const attempt = useMutation({ mutationFn: enter, onMutate: onTry })
  const isEnrolling = code !== undefined
  const error = attempt.error ?? linkError
  const submit = (event: FormEvent) => {
    event.preventDefault()
    attempt.mutate()
  }
  return (
    <Doorway>
      <title>Sign in · Curbstone</title>
      <Form className="stack" onSubmit={submit}>
        {/* A password manager files the token under this name. */}
        <input hidden readOnly autoComplete="username" value="operator" />
        {isEnrolling && <TextField label="Enrollment code" value={code} onChange={setCode} isRequired autoFocus />}
        <TextField
          label={isEnrolling ? 'A token of your choosing' : 'Operator token'}
          hint={
            isEnrolling
              ? 'You will sign in with it from now on, and nobody else will know it.'
              : 'A sandbox prints its first token when it starts, and keeps it in credentials.json in its data folder.'
          }
          type="password"
          autoComplete={isEnrolling ? 'new-password' : 'current-password'}
          value={token}
          onChange={setToken}
          isRequired
          autoFocus
        />
        {error && <Callout tone="bad">{explain(error)}</Callout>}
        <Button type="submit" tone="primary" isPending={attempt.isPending}>
          {isEnrolling ? 'Enroll' : 'Sign in'}
        </Button>
        <Button tone="quiet" onPress={() => setCode(isEnrolling ? undefined : '')}>
          {isEnrolling ? 'I have a token' : 'I have an enrollment code'}
        </Button>
      </Form>
    </Doorway>
  )
}
