import { Rejection } from '../../engine/index.js'

export function idToWire(id: number): string {
  return String(id)
}

export function optionalIdToWire(id: number): string | null {
  return id === 0 ? null : String(id)
}

/** Ids are opaque, so a text that we would never issue is not malformed: it names nothing. */
export function idFromWire(text: string, thing: string, field?: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new Rejection('not_found', `there is no ${thing} ${text}`, field)
  return Number(text)
}
