import { inspect, isDeepStrictEqual } from 'node:util'

/** A promise of the venue's that was broken. */
export class Broken extends Error {}

export function ensure(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Broken(otherwise)
}

export function ensureSame(what: string, found: unknown, expected: unknown): void {
  if (isDeepStrictEqual(found, expected)) return
  if (Array.isArray(found) && Array.isArray(expected) && found.length === expected.length) {
    for (const [at, item] of found.entries()) ensureSame(`${what}, at ${at},`, item, expected[at])
  }
  const show = (value: unknown) => inspect(value, { depth: 4, maxArrayLength: 8, breakLength: 120 })
  throw new Broken(`${what} should be ${show(expected)}, but is ${show(found)}`)
}

/** What happened in an episode: for its failure's report, and to show what a run of them has covered. */
export class Story {
  readonly lines: string[] = []
  /** The first thing that went wrong in a callback, where throwing would reach only the venue. */
  private failure: { readonly cause: unknown } | undefined

  constructor(private readonly sightings: Map<string, number> = new Map()) {}

  see(what: string): void {
    this.sightings.set(what, (this.sightings.get(what) ?? 0) + 1)
  }

  tell(what: string, detail?: string | number): void {
    this.see(what)
    this.lines.push(detail === undefined ? what : `${what}: ${detail}`)
  }

  fail(cause: unknown): void {
    this.failure ??= { cause }
  }

  guard(check: () => void): void {
    try {
      check()
    } catch (cause) {
      this.fail(cause)
    }
  }

  throwIfFailed(): void {
    if (this.failure) throw this.failure.cause
  }
}
