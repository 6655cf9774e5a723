import { join } from 'node:path'
import { openLedgerInThread } from '../../../prisma/ledger/open-ledger.js'
import { RecordedVenue } from '../../../prisma/ledger/recorded-venue.js'
import { inScratchFolder } from './scratch-folder.js'

let warm: Promise<void> | undefined

/** The ledger loads Prisma at its first write, which takes as long as the machine likes. No episode must see that. */
export function warmUp(): Promise<void> {
  warm ??= inScratchFolder(async (folder) => {
    const ledger = await openLedgerInThread(join(folder, 'ledger.sqlite'))
    await ledger.apply(new RecordedVenue().commit())
    await ledger.close()
  })
  return warm
}
