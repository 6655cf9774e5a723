import type { Broker } from '../../prisma/nats/broker.js'
import { UsageError } from '../usage-error.js'

/** Nodes trust each other as NATS does, and callers' keys pass through it. */
export function checkAccess({ asksForCredentials, address }: Broker, isProduction: boolean): void {
  if (asksForCredentials || !isProduction) return
  throw new UsageError(
    `NATS at ${address.shown} lets anybody in, and so would this production venue; give it an authorization block, and put the credentials in --journal`,
  )
}
