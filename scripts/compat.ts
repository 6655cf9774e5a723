// Fails on a change that could break a program written against the last release.
// With --release, which is for making one, today's contracts and exports become what later changes are held to.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gunzipSync, gzipSync } from 'node:zlib'
import ts from 'typescript'
import { surfaceOfContracts } from './compat/contracts.js'
import { surfaceOfExports } from './compat/exports.js'
import { breaksBetween, type Surface } from './compat/surface.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const BASELINE = join(ROOT, 'scripts/compat/released.json.gz')

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8')

function currentSurface(): Surface {
  const manifest: { name: string; exports: Record<string, { types?: string }> } = JSON.parse(read('package.json'))
  const sources = Object.entries(manifest.exports).flatMap(([path, { types }]) =>
    types
      ? [[manifest.name + path.slice(1), join(ROOT, types.replace(/^\.\/dist\/(.*)\.d\.ts$/, '$1.ts'))] as const]
      : [],
  )
  const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(read('tsconfig.json')).compilerOptions, ROOT)
  const program = ts.createProgram(
    sources.map(([, file]) => file),
    { ...options, incremental: false },
  )
  return {
    ...surfaceOfContracts({ 'openapi.yaml': read('openapi.yaml'), 'asyncapi.yaml': read('asyncapi.yaml') }),
    ...surfaceOfExports(program, Object.fromEntries(sources)),
  }
}

const surface = currentSurface()
const released: Surface = existsSync(BASELINE) ? JSON.parse(gunzipSync(readFileSync(BASELINE)).toString()) : {}
const breaks = breaksBetween(released, surface)
for (const line of breaks) console.error(line)
if (process.argv.includes('--release')) {
  const lines = Object.entries(surface).map(([path, place]) => `${JSON.stringify(path)}:${JSON.stringify(place)}`)
  writeFileSync(BASELINE, gzipSync(`{\n${lines.join(',\n')}\n}\n`))
  console.log(`The baseline now holds ${lines.length} places, and accepts the ${breaks.length} breaks above.`)
} else if (!existsSync(BASELINE)) {
  console.error(`${BASELINE} is missing; restore it from git`)
  process.exitCode = 1
} else if (breaks.length > 0) {
  console.error(
    `${breaks.length} changes could break a program written against the last release. Add, and keep the old.`,
  )
  process.exitCode = 1
} else {
  console.log(`All ${Object.keys(released).length} places of the last release hold.`)
}
