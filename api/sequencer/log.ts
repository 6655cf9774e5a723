/** Tells the operator one line. */
export type Log = (message: string) => void

export function traceOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error)
}
