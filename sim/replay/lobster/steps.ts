import type { Message } from './messages.js'

/** One row or, when the first is an execution, all the rows that one incoming order caused. */
export type Step<M extends Message> = readonly [M, ...M[]]

/** Visible executions with one timestamp and direction make a run. A hidden one with that timestamp does not end it. */
export async function* stepsOf<M extends Message>(batches: AsyncIterable<readonly M[]>): AsyncGenerator<Step<M>[]> {
  let open: [M, ...M[]] | undefined
  for await (const messages of batches) {
    const steps: Step<M>[] = []
    for (const message of messages) {
      if (open && continues(open[0], message)) open.push(message)
      else {
        if (open) steps.push(...ended(open))
        open = [message]
      }
    }
    yield steps
  }
  if (open) yield ended(open)
}

/** Hidden executions after the last visible one are rows of their own. */
function ended<M extends Message>(rows: [M, ...M[]]): Step<M>[] {
  const after = rows.splice(
    Math.max(
      rows.findLastIndex(({ type }) => type === 'execution'),
      0,
    ) + 1,
  )
  return [rows, ...after.map((row): Step<M> => [row])]
}

function continues(first: Message, message: Message): boolean {
  if (first.type !== 'execution' || first.nanoseconds !== message.nanoseconds) return false
  return message.type === 'hidden_execution' || (message.type === 'execution' && message.side === first.side)
}

export function executionsIn<M extends Message>(step: Step<M>): M[] {
  return step.filter(({ type }) => type === 'execution')
}
