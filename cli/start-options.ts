// Apart from `startVenue` itself, so that a user's type checker need not read the server's types.

export interface StartOptions {
  /** The data folder. Without one, a temporary folder is used, and removed on `close`. */
  readonly data?: string
  /** When a new sandbox begins: New York time as in `2013-06-03 10:00`, which is the default, or RFC 3339. */
  readonly at?: string
  /** `manual`, `real`, or a rate such as `60x` or 60. A new sandbox's is `manual`; an old one keeps its own. */
  readonly clock?: string | number
  /** With `false`, a new sandbox is as `curbstone serve` makes it: the demo member and the simulator. */
  readonly empty?: boolean
  /** Whether there is a simulator. Unless it is given, there is one only with a `seed` or with `empty: false`. */
  readonly simulator?: boolean
  /** The simulator's seed in a new sandbox. */
  readonly seed?: number
  /** The first operator's token in a new folder. Without it, one is made up. */
  readonly adminToken?: string
  /** A free one, unless it is given. */
  readonly port?: number
  readonly host?: string
  readonly production?: boolean
  /** The origins whose pages may call with a key. */
  readonly allowOrigins?: readonly string[]
  /** Takes the lines meant for the operator, which otherwise go to standard error. */
  readonly log?: (message: string) => void
}

export interface StartedVenue {
  readonly url: string
  /** Empty if an existing folder's token was chosen by its owner and is not given again. */
  readonly adminToken: string
  close(): Promise<void>
}
