import type { ReactNode } from 'react'
import { explain } from '../venue/api.js'
import { useIsLive } from '../venue/connection.js'
import type { Read } from '../venue/reads.js'
import { Button } from './button.js'

/** Says what is not there and, below, what would put something there. */
export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  )
}

export function Loading() {
  return (
    <div className="skeleton" role="status" aria-label="Loading" aria-busy>
      <i />
      <i />
      <i />
    </div>
  )
}

export function Failed({ error, retry }: { error: Error; retry: () => void }) {
  return (
    <div className="state" role="alert">
      <strong className="bad">This could not be loaded</strong>
      <p>{explain(error)}</p>
      <Button onPress={retry}>Try again</Button>
    </div>
  )
}

/** A read's states: loading, failed, current, or stale with the reason. */
export function Loaded<Data>({ read, children }: { read: Read<Data>; children: (data: Data) => ReactNode }) {
  const { data, error, isPlaceholderData } = read
  const isLive = useIsLive()
  if (data === undefined) return error ? <Failed error={error} retry={() => read.refetch()} /> : <Loading />
  return (
    <>
      {error && isLive && (
        <div className="stale-note" role="alert">
          Not up to date. {explain(error)}
        </div>
      )}
      <div className="loaded" data-stale={error ? '' : undefined} aria-busy={isPlaceholderData || undefined}>
        {children(data)}
      </div>
    </>
  )
}
