import { Rejection } from '../../engine/index.js'
import type { PublicChannel } from '../sequencer/venue.js'
import { isRecord } from '../wire/contract.js'
import { parseJson } from '../wire/index.js'

export type PrivateChannel = 'orders' | 'clearing' | 'routes' | 'events'

export type RequestId = string | number | null
export type Fields = Readonly<Record<string, unknown>>

export type ChannelChoice =
  | { readonly access: 'public'; readonly channel: PublicChannel; readonly symbols: readonly string[] }
  | { readonly access: 'private'; readonly channel: PrivateChannel; readonly afterSeq: number | undefined }

export interface AuthRequest {
  readonly op: 'auth'
  readonly key: string | undefined
  readonly cancelOnDisconnect: boolean | undefined
}

export interface TradingRequest {
  readonly op: 'submit' | 'replace' | 'cancel' | 'respond' | 'quote'
  readonly retryKey: string | undefined
  /** Still to be checked against the REST body's schema. */
  readonly data: Fields
}

export type ControlRequest =
  AuthRequest | { readonly op: 'subscribe' | 'unsubscribe'; readonly choice: ChannelChoice } | { readonly op: 'sync' }

export type Request = ControlRequest | TradingRequest

const TRADING_FIELDS = ['request_id', 'data']

/** What each op takes besides `op` and `id`. */
export const FIELDS_OF = {
  auth: ['key', 'cancel_on_disconnect'],
  subscribe: ['channel', 'symbols', 'after_seq'],
  unsubscribe: ['channel', 'symbols'],
  sync: [],
  submit: TRADING_FIELDS,
  replace: TRADING_FIELDS,
  cancel: TRADING_FIELDS,
  respond: TRADING_FIELDS,
  quote: TRADING_FIELDS,
} satisfies Record<Request['op'], string[]>

const OPS = ['auth', 'subscribe', 'unsubscribe', 'sync', 'submit', 'replace', 'cancel', 'respond', 'quote'] as const
const CHANNELS = ['book', 'trades', 'quotes', 'status', 'auction', 'orders', 'clearing', 'routes', 'events'] as const
const MAX_ID_LENGTH = 255

function invalid(detail: string, field?: string): Rejection {
  return new Rejection('invalid_request', detail, field)
}

export function readFrame(text: string): Fields {
  const value = parseJson(text)
  if (!isRecord(value)) throw invalid('a frame must be one JSON object, such as {"op": "sync", "id": 1}')
  return value
}

export function readId({ id = null }: Fields): RequestId {
  if (id === null || (typeof id === 'string' && id.length <= MAX_ID_LENGTH)) return id
  // A larger number would not come back as it was sent.
  if (typeof id === 'number' && Math.abs(id) <= Number.MAX_SAFE_INTEGER) return id
  throw invalid(`id must be a number below 2^53, or a string of at most ${MAX_ID_LENGTH} characters`, 'id')
}

export function readRequest(fields: Fields): Request {
  const op = oneOf(fields, 'op', OPS)
  const known: readonly string[] = FIELDS_OF[op]
  for (const name in fields) {
    if (name === 'op' || name === 'id' || known.includes(name)) continue
    throw invalid(`${name} is not a field of ${op}, which takes ${['op', 'id', ...known].join(', ')}`, name)
  }
  switch (op) {
    case 'auth':
      return readAuth(fields)
    case 'subscribe':
    case 'unsubscribe':
      return { op, choice: readChoice(fields) }
    case 'sync':
      return { op }
    default:
      if (!isRecord(fields.data)) throw invalid(`${op} needs data: an object with the REST body's fields`, 'data')
      return { op, retryKey: readRetryKey(fields), data: fields.data }
  }
}

function oneOf<T extends string>(fields: Fields, name: string, choices: readonly T[]): T {
  const given = fields[name]
  const wanted = typeof given === 'string' ? given.toLowerCase() : undefined
  const choice = choices.find((each) => each === wanted)
  if (!choice) throw invalid(`${name} must be one of ${choices.join(', ')}`, name)
  return choice
}

function readAuth({ key, cancel_on_disconnect: cancelOnDisconnect }: Fields): AuthRequest {
  if (key !== undefined && typeof key !== 'string') throw invalid('key must be a string', 'key')
  if (cancelOnDisconnect !== undefined && typeof cancelOnDisconnect !== 'boolean') {
    throw invalid('cancel_on_disconnect must be true or false', 'cancel_on_disconnect')
  }
  return { op: 'auth', key, cancelOnDisconnect }
}

function readRetryKey({ request_id: key }: Fields): string | undefined {
  if (key === undefined || (typeof key === 'string' && key !== '' && key.length <= MAX_ID_LENGTH)) return key
  throw invalid(`request_id must be a string of 1 to ${MAX_ID_LENGTH} characters`, 'request_id')
}

function readChoice(fields: Fields): ChannelChoice {
  const channel = oneOf(fields, 'channel', CHANNELS)
  if (channel === 'orders' || channel === 'clearing' || channel === 'routes' || channel === 'events') {
    if (fields.symbols !== undefined) throw invalid(`${channel} covers all symbols; leave symbols out`, 'symbols')
    return { access: 'private', channel, afterSeq: readAfterSeq(fields) }
  }
  if (fields.after_seq !== undefined) {
    throw invalid(`${channel} is public, and is not replayed; leave after_seq out`, 'after_seq')
  }
  return { access: 'public', channel, symbols: readSymbols(fields) }
}

function readAfterSeq({ after_seq: seq }: Fields): number | undefined {
  if (seq === undefined || (typeof seq === 'number' && Number.isSafeInteger(seq) && seq >= 0)) return seq
  throw invalid('after_seq must be a whole number: the last seq that you have, or 0 for everything', 'after_seq')
}

function readSymbols({ symbols }: Fields): string[] {
  if (symbols === undefined) return []
  if (!Array.isArray(symbols) || symbols.length === 0 || !symbols.every((each) => typeof each === 'string' && each)) {
    throw invalid('symbols must be a list such as ["XYZ"], or ["*"] for all', 'symbols')
  }
  return [...new Set(symbols.map((symbol: string) => symbol.toUpperCase()))]
}
