import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { FastifyInstance } from 'fastify'
import { contract } from '../../wire/contract.js'
import { SharedFiles } from './shared-files.js'

const ASYNCAPI = fileURLToPath(new URL('../../../../asyncapi.yaml', import.meta.url))
const YAML = 'application/yaml; charset=utf-8'
const SCRIPT = 'text/javascript; charset=utf-8'

// Swagger UI's files are served from here, and not by its plugin, whose imports would slow every start of a venue.
const ASSETS = {
  'swagger-ui.css': 'text/css; charset=utf-8',
  'swagger-ui-bundle.js': SCRIPT,
  'favicon-32x32.png': 'image/png',
}

/** Nothing from outside. Swagger UI sets styles inline, and draws its icons from data URLs. */
const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'"

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Curbstone API</title>
<link rel="icon" href="/docs/favicon-32x32.png">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<div id="docs"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script src="/docs/start.js"></script>
</html>
`

const START = "SwaggerUIBundle({ url: '/openapi.yaml', dom_id: '#docs', deepLinking: true, validatorUrl: null })\n"

/** The two contracts, and the page that shows the first. */
export function registerDocuments(app: FastifyInstance): void {
  const files = new SharedFiles()
  app.get('/openapi.yaml', (_request, reply) => reply.type(YAML).send(contract().text))
  app.get('/asyncapi.yaml', async (_request, reply) => reply.type(YAML).send(await files.read(ASYNCAPI)))
  app.get('/docs', (_request, reply) =>
    reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(PAGE),
  )
  app.get('/docs/start.js', (_request, reply) => reply.type(SCRIPT).send(START))
  for (const [name, type] of Object.entries(ASSETS)) {
    app.get(`/docs/${name}`, async (_request, reply) => {
      const file = createRequire(import.meta.url).resolve(`@fastify/swagger-ui/static/${name}`)
      return reply
        .type(type)
        .header('cache-control', 'max-age=3600')
        .send(await files.read(file))
    })
  }
}
