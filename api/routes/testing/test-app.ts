import { type AppOptions, buildApp } from '../../app.js'
import { hashKey } from '../../auth/keys.js'
import type { LogFields } from '../../sequencer/log.js'
import { openTestVenue } from '../../sequencer/test-venue.js'
import { Desk } from './desk.js'

export const ADMIN_TOKEN = 'token'

/** A listening app on a venue in memory, whose wall clock and journal the test drives. It has the member ABCD and XYZ. */
export async function serveTestApp(
  test: { teardown(work: () => Promise<void>): void },
  options: AppOptions = {},
  storage?: Parameters<typeof openTestVenue>[0],
) {
  const opened = await openTestVenue(storage)
  const { venue, wall } = opened
  await venue.execute((turn) =>
    turn.apply({ type: 'update_operator', by: 'system', operatorId: 1, tokenHash: hashKey(ADMIN_TOKEN) }),
  )
  const logged: (LogFields & { message: string })[] = []
  const app = await buildApp(venue, { wall, log: (message, fields) => logged.push({ ...fields, message }), ...options })
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  test.teardown(async () => {
    const closing = app.close()
    app.server.closeAllConnections()
    await closing
    await venue.close()
  })
  return { ...opened, app, url, logged, admin: new Desk(url, ADMIN_TOKEN) }
}
