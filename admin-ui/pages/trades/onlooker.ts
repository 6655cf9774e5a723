/** Whole phrases, so that one that is not listed stays in the venue's own good English. */
const PHRASES = [
  ['Asked you for', 'Asked the member for'],
  ['as you asked', 'on request'],
  ['your own orders', "the member's own orders"],
  ["your member's kill switch", "the member's kill switch"],
] as const

/** The venue's sentences speak to the order's member, which an operator is not. */
export function toOnlooker(sentence: string): string {
  return PHRASES.reduce((text, [toMember, toOthers]) => text.replace(toMember, toOthers), sentence)
}
