// Bundles the console into dist/admin-ui/public, from where the venue serves it.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

const root = fileURLToPath(new URL('..', import.meta.url))
const target = join(root, 'dist', 'admin-ui', 'public')

// React takes its slow development form from any other value, such as a test runner's.
process.env.NODE_ENV = 'production'
const bundle = await build({
  root: join(root, 'admin-ui'),
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: {
    write: false,
    // The content security policy allows nothing inline.
    assetsInlineLimit: 0,
    modulePreload: false,
    // The first browsers with `light-dark()`, in which both themes are written.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    license: { fileName: 'licenses.txt' },
    // The client asks for `ws` only where there is no WebSocket.
    rolldownOptions: { external: ['ws'] },
  },
})
const files = [bundle].flat().flatMap((result) => ('output' in result ? result.output : []))

// The page goes last and each file by a rename, so that a running venue never serves half a console.
files.sort((a, b) => Number(a.fileName === 'index.html') - Number(b.fileName === 'index.html'))
mkdirSync(join(target, 'assets'), { recursive: true })
for (const file of files) {
  const draft = join(target, `.${process.pid}`)
  writeFileSync(draft, file.type === 'chunk' ? file.code : file.source)
  renameSync(draft, join(target, file.fileName))
}

// Vite lists the licences of code only, and no notices.
const fontLicense = readFileSync(join(root, 'node_modules', '@fontsource-variable', 'inter', 'LICENSE'), 'utf8')
const chartNotice = 'TradingView Lightweight Charts™, copyright TradingView, Inc. https://www.tradingview.com/'
appendFileSync(join(target, 'licenses.txt'), `\n## Inter (OFL-1.1)\n\n${fontLicense}\n## Notices\n\n${chartNotice}\n`)

const current = new Set(files.map((file) => basename(file.fileName)))
for (const name of readdirSync(join(target, 'assets'))) {
  if (!current.has(name)) rmSync(join(target, 'assets', name), { force: true })
}
