import { useEffect, useEffectEvent } from 'react'
import type { Messages, Subscription } from '../../client/index.js'
import type { PublicChannel } from '../../client/messages.js'
import { useConnection } from './connection.js'

/** Ends a subscription that may not have begun yet. A refusal needs no word here: the page's reads are refused too. */
export function ending(begun: Promise<Pick<Subscription, 'unsubscribe'>>): () => void {
  const settled = begun.catch(() => undefined)
  return () => void settled.then((subscription) => subscription?.unsubscribe())
}

/** Follows one symbol on a public channel for as long as the component is shown. */
export function useFeed<Channel extends PublicChannel>(
  channel: Channel,
  symbol: string,
  onMessage: (message: Messages[Channel]) => void,
): void {
  const { stream } = useConnection()
  const take = useEffectEvent(onMessage)
  useEffect(
    () => stream && ending(stream.subscribe(channel, { symbols: [symbol] }, (message) => take(message))),
    [stream, channel, symbol],
  )
}
