// Installs, generates and builds, skipping each step whose inputs have not changed.
// Plain JavaScript, since it runs on a fresh clone before anything is installed.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const stamps = join(root, 'node_modules', '.cache', 'curbstone')

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    // Standard output belongs to the command that follows.
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  })
  if (status === 0) return
  console.error(`Set-up failed at "${[command, ...args].join(' ')}"${error ? `: ${error.message}` : ''}`)
  process.exit(1)
}

/**
 * @param {{ name: string, inputs: string[], output: string }} step
 * @param {() => void} work
 */
function whenChanged({ name, inputs, output }, work) {
  const hash = createHash('sha256').update(process.versions.modules)
  for (const input of inputs) hash.update(input).update(readFileSync(join(root, input)))
  const digest = hash.digest('hex')
  const stamp = join(stamps, name)
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  work()
  mkdirSync(stamps, { recursive: true })
  writeFileSync(stamp, digest)
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Curbstone needs Node.js 20.19 or later; this is ${process.version}`)
  process.exit(1)
}

// npm runs `prepare` after it has installed, and before it packs. The install below is one of those times.
const isPrepare = process.argv.includes('--prepare')
if (isPrepare && process.env.CURBSTONE_IN_SETUP) process.exit(0)

whenChanged({ name: 'install', inputs: ['package-lock.json'], output: 'node_modules/.package-lock.json' }, () => {
  if (isPrepare && existsSync(join(root, 'node_modules', 'esbuild'))) return
  // `npm install` keeps what is already there, where `npm ci` would compile sqlite3 again.
  console.error('Installing dependencies. Where sqlite3 has to be compiled, this takes a few minutes.')
  run('npm', ['install', '--no-save', '--global=false', '--include=dev', '--no-audit', '--no-fund'], {
    CURBSTONE_IN_SETUP: '1',
  })
})

whenChanged(
  { name: 'prisma', inputs: ['prisma/schema.prisma', 'package-lock.json'], output: 'prisma/postgres/generated' },
  () => {
    // A client is made for one database, so PostgreSQL's is made from a copy of the same models.
    const copy = join(stamps, 'postgres.prisma')
    const models = readFileSync(join(root, 'prisma/schema.prisma'), 'utf8')
    const output = JSON.stringify(join(root, 'prisma/postgres/generated'))
    writeFileSync(
      copy,
      models.replace('"sqlite"', '"postgresql"').replace('"./generated"', () => output),
    )
    // Generating needs no schema engine, but the CLI downloads one unless it is given a program by that name.
    const offline = {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: '1',
      PRISMA_HIDE_UPDATE_MESSAGE: '1',
    }
    for (const schema of ['prisma/schema.prisma', copy]) {
      run(
        process.execPath,
        ['node_modules/prisma/build/index.js', 'generate', '--no-hints', '--schema', schema],
        offline,
      )
    }
  },
)

await import('./build.mjs')

const consoleSources = ['admin-ui', 'client']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  )
  .filter((file) => /(?<!\.test)\.(tsx?|css|html|svg)$/.test(file))
whenChanged(
  {
    name: 'console',
    inputs: [...consoleSources.sort(), 'scripts/build-console.mjs', 'package-lock.json'],
    output: 'dist/admin-ui/public/index.html',
  },
  () => run(process.execPath, ['scripts/build-console.mjs']),
)

if (isPrepare) run(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.package.json'])
