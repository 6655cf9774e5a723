import { Rejection } from '../../engine/index.js'

const LONG_NUMBER = /[\d.]{17}/
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g

/** Reads a request's JSON. A decimal that a double would round is kept as a string, so that no price is rounded. */
export function parseJson(text: string): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
  let value: unknown
  try {
    value = JSON.parse(json)
  } catch (error) {
    const position = /at position \d+/.exec(String(error))
    throw new Rejection(
      'invalid_request',
      `the request is not valid JSON${position ? `: see the character ${position}` : ''}`,
    )
  }
  if (!LONG_NUMBER.test(json)) return value
  const exact = json.replace(STRING_OR_NUMBER, (token) => (isRounded(token) ? `"${token}"` : token))
  return exact.length === json.length ? value : JSON.parse(exact)
}

function isRounded(token: string): boolean {
  if (token.length < 17 || !/^-?\d+\.\d+$/.test(token)) return false
  let end = token.length
  while (token[end - 1] === '0') end--
  return token[end - 1] !== '.' && String(Number(token)) !== token.slice(0, end)
}
