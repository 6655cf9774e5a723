import { readFile } from 'node:fs/promises'
import type { PortKind } from '../../engine/index.js'
import { writeAtomically } from '../../prisma/journal/atomic-file.js'

export interface DemoKey {
  readonly member: string
  readonly kind: PortKind
  readonly key: string
}

/** The secrets that a first start made up. The venue itself keeps only their hashes. */
export interface Credentials {
  readonly adminToken: string | undefined
  readonly demoKeys: readonly DemoKey[]
  /** Where a sandbox with a simulator last listened, so that `curbstone drill` can find it. */
  readonly url?: string
}

export function writeCredentials(file: string, { url, adminToken, demoKeys }: Credentials): Promise<void> {
  return writeAtomically(file, `${JSON.stringify({ url, admin_token: adminToken, demo_keys: demoKeys }, null, 2)}\n`)
}

/** The file is only a convenience: its owner may have moved the secrets elsewhere, or spoiled it. */
export async function readCredentials(file: string): Promise<Credentials> {
  try {
    const stored: { url?: unknown; admin_token?: unknown; demo_keys: DemoKey[] } = JSON.parse(
      await readFile(file, 'utf8'),
    )
    return {
      url: typeof stored.url === 'string' ? stored.url : undefined,
      adminToken: typeof stored.admin_token === 'string' ? stored.admin_token : undefined,
      demoKeys: stored.demo_keys.filter(({ key }) => typeof key === 'string'),
    }
  } catch {
    return { adminToken: undefined, demoKeys: [] }
  }
}

/** A file that holds no secret is left as it is: its owner has removed them, or the file. */
export async function noteAddress(file: string, url: string): Promise<void> {
  const kept = await readCredentials(file)
  const hasSecrets = kept.adminToken !== undefined || kept.demoKeys.length > 0
  if (hasSecrets && kept.url !== url) await writeCredentials(file, { ...kept, url })
}
