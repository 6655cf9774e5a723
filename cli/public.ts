// `curbstone`. Every name here is a promise to users.
export { type StartedVenue, type StartOptions, startVenue } from './start-venue.js'
