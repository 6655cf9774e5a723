// Makes the README's picture of the console. With `--all FOLDER`, it shoots every page, in both themes and widths.
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import type { Browser, Page } from 'playwright-core'
import { launchChromium, withoutChromium } from '../admin-ui/browser/test-chromium.js'
import { TestVenue } from '../admin-ui/browser/test-venue.js'
import { unwrap } from '../client/index.js'
import { SCENE_FLAGS, stageScene } from './screenshot-scene.js'

const README_PICTURE = fileURLToPath(new URL('../../docs/console.png', import.meta.url))
const README_PAGE = '/symbols/ACME?view=auction'
const PAGES = {
  market: '/',
  symbol: README_PAGE,
  'symbol-queue': '/symbols/XYZ',
  halts: '/halts',
  'halts-history': '/halts?tab=history',
  rules: '/rules',
  reviews: '/reviews',
  members: '/members',
  fees: '/fees',
  trades: '/trades',
  audit: '/audit',
  sandbox: '/sandbox?symbol=XYZ',
  'sandbox-drills': '/sandbox?tab=drills',
}
const WINDOWS = [
  { width: 1440, height: 900 },
  { width: 1024, height: 768 },
]
/** A chart is drawn a frame after its figures, and the book a tenth of a second after its message. */
const DRAWING_MS = 400

async function signedInPage(browser: Browser, venue: TestVenue): Promise<Page> {
  const page = await browser.newPage({
    baseURL: venue.url,
    viewport: WINDOWS[0],
    colorScheme: 'dark',
  })
  await page.goto('/')
  await page.getByLabel('Operator token').fill(venue.adminToken)
  await page.keyboard.press('Enter')
  await page.getByRole('navigation').waitFor()
  return page
}

async function visit(page: Page, address: string): Promise<void> {
  await page.goto(address)
  await page.getByRole('status', { name: 'Connection' }).getByText('Live', { exact: true }).waitFor()
  await page.locator('body:not(:has([aria-busy="true"]))').waitFor()
}

async function shoot(page: Page, path: string): Promise<void> {
  await page.waitForTimeout(DRAWING_MS)
  await page.screenshot({ path })
  console.log(path)
}

async function shootAll(page: Page, folder: string): Promise<void> {
  for (const [name, address] of Object.entries(PAGES)) {
    await visit(page, address)
    for (const size of WINDOWS) {
      await page.setViewportSize(size)
      for (const colorScheme of ['light', 'dark'] as const) {
        await page.emulateMedia({ colorScheme })
        await shoot(page, join(folder, `${name}-${colorScheme}-${size.width}.png`))
      }
    }
  }
}

const { all: folder } = parseArgs({ options: { all: { type: 'string' } } }).values
if (withoutChromium) {
  console.error(`No picture can be made: ${withoutChromium}. Install it, and try again.`)
  process.exit(2)
}

const venue = await TestVenue.start(...SCENE_FLAGS)
try {
  await stageScene(venue)
  await unwrap(venue.admin.POST('/v1/admin/clock', { body: { rate: 1 } }))
  await shootWith(await launchChromium())
} finally {
  await venue.close()
}

async function shootWith(browser: Browser): Promise<void> {
  try {
    const page = await signedInPage(browser, venue)
    if (folder) return await shootAll(page, folder)
    await visit(page, README_PAGE)
    await shoot(page, README_PICTURE)
  } finally {
    await browser.close()
  }
}
