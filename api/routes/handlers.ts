import type { Exposition } from '../metrics/exposition.js'
import { auctionRoutes } from './auctions.js'
import type { Handlers } from './call.js'
import { clearingRoutes } from './clearing.js'
import { type DeadManSwitches, deadManRoutes } from './dead-man-switches.js'
import { feeRoutes } from './fees.js'
import { haltRoutes } from './halts.js'
import { importRoutes } from './imports.js'
import { invoiceRoutes } from './invoices.js'
import { marketRoutes } from './market.js'
import { memberRoutes, type PortActivity, portReadRoutes } from './members.js'
import { noticeRoutes } from './notices.js'
import { enrollmentRoutes, operatorRoutes } from './operators.js'
import { orderEntryRoutes } from './order-entry.js'
import { orderReadRoutes } from './order-reads.js'
import { recordRoutes } from './records.js'
import { rulebookRoutes } from './rulebook.js'
import { rulingRoutes } from './rulings.js'
import { sandboxRoutes } from './sandbox.js'
import { serviceRoutes } from './service.js'
import { type SessionParts, sessionRoutes } from './session.js'
import { simulatorRoutes } from './simulator.js'
import { symbolRecordRoutes } from './symbol-records.js'
import { symbolRoutes } from './symbols.js'
import { tapeRoutes } from './tape.js'
import { ticketRoutes } from './ticket.js'

export interface HandlerParts extends SessionParts, PortActivity {
  readonly switches: DeadManSwitches
  readonly exposition: Exposition
}

/** A handler for each operation of the contract, for one venue. */
export function createHandlers(parts: HandlerParts): Handlers {
  return {
    ...auctionRoutes,
    ...clearingRoutes,
    ...deadManRoutes(parts.switches),
    ...enrollmentRoutes(parts.doorkeeper),
    ...feeRoutes,
    ...haltRoutes,
    ...importRoutes,
    ...invoiceRoutes,
    ...marketRoutes,
    ...memberRoutes,
    ...noticeRoutes,
    ...operatorRoutes,
    ...orderEntryRoutes,
    ...orderReadRoutes,
    ...portReadRoutes(parts),
    ...recordRoutes,
    ...rulebookRoutes,
    ...rulingRoutes(),
    ...sandboxRoutes,
    ...serviceRoutes(parts.exposition),
    ...sessionRoutes(parts),
    ...simulatorRoutes(parts.simulator),
    ...symbolRecordRoutes,
    ...symbolRoutes,
    ...tapeRoutes,
    ...ticketRoutes,
  }
}
