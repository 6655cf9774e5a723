import { Rejection } from '../../engine/index.js'

/** No request of the contract goes deeper than 5. */
export const MAX_JSON_DEPTH = 32

const LONG_NUMBER = /[\d.]{17}/
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y
/** The null character, and half of a surrogate pair. Databases refuse or change both. */
const UNSTORABLE = /[\0\p{Surrogate}]/u

/** Reads a request's JSON. A decimal that a double would round is kept as a string, so that no price is rounded. */
export function parseJson(text: string): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
  if (json.includes('[') || json.includes('{', 1)) checkDepth(json)
  const value = parse(json)
  if (json.includes('\\u')) checkTexts(value)
  if (!LONG_NUMBER.test(json)) return value
  const exact = withLongDecimalsQuoted(json)
  return exact.length === json.length ? value : JSON.parse(exact)
}

export function checkText(text: string, field?: string): void {
  if (!UNSTORABLE.test(text)) return
  throw new Rejection(
    'invalid_request',
    `${field ?? 'a text'} must not hold a null character or half of a surrogate pair`,
    field,
  )
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch (error) {
    const position = /at position \d+/.exec(String(error))
    throw new Rejection(
      'invalid_request',
      `the request is not valid JSON${position ? `: see the character ${position}` : ''}`,
    )
  }
}

/** Comes before parsing, so that nothing is built of a text that is too deep. */
function checkDepth(json: string): void {
  let depth = 0
  for (let at = 0; at < json.length; at++) {
    const character = json[at]
    if (character === '"') at = endOfString(json, at)
    else if (character === ']' || character === '}') depth--
    else if ((character === '[' || character === '{') && ++depth > MAX_JSON_DEPTH) {
      throw new Rejection('invalid_request', `the request's JSON is nested more than ${MAX_JSON_DEPTH} deep`)
    }
  }
}

/** The position of the quote that closes the one at `start`. */
function endOfString(json: string, start: number): number {
  let at = start + 1
  while (at < json.length && json[at] !== '"') at += json[at] === '\\' ? 2 : 1
  return at
}

function checkTexts(value: unknown): void {
  if (typeof value === 'string') checkText(value)
  else if (typeof value === 'object' && value !== null) for (const inner of Object.values(value)) checkTexts(inner)
}

function withLongDecimalsQuoted(json: string): string {
  let exact = ''
  let copied = 0
  for (let at = 0; at < json.length; at++) {
    const character = json[at] ?? ''
    if (character === '"') at = endOfString(json, at)
    else if (character === '-' || (character >= '0' && character <= '9')) {
      NUMBER.lastIndex = at
      const token = NUMBER.exec(json)?.[0] ?? character
      if (isRounded(token)) {
        exact += `${json.slice(copied, at)}"${token}"`
        copied = at + token.length
      }
      at += token.length - 1
    }
  }
  return exact + json.slice(copied)
}

function isRounded(token: string): boolean {
  return token.length >= 17 && /[.eE]/.test(token) && digitsOf(token) !== digitsOf(String(Number(token)))
}

/** From the first digit that is not zero to the last. */
function digitsOf(number: string): string {
  const digits = number
    .replace(/[eE].*/, '')
    .replace('.', '')
    .replace(/^[-0]+/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}
