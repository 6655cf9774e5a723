import { useMutation } from '@tanstack/react-query'
import { toast } from '../kit/toasts.js'
import { explain, problemCode, refreshPage } from './api.js'

/** Without an answer, a command may still have been carried out. */
export function explainFailure(error: Error): string {
  const isUnknown = error instanceof TypeError || error instanceof DOMException
  return isUnknown || problemCode(error) === 'outcome_unknown'
    ? `${explain(error)} It may or may not have been done: look before you try again.`
    : explain(error)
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
