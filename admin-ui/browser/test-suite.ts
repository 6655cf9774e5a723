import type { Browser } from 'playwright-core'
import t, { type Test } from 'tap'
import { launchChromium, withoutChromium } from './test-chromium.js'
import { Seat } from './test-seat.js'
import { TestVenue } from './test-venue.js'

export interface Suite {
  readonly browser: Browser
  readonly venue: TestVenue
  /** The first operator's, signed in. */
  readonly seat: Seat
  /** A test that also fails for whatever reaches the console of `seat`, but for what is `expected`. */
  test(name: string, body: (t: Test) => Promise<void>, expected?: RegExp): Promise<void>
}

/** Gives a file's tests one browser and one venue, started with these flags. Without Chromium they are skipped. */
export async function inChromium(flags: readonly string[], tests: (suite: Suite) => Promise<void>): Promise<void> {
  if (withoutChromium) return void t.pass('the console in a browser', { skip: withoutChromium })
  const [browser, venue] = await Promise.all([launchChromium(), TestVenue.start(...flags)])
  try {
    const seat = await Seat.signedIn(browser, venue)
    const test: Suite['test'] = async (name, body, expected) => {
      await t.test(name, async (t) => {
        await body(t)
        t.same(seat.takeNoise(expected), [], 'the browser’s console stays clean')
      })
    }
    await tests({ browser, venue, seat, test })
  } finally {
    await Promise.all([browser.close(), venue.close()])
  }
}

/** What Chromium itself logs when the venue refuses a request. */
export function refusal(...statuses: number[]): RegExp {
  return new RegExp(`^Failed to load resource: the server responded with a status of (${statuses.join('|')}) `)
}
