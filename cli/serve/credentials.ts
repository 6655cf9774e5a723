import { readFile } from 'node:fs/promises'
import type { PortKind } from '../../engine/index.js'
import { writeAtomically } from '../../prisma/journal/atomic-file.js'

export interface DemoKey {
  readonly member: string | null
  readonly kind: PortKind
  readonly key: string
}

/** The secrets that a first start made up. The venue itself keeps only their hashes. */
export interface Credentials {
  readonly adminToken: string | undefined
  readonly demoKeys: readonly DemoKey[]
}

export function writeCredentials(file: string, { adminToken, demoKeys }: Credentials): Promise<void> {
  return writeAtomically(file, `${JSON.stringify({ admin_token: adminToken, demo_keys: demoKeys }, null, 2)}\n`)
}

/** The file is only a convenience: its owner may have moved the secrets elsewhere, or spoiled it. */
export async function readCredentials(file: string): Promise<Credentials> {
  try {
    const stored: { admin_token?: unknown; demo_keys: DemoKey[] } = JSON.parse(await readFile(file, 'utf8'))
    return {
      adminToken: typeof stored.admin_token === 'string' ? stored.admin_token : undefined,
      demoKeys: stored.demo_keys.filter(({ key }) => typeof key === 'string'),
    }
  } catch {
    return { adminToken: undefined, demoKeys: [] }
  }
}
