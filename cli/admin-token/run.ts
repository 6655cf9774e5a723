import { hashKey, newKey } from '../../api/auth/keys.js'
import { accepted } from '../../api/sequencer/accepted.js'
import type { Log } from '../../api/sequencer/log.js'
import { RunningVenue } from '../../api/sequencer/running-venue.js'
import { folderStorage } from '../../api/sequencer/storage.js'
import type { Turn } from '../../api/sequencer/venue.js'
import type { Views } from '../../engine/index.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { requireVenue } from '../../prisma/journal/folder-reader.js'
import { movedAway, readMoved } from '../move/moved.js'
import { UsageError } from '../usage-error.js'

export interface TokenOptions {
  readonly data: string
  readonly operator?: string
}

const NOTE = 'Replaced with curbstone admin-token'

/** Starts the venue without listening, journals one command, and stops it. Whoever can write the folder controls the venue anyway. */
export async function replaceAdminToken({ data, operator }: TokenOptions, log: Log) {
  const path = await requireVenue(data)
  const moved = await readMoved(path)
  if (moved) throw new UsageError(movedAway(path, moved))
  const folder = await DataFolder.open(path)
  try {
    const venue = await RunningVenue.open({
      storage: await folderStorage(folder, log),
      log,
      founding: () => Promise.reject(new UsageError(`${path} holds no venue yet; start one with curbstone serve`)),
      check: (views) => adminIn(views, operator),
    })
    return await venue.execute((turn) => replace(turn, operator)).finally(() => venue.close())
  } finally {
    await folder.close()
  }
}

function replace(turn: Turn, operator: string | undefined): { name: string; token: string } {
  const { id, name } = adminIn(turn.views, operator)
  const token = newKey()
  accepted(turn.apply({ type: 'update_operator', by: 'system', note: NOTE, operatorId: id, tokenHash: hashKey(token) }))
  return { name, token }
}

function adminIn(views: Views, asked: string | undefined) {
  const admins = views.operators().filter(({ role, enabled }) => role === 'admin' && enabled)
  const admin = admins.find(({ name }) => asked === undefined || name.toLowerCase() === asked.toLowerCase())
  if (admin) return admin
  throw new UsageError(`No enabled admin is named ${asked}; choose one of ${admins.map(({ name }) => name).join(', ')}`)
}
