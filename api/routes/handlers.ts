import { auctionRoutes } from './auctions.js'
import type { Handlers } from './call.js'
import { clearingRoutes } from './clearing.js'
import { type DeadManSwitches, deadManRoutes } from './dead-man-switches.js'
import { feeRoutes } from './fees.js'
import { haltRoutes } from './halts.js'
import { importRoutes } from './imports.js'
import { invoiceRoutes } from './invoices.js'
import { marketRoutes } from './market.js'
import { memberRoutes } from './members.js'
import { noticeRoutes } from './notices.js'
import { operatorRoutes } from './operators.js'
import { orderEntryRoutes } from './order-entry.js'
import { orderReadRoutes } from './order-reads.js'
import { recordRoutes } from './records.js'
import { rulebookRoutes } from './rulebook.js'
import { rulingRoutes } from './rulings.js'
import { sandboxRoutes } from './sandbox.js'
import { simulatorRoutes } from './simulator.js'
import type { SimulatorControl } from './simulator-control.js'
import { symbolRecordRoutes } from './symbol-records.js'
import { symbolRoutes } from './symbols.js'
import { tapeRoutes } from './tape.js'

/** A handler for each operation of the contract, for one venue. */
export function createHandlers(switches: DeadManSwitches, simulator: SimulatorControl | undefined): Handlers {
  return {
    ...auctionRoutes,
    ...clearingRoutes,
    ...deadManRoutes(switches),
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
    ...recordRoutes,
    ...rulebookRoutes,
    ...rulingRoutes(),
    ...sandboxRoutes,
    ...simulatorRoutes(simulator),
    ...symbolRecordRoutes,
    ...symbolRoutes,
    ...tapeRoutes,
  }
}
