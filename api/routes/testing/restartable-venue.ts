import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Started } from './floor.js'

/** A whole venue that a test can stop and start again on the same data. */
export async function startRestartableVenue(start: (data: string) => Promise<Started>) {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-'))
  let venue = await start(data)
  return {
    adminToken: venue.adminToken,
    get url(): string {
      return venue.url
    },
    async restart(from: 'snapshot' | 'journal' = 'snapshot'): Promise<void> {
      await venue.close()
      if (from === 'journal') await rm(join(data, 'snapshots'), { recursive: true })
      venue = await start(data)
    },
    async close(): Promise<void> {
      await venue.close()
      await rm(data, { recursive: true })
    },
  }
}
