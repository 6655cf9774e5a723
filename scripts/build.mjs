// Compiles every TypeScript file into dist/, without checking types: `npm run typecheck` does that.
// Plain JavaScript, since nothing can be compiled before it has run.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))
const dist = join(root, 'dist')
const FOLDERS = ['admin-ui', 'api', 'bench', 'cli', 'client', 'engine', 'examples', 'prisma', 'scripts', 'sim']

/** @param {string} folder */
function filesIn(folder) {
  if (!existsSync(folder)) return []
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name))
}

const sources = FOLDERS.flatMap((folder) => filesIn(join(root, folder))).filter((file) => /(?<!\.d)\.ts$/.test(file))
const { outputFiles } = await build({
  entryPoints: sources,
  outbase: root,
  outdir: dist,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  sourcemap: 'linked',
  sourcesContent: false,
  logLevel: 'error',
  write: false,
}).catch(() => process.exit(1))

// Only what changed is replaced, and by a rename, so that a running venue or test never loads half a file.
for (const { path, text } of outputFiles) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue
  mkdirSync(dirname(path), { recursive: true })
  const draft = `${path}.${process.pid}`
  writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 })
  renameSync(draft, path)
}

// The console's bundle is build-console.mjs's to look after.
for (const file of filesIn(dist).filter((file) => !file.startsWith(join(dist, 'admin-ui', 'public')))) {
  const source = join(root, relative(dist, file)).replace(/\.(js|js\.map|d\.ts)$/, '.ts')
  if (source.endsWith('.ts') && !existsSync(source)) rmSync(file, { force: true })
}
