// Writes the committed files that are made from others. With --check it writes nothing, and fails if one is stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { orderTermsPage, settingsPage } from './manual-pages.js'
import { generateSchemaTypes } from './openapi-types.js'

const FILES = {
  'client/schema.gen.ts': await generateSchemaTypes(),
  'docs/order-terms.md': orderTermsPage(),
  'docs/settings.md': settingsPage(),
}

for (const [name, text] of Object.entries(FILES)) {
  const file = new URL(`../../${name}`, import.meta.url)
  if (existsSync(file) && readFileSync(file, 'utf8') === text) continue
  if (process.argv.includes('--check')) {
    console.error(`${name} is stale: run "npm run generate" and commit the result`)
    process.exitCode = 1
  } else {
    writeFileSync(file, text)
    console.error(`Wrote ${name}`)
  }
}
