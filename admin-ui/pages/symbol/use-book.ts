import { useEffect, useState } from 'react'
import type { LocalBook } from '../../../client/index.js'
import { useConnection } from '../../venue/connection.js'
import { ending } from '../../venue/feeds.js'

export type Book = Pick<LocalBook, 'bids' | 'asks' | 'isLive'>

/** A busy book changes far more often than an eye can follow. */
const DRAW_EVERY_MS = 100

/** The displayed book, from the stream, checked after every message. */
export function useBook(symbol: string): Book | undefined {
  const { stream } = useConnection()
  const [book, setBook] = useState<Book>()
  useEffect(() => {
    if (!stream) return
    let timer: number | undefined
    const onChange = (local: LocalBook) => {
      timer ??= window.setTimeout(() => {
        timer = undefined
        setBook({ bids: local.bids, asks: local.asks, isLive: local.isLive })
      }, DRAW_EVERY_MS)
    }
    const end = ending(stream.book(symbol, onChange))
    return () => {
      end()
      window.clearTimeout(timer)
    }
  }, [stream, symbol])
  return book
}
