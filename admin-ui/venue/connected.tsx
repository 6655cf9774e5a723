import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { Stream, type StreamState } from '../../client/index.js'
import { refreshAll, refreshPage, SESSION_KEY } from './api.js'
import { type Connection, ConnectionContext } from './connection.js'
import { marketQuery } from './market.js'
import { refresh } from './reads.js'

const REOPEN_MS = 2_000
/** The stream's own back-off grows to five seconds, which is long for somebody who is watching. */
const wait = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, Math.min(ms, REOPEN_MS)))

/** One stream for the whole console. One that the venue has ended is replaced, if the session still stands. */
function useStream(): { stream: Stream | undefined; state: StreamState; wasLive: boolean } {
  const [stream, setStream] = useState<Stream>()
  const [state, setState] = useState<StreamState>('connecting')
  const [wasLive, setWasLive] = useState(false)
  useEffect(() => {
    let timer: number | undefined
    let current: Stream
    let hasBeenLive = false
    const onState = (next: StreamState) => {
      setState(next)
      if (next !== 'live') return
      if (hasBeenLive) void refreshAll()
      hasBeenLive = true
      setWasLive(true)
    }
    const onError = () => {
      current.close()
      refresh(SESSION_KEY)
      window.clearTimeout(timer)
      timer = window.setTimeout(open, REOPEN_MS)
    }
    function open() {
      current = new Stream({ url: location.origin, wait, onState, onError })
      current.subscribe('status', {}, takeNews).catch(() => undefined)
      setStream(current)
    }
    open()
    return () => {
      window.clearTimeout(timer)
      current.close()
    }
  }, [])
  return { stream, state, wasLive }
}

/** Market-wide news is rare, and may change anything. A fast clock brings it in bursts, so no read is begun twice. */
function takeNews({ type, symbol }: { type: string; symbol: string | null }): void {
  if (symbol !== null || type === 'snapshot') return
  void (type === 'reset' ? refreshAll() : refreshPage({ cancelRefetch: false }))
}

/** Tells everything inside whether what it shows is live. */
export function Connected({ children }: { children: ReactNode }) {
  const { stream, state: streamState, wasLive } = useStream()
  const { isError } = useQuery({ ...marketQuery, refetchInterval: 1_000 })
  const isLost = isError || (wasLive && streamState !== 'live')
  const state = isLost ? 'lost' : streamState === 'live' ? 'live' : 'connecting'
  const connection = useMemo((): Connection => ({ stream, state }), [stream, state])
  return <ConnectionContext value={connection}>{children}</ConnectionContext>
}
