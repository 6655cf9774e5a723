// The disk that trading takes: `npm run bench:disk`. It counts bytes, so a busy machine changes nothing.
import { mkdtemp, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Command } from 'commander'
import { sized } from '../cli/backup/figures.js'
import { addTrader, call } from '../cli/serve/test-process.js'
import type { StartedVenue, StartOptions } from '../cli/start-options.js'
import { startVenue } from '../cli/start-venue.js'
import { packArchive } from '../prisma/journal/archive-file.js'
import { readFolder } from '../prisma/journal/folder-reader.js'
import { JOURNAL, LEDGER } from '../prisma/journal/layout.js'
import { decodeEvents } from '../prisma/journal/record-codec.js'
import { awaitLedger } from './socket/contenders.js'
import { SocketLoad } from './socket/load.js'

/** Runs a venue on a new folder, stops it, and prints what the folder holds. */
async function measure(title: string, options: StartOptions, trade: (venue: StartedVenue) => Promise<void>) {
  const data = await mkdtemp(join(tmpdir(), 'curbstone-bench-'))
  try {
    const venue = await startVenue({ ...options, data })
    await trade(venue).finally(() => venue.close())
    const { orders, commands, sizes } = await weigh(data)
    console.log(`${title}: ${orders.toLocaleString('en-US')} orders in ${commands.toLocaleString('en-US')} commands`)
    for (const [name, bytes] of Object.entries(sizes)) {
      const each = name === 'live file' ? '' : `${(bytes / orders).toFixed(0).padStart(7)} bytes an order`
      console.log(`  ${name.padEnd(20)}${sized(bytes).padStart(10)}${each}`)
    }
  } finally {
    await rm(data, { recursive: true, force: true })
  }
}

async function weigh(data: string) {
  const { journal, snapshots, close } = await readFolder(data)
  try {
    let [orders, commands, written] = [0, 0, 0]
    for await (const { body } of journal.read(0)) {
      written += body.length
      for (const { events } of decodeEvents(body)) {
        commands++
        orders += events.filter((event) => event.type === 'order' && event.terms).length
      }
    }
    // What is still in the live file counts as it will be once it has moved.
    const { archive: rest } = await packArchive(journal.read(await journal.archivedThrough()))
    const archives = [...(await journal.archives()), rest]
    const sizeOf = async (file: string) => (await stat(file)).size
    const sizes = {
      'journal as written': written,
      'journal archived': archives.reduce((sum, { fileBytes }) => sum + fileBytes, 0),
      ledger: await sizeOf(join(data, LEDGER)),
      'one snapshot': await sizeOf(snapshots.fileOf(journal.position)),
      'live file': await sizeOf(join(data, JOURNAL)),
    }
    return { orders, commands, sizes }
  } finally {
    await close()
  }
}

async function enterOrders({ url, adminToken }: StartedVenue, orders: number): Promise<void> {
  const key = await addTrader(url, adminToken, 'XYZ', '18.86')
  await awaitLedger(url, adminToken, await new SocketLoad({ url, key }).run({ orders }))
}

/** From 07:00 until 21:00, around all sessions. The simulator skips a jump of more than two minutes. */
async function simulateDay({ url, adminToken }: StartedVenue): Promise<void> {
  for (let minutes = 0; minutes < 14 * 60; minutes += 2) {
    const { status, body } = await call(`${url}/v1/admin/clock`, adminToken, { advance_ms: 120_000 })
    if (status !== 200) throw new Error(`The clock could not be moved: ${JSON.stringify(body)}`)
  }
  while ((await call(`${url}/v1/admin/runs`, adminToken)).status === 503);
}

await new Command('npm run bench:disk --')
  .description("Measures the disk that orders take, and the simulator's day.")
  .option('--orders <count>', 'how many orders of the fill workload go through the socket', Number, 1_000_000)
  .action(async ({ orders }: { orders: number }) => {
    await measure('The fill workload', {}, (venue) => enterOrders(venue, orders))
    await measure("The simulator's day", { seed: 1, at: '2013-06-03 07:00' }, simulateDay)
  })
  .parseAsync()
