import { createContext, useContext } from 'react'
import type { Stream } from '../../client/index.js'

export interface Connection {
  readonly stream: Stream | undefined
  /** `lost` as soon as the stream or the clock stops answering. */
  readonly state: 'connecting' | 'live' | 'lost'
}

export const ConnectionContext = createContext<Connection>({ stream: undefined, state: 'connecting' })

export function useConnection(): Connection {
  return useContext(ConnectionContext)
}

/** False once the venue is lost. Nothing is then read, and no command is offered. */
export function useIsLive(): boolean {
  return useConnection().state !== 'lost'
}
