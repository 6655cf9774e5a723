import { createPrivateKey, X509Certificate } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { createSecureContext } from 'node:tls'
import type { AppOptions } from '../../api/app.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import { UsageError } from '../usage-error.js'
import type { Settings } from './settings.js'

/** The start of a PEM file, as it is or in base64. */
const CONTENTS = /-----BEGIN|^LS0tLS1CRUdJ/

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
    // That takes an RSA certificate with an EC key, or the reverse, and every handshake then fails.
    if (!new X509Certificate(pair.cert).checkPrivateKey(createPrivateKey(pair.key)))
      throw new Error('the key is of another kind')
  } catch (error) {
    throw new UsageError(
      `--tls-cert and --tls-key must be a certificate and its own key, in PEM and without a passphrase (${messageOf(error)})`,
    )
  }
  return pair
}

async function readPem(file: string, flag: string): Promise<Buffer> {
  // A variable may hold the key itself by mistake, and an error about the file would quote it.
  if (CONTENTS.test(file)) throw new UsageError(`${flag} must be the name of a file, and not its contents`)
  const bytes = await readFile(file).catch((error) => {
    throw new UsageError(`${flag} cannot be read: ${messageOf(error)}`)
  })
  // Windows PowerShell redirects output as UTF-16.
  const pem = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes)
  if (!pem.includes('-----BEGIN')) throw new UsageError(`${flag} must be a PEM file, and ${file} is not one`)
  return Buffer.from(pem.replace(/\r\n?/g, '\n'))
}
