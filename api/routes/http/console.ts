import { realpath } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { Refused } from '../../wire/index.js'
import { SharedFiles } from './shared-files.js'

export const CONSOLE_FOLDER = fileURLToPath(new URL('../../../admin-ui/public/', import.meta.url))

/** Nothing from outside and nothing inline, and no other page may frame it or keep a handle on its window. */
const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
}

const files = new SharedFiles()

/** The built console. The names under `/assets` change with their contents, so a browser may keep those for good. */
export function registerConsole(app: FastifyInstance, folder: string): void {
  app.get('/', (_request, reply) => sendConsolePage(reply, folder))
  app.get<{ Params: { '*': string } }>('/assets/*', ({ params }, reply) =>
    sendFile(reply, `${folder}/assets`, params['*'], 'public, max-age=31536000, immutable'),
  )
  app.get('/licenses.txt', (_request, reply) => sendFile(reply, folder, 'licenses.txt', 'no-cache'))
}

/** The console's pages have addresses of their own, which must survive a reload. */
export function asksForPage({ method, headers }: FastifyRequest, path: string): boolean {
  const isRead = method === 'GET' || method === 'HEAD'
  return isRead && !/^\/(v1|docs|assets)(\/|$)/.test(path) && (headers.accept ?? '').includes('text/html')
}

export function sendConsolePage(reply: FastifyReply, folder: string): Promise<FastifyReply> {
  return sendFile(reply, folder, 'index.html', 'no-cache')
}

async function sendFile(reply: FastifyReply, root: string, name: string, caching: string): Promise<FastifyReply> {
  // Loaded on use, so that a venue which nobody looks at does not start slower for it.
  const { send } = await import('@fastify/send')
  const options = { root, index: false, acceptRanges: false, cacheControl: false, lastModified: false }
  // Asked as for a HEAD, it finds the file and its headers, and opens nothing.
  const asHead = Object.create(reply.request.raw, { method: { value: 'HEAD' } })
  const file = await send(asHead, encodeURI(`/${name}`), options)
  if (file.type !== 'file') {
    const hint = name === 'index.html' ? 'the console is not built; run npm run build' : 'the console has no such file'
    throw new Refused('not_found', hint)
  }
  const { path, stat } = file.metadata
  // A file system may know one file by many spellings, and each must not be kept apart.
  const body =
    file.statusCode === 200 ? await files.read(await realpath(path), `${stat.size} ${stat.mtimeMs}`) : undefined
  return reply.code(file.statusCode).headers(file.headers).headers(HEADERS).header('cache-control', caching).send(body)
}
