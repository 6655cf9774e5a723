import { NoRespondersError } from '@nats-io/transport-node'
import type { Broker } from '../../prisma/nats/broker.js'
import { type NodeStatus, STATUS_SUBJECT, toBytes } from './messages.js'

/** Nobody knows how many nodes there are, so answers are gathered for this long. */
const GATHER_MS = 700

/** Answers whoever asks all nodes how they stand, until the function returned is called. */
export function answerStatus(broker: Broker, status: () => NodeStatus): () => void {
  const subscription = broker.connection.subscribe(broker.subject(STATUS_SUBJECT), {
    callback: (error, message) => void (error ?? message.respond(toBytes(status()))),
  })
  return () => subscription.unsubscribe()
}

/** Of the nodes that answer in time, by name. */
export async function askStatus(broker: Broker): Promise<NodeStatus[]> {
  const subject = broker.subject(STATUS_SUBJECT)
  const statuses: NodeStatus[] = []
  try {
    const answers = await broker.connection.requestMany(subject, '', { strategy: 'timer', maxWait: GATHER_MS })
    for await (const answer of answers) statuses.push(answer.json())
  } catch (error) {
    if (!(error instanceof NoRespondersError)) throw error
  }
  return statuses.sort((a, b) => a.node.localeCompare(b.node))
}
