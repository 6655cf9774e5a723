import { useMutation } from '@tanstack/react-query'
import { useRef } from 'react'
import { newRetryKey } from '../../client/retries.js'
import { NotSent } from '../kit/not-sent.js'
import { toast } from '../kit/toasts.js'
import { explain, problemCode, refreshPage, underKey } from './api.js'

/** Only a refusal proves that nothing was done. Silence does not, nor does a proxy's error or the venue's own. */
export function isInDoubt(error: Error): boolean {
  const code = problemCode(error)
  return code === undefined ? !(error instanceof NotSent) : code === 'outcome_unknown' || code === 'internal_error'
}

export function explainFailure(error: Error, advice = 'look before you try again'): string {
  if (problemCode(error) === 'idempotency_key_reused') {
    return 'The earlier try did reach the venue, so this one, which differs, was not taken. Cancel, and look at what was done.'
  }
  return isInDoubt(error) ? `${explain(error)} It may or may not have been done: ${advice}.` : explain(error)
}

/** Once a try may have been carried out, every later one goes under its key, so that the command is done once at most. */
export function useAtMostOnce(): <Result>(send: () => Promise<Result>) => Promise<Result> {
  const keyInDoubt = useRef<string>(undefined)
  return (send) => {
    const key = keyInDoubt.current ?? newRetryKey()
    return underKey(key, send).catch((error: Error) => {
      if (isInDoubt(error)) keyInDoubt.current = key
      throw error
    })
  }
}

export interface CommandOptions<Result> {
  /** What a toast says afterwards. */
  readonly done?: string | ((result: Result) => string)
  /** The caller shows `error` itself, so no toast does. */
  readonly showsError?: boolean
}

/** A command to the venue, after which the page is read again. */
export function useCommand<Result, Input = void>(
  send: (input: Input) => Promise<Result>,
  { done, showsError = false }: CommandOptions<Result> = {},
) {
  return useMutation({
    mutationFn: send,
    onSuccess(result) {
      if (done !== undefined) toast(typeof done === 'string' ? done : done(result))
    },
    onError(error) {
      if (!showsError) toast(explainFailure(error), 'bad')
    },
    onSettled: () => void refreshPage(),
  })
}
