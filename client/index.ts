// `curbstone/client`, for Node and browsers. Every name here is a promise to users.
export type { Level, LocalBook } from './local-book.js'
export type { Messages } from './messages.js'
export { StreamError } from './requests.js'
export { createRestClient, ProblemError, type RestClient, type RestOptions, type Schemas, unwrap } from './rest.js'
export { Stream, type StreamOptions, type StreamState, type Subscription } from './stream.js'
