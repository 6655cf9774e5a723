// `curbstone`. Every name here is a promise to users.
import type { StartedVenue, StartOptions } from './start-options.js'
import { startVenue as start } from './start-venue.js'

export type { StartedVenue, StartOptions }

/** Starts a whole venue in this process: by default an empty sandbox on a free port, with a manual clock. */
export const startVenue: (options?: StartOptions) => Promise<StartedVenue> = start
