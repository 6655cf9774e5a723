import { readFile } from 'node:fs/promises'
import axe from 'axe-core'
import type { Browser, Locator, Page } from 'playwright-core'
import type { TestVenue } from './test-venue.js'

/** Only there to end a wait for something that will never come. */
const PATIENCE_MS = 45_000
const MAX_TABS = 120

/** An operator's browser tab. It keeps all that reaches the browser's console, and every request that leaves the venue. */
export class Seat {
  private readonly noise: string[] = []

  private constructor(readonly page: Page) {}

  /** Not signed in. It is in Tokyo, so that a time in the browser's own zone would show. */
  static async open(browser: Browser, venue: TestVenue): Promise<Seat> {
    const viewport = { width: 1440, height: 900 }
    const context = await browser.newContext({
      baseURL: venue.url,
      viewport,
      timezoneId: 'Asia/Tokyo',
      locale: 'en-US',
    })
    context.setDefaultTimeout(PATIENCE_MS)
    const seat = new Seat(await context.newPage())
    seat.page.on('console', (message) => seat.noise.push(`${message.text()} at ${message.location().url}`))
    seat.page.on('pageerror', (error) => seat.noise.push(`Uncaught: ${error.stack}`))
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== venue.url) seat.noise.push(`Asked for ${request.url()}`)
    })
    return seat
  }

  static async signedIn(browser: Browser, venue: TestVenue, token = venue.adminToken, path = '/'): Promise<Seat> {
    const seat = await Seat.open(browser, venue)
    await seat.page.goto(path)
    await seat.signIn(token)
    return seat
  }

  get dialog(): Locator {
    return this.page.getByRole('dialog')
  }

  async signIn(token: string): Promise<void> {
    await this.page.getByLabel('Operator token').fill(token)
    await this.button('Sign in').click()
    await this.connection('Live')
  }

  async connection(state: 'Live' | 'Not live'): Promise<void> {
    await this.page.getByRole('status', { name: 'Connection' }).getByText(state, { exact: true }).waitFor()
  }

  /** Loads an address afresh, and waits until all that it shows has come. */
  async visit(path: string): Promise<void> {
    await this.page.goto(path)
    await this.connection('Live')
    await this.settled()
  }

  async settled(): Promise<void> {
    await this.page.locator('main h1').waitFor()
    await this.page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' })
  }

  /** Through the navigation bar, without a reload. */
  async goTo(name: string, tab?: string): Promise<void> {
    await this.page.getByRole('navigation').getByRole('link', { name, exact: true }).click()
    if (tab) await this.page.getByRole('tab', { name: tab }).click()
  }

  button(name: string, within: Page | Locator = this.page): Locator {
    return within.getByRole('button', { name, exact: true })
  }

  panel(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true })
  }

  /** The rows of a table that hold each of the texts. */
  rows(table: string, ...texts: (string | RegExp)[]): Locator {
    const all = this.page.getByRole('table', { name: table, exact: true }).locator('tbody tr')
    return texts.reduce((rows, hasText) => rows.filter({ hasText }), all)
  }

  /** Fills the open dialog's fields, by their labels. A select takes an option's value. */
  async fill(fields: Readonly<Record<string, string>>): Promise<void> {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.dialog.getByLabel(label, { exact: true })
      await field.waitFor()
      // Its options may still be on their way.
      if ((await field.and(this.page.locator('select')).count()) > 0) await field.selectOption(value)
      else await field.fill(value)
    }
  }

  /** Opens a dialog with one button, fills it, confirms it with another, and waits until it has gone. */
  async command(opener: string, fields: Readonly<Record<string, string>>, confirm: string): Promise<void> {
    await this.button(opener).click()
    await this.fill(fields)
    await this.confirm(confirm)
  }

  async confirm(name: string): Promise<void> {
    const button = this.button(name, this.dialog)
    await button.click()
    await button.waitFor({ state: 'detached' })
  }

  /** Reads a key from the dialog that shows it once, and closes that. */
  async takeSecret(label: string): Promise<string> {
    const secret = await this.dialog.getByLabel(label, { exact: true }).inputValue()
    await this.confirm('I have saved it')
    return secret
  }

  async download(button: string): Promise<{ name: string; lines: string[] }> {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()])
    return {
      name: file.suggestedFilename(),
      lines: (await readFile(await file.path(), 'utf8')).trimEnd().split('\r\n'),
    }
  }

  /** Presses Tab until the target has the focus. */
  async tabTo(target: Locator): Promise<void> {
    await target.waitFor()
    const focused = target.and(this.page.locator(':focus'))
    for (let presses = 0; (await focused.count()) === 0; presses++) {
      if (presses === MAX_TABS) throw new Error(`Tab never reaches ${target}`)
      await this.page.keyboard.press('Tab')
    }
  }

  /** What axe finds, of any gravity, in the page or its open dialog: in the light theme, and for colour in the dark. */
  async accessibilityFaults(): Promise<string[]> {
    if (!(await this.page.evaluate<boolean>('"axe" in window'))) await this.page.evaluate(axe.source)
    const scope = (await this.dialog.count()) > 0 ? '[role=dialog]' : 'html'
    const dark = await this.runAxe('dark', scope, { runOnly: ['color-contrast', 'link-in-text-block'] })
    return [...dark, ...(await this.runAxe('light', scope, {}))]
  }

  private async runAxe(theme: 'light' | 'dark', scope: string, options: axe.RunOptions): Promise<string[]> {
    await this.page.emulateMedia({ colorScheme: theme })
    await this.page.locator(`html[data-theme="${theme}"]`).waitFor({ state: 'attached' })
    const run = `axe.run(${JSON.stringify(scope)}, ${JSON.stringify({ ...options, resultTypes: ['violations'] })})`
    const violations = await this.page.evaluate<axe.Result[]>(`${run}.then((results) => results.violations)`)
    return violations.flatMap(({ id, impact, nodes }) =>
      nodes.slice(0, 3).map(({ html, failureSummary }) => `${theme}: ${id} (${impact}) ${html} ${failureSummary}`),
    )
  }

  /** What has reached the console since the last call. Chromium itself logs each refusal, so a test names those that it asked for. */
  takeNoise(expected?: RegExp): string[] {
    return this.noise.splice(0).filter((line) => !expected?.test(line))
  }

  close(): Promise<void> {
    return this.page.context().close()
  }
}
