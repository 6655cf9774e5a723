import { readFile } from 'node:fs/promises'
import { createSecureContext } from 'node:tls'
import type { AppOptions } from '../../api/app.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { UsageError } from '../usage-error.js'
import type { Settings } from './settings.js'

/** Nothing, for a venue that serves plain HTTP. */
export async function readCertificate({
  tlsCert,
  tlsKey,
}: Pick<Settings, 'tlsCert' | 'tlsKey'>): Promise<AppOptions['tls']> {
  if (tlsCert === undefined && tlsKey === undefined) return undefined
  if (tlsCert === undefined || tlsKey === undefined)
    throw new UsageError('--tls-cert and --tls-key go together; give both')
  const pair = { cert: await readPem(tlsCert, '--tls-cert'), key: await readPem(tlsKey, '--tls-key') }
  try {
    createSecureContext(pair)
  } catch (error) {
    throw new UsageError(
      `--tls-cert and --tls-key must be a certificate and its own key, in PEM and without a passphrase (${messageOf(error)})`,
    )
  }
  return pair
}

async function readPem(file: string, flag: string): Promise<Buffer> {
  // A variable may hold the key itself by mistake, and an error about the file would quote it.
  if (file.includes('-----BEGIN')) throw new UsageError(`${flag} must be the name of a file, and not its contents`)
  const pem = await readFile(file).catch((error) => {
    throw new UsageError(`${flag} cannot be read: ${messageOf(error)}`)
  })
  if (!pem.includes('-----BEGIN')) throw new UsageError(`${flag} must be a PEM file, and ${file} is not one`)
  return pem
}
