import { useIsMutating, useMutation, useQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import { Failed, Loading } from '../kit/states.js'
import { Toasts } from '../kit/toasts.js'
import { Connected } from '../venue/connected.js'
import { marketQuery } from '../venue/market.js'
import { SessionContext, SIGN_OUT_KEY, sessionQuery, signIn } from '../venue/session.js'
import { Frame } from './frame.js'
import { Doorway, SignIn } from './sign-in.js'

const SESSION_CHECK_MS = 30_000
const RETRY_MS = 2_000

function codeInAddress(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get('code')
}

/** Signs in with the code of a printed link, also one pasted into an open tab, and takes it out of the address. */
function useLinkCode(): { isPending: boolean; error: Error | null; reset(): void } {
  const [hasLooked, setLooked] = useState(() => codeInAddress() === null)
  const { mutate, isPending, error, reset } = useMutation({ mutationFn: signIn, onSettled: () => setLooked(true) })
  useEffect(() => {
    const look = () => {
      const code = codeInAddress()
      if (code === null) return
      history.replaceState(null, '', location.pathname + location.search)
      mutate({ code })
    }
    look()
    addEventListener('hashchange', look)
    return () => removeEventListener('hashchange', look)
  }, [mutate])
  return { isPending: isPending || !hasLooked, error, reset }
}

function Waiting({ error, retry }: { error: Error | null; retry: () => void }) {
  return <Doorway>{error ? <Failed error={error} retry={retry} /> : <Loading />}</Doorway>
}

/** Every page counts on the market having been read. */
function OnceRead() {
  const { isPending, isLoadingError, error, refetch } = useQuery({
    ...marketQuery,
    notifyOnChangeProps: ['error', 'isPending'],
  })
  return isPending || isLoadingError ? <Waiting error={error} retry={refetch} /> : <Frame />
}

export function Console() {
  const link = useLinkCode()
  const { data, error, refetch } = useQuery({
    ...sessionQuery,
    refetchInterval: (query) => (query.state.error ? RETRY_MS : SESSION_CHECK_MS),
  })
  // The pages go before the session does, or their reads would be refused.
  const isLeaving = useIsMutating({ mutationKey: SIGN_OUT_KEY }) > 0
  if (link.isPending || isLeaving || !data) return <Waiting error={error} retry={refetch} />
  const { operator } = data
  if (!operator) return <SignIn linkError={link.error} onTry={link.reset} />
  return (
    <SessionContext key={operator.id} value={{ ...data, operator }}>
      <Connected>
        <OnceRead />
      </Connected>
      <Toasts />
    </SessionContext>
  )
}
