import { Rejection } from '../rejection.js'
import { TERM_NAMES, TERMS, type Term } from './terms.js'
import {
  MODIFIERS,
  type ModifierSet,
  modifierBit,
  type OrderType,
  TIMES_IN_FORCE,
  type TimeInForce,
} from './vocabulary.js'

/** A request's terms once everything that they imply has been added. It does not depend on the date. */
export interface Deemed {
  readonly timeInForce: TimeInForce
  readonly modifiers: ModifierSet
  readonly isZeroDisplay: boolean
  /** The terms that must be available, those asked for first. */
  readonly uses: readonly Term[]
  readonly conflict: Rejection | undefined
}

/** Each term that holds, with the term in the request that it came from. */
type Origins = Map<Term, Term>

const MAX_REMEMBERED = 4096
const remembered = new Map<string, Deemed>()
const clashes = new Map<Term, readonly Term[]>()

/** Few combinations of terms are in use, so each is worked out once. */
export function deem(type: OrderType, asked: readonly Term[]): Deemed {
  const key = `${type} ${asked.join(' ')}`
  let deemed = remembered.get(key)
  if (!deemed) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear()
    deemed = workOut(type, asked)
    remembered.set(key, deemed)
  }
  return deemed
}

function workOut(type: OrderType, asked: readonly Term[]): Deemed {
  const origins = closure(type, asked)
  const terms = [...origins.keys()]
  const timesInForce = TIMES_IN_FORCE.filter((term) => origins.has(term))
  const implied = terms.filter((term) => term !== 'do_not_route' && !asked.includes(term))
  return {
    timeInForce: type === 'cross' ? 'ioc' : (timesInForce[0] ?? 'day'),
    modifiers: MODIFIERS.reduce((set, modifier) => (origins.has(modifier) ? set | modifierBit(modifier) : set), 0),
    isZeroDisplay: origins.has('zero_display'),
    uses: [...asked, ...implied, type],
    conflict: misplaced(type, asked) ?? clash(origins, timesInForce) ?? unmetNeed(origins),
  }
}

function closure(type: OrderType, asked: readonly Term[]): Origins {
  const origins: Origins = new Map(asked.map((term) => [term, term]))
  const imply = (term: Term, origin: Term) => origins.has(term) || origins.set(term, origin)
  const hasBboIso = origins.has('bbo_iso') || origins.has('post_only_iso')
  if (type === 'limit' && origins.delete('iso') && !hasBboIso) imply('price_penetrating_iso', 'iso')
  // A map's iterator also visits what is added on the way.
  for (const [term, origin] of origins) for (const implied of TERMS[term].implies ?? []) imply(implied, origin)
  if (origins.has('ioc')) {
    origins.delete('day')
    origins.delete('gtd')
  }
  if (type !== 'cross' && !TIMES_IN_FORCE.some((term) => origins.has(term))) origins.set('day', 'day')
  return origins
}

function misplaced(type: OrderType, asked: readonly Term[]): Rejection | undefined {
  // A market order with the wrong time in force has a code of its own.
  const term = asked.find((name) => !TERMS[name].on.includes(type) && TERMS[name].kind !== 'time_in_force')
  if (!term) return undefined
  const types = TERMS[term].on.join(' and ')
  return incompatible(`${label(term)} cannot go with a ${type} order; it is for ${types} orders`, term)
}

function clash(origins: Origins, timesInForce: readonly TimeInForce[]): Rejection | undefined {
  const pairs = [...origins.keys()].flatMap((term) => (TERMS[term].notWith ?? []).map((other) => [term, other]))
  const [term, other] = pairs.find(([, other]) => other && origins.has(other)) ?? timesInForce
  if (!term || !other) return undefined
  const named = (name: Term) => {
    const origin = origins.get(name) ?? name
    return origin === name ? label(name) : `${label(origin)} (which means ${name})`
  }
  return incompatible(`${named(term)} cannot go with ${named(other)}; leave one of them out`, origins.get(term) ?? term)
}

function unmetNeed(origins: Origins): Rejection | undefined {
  for (const term of origins.keys()) {
    const { needs } = TERMS[term]
    if (needs && !needs.some((needed) => origins.has(needed))) {
      return incompatible(`${term} goes only with ${needs.map(label).join(' or ')}`, term)
    }
  }
  return undefined
}

function incompatible(detail: string, term: Term): Rejection {
  return new Rejection('incompatible_terms', detail, fieldOf(term))
}

function label(term: Term): string {
  if (term === 'reserve') return 'a reserve display_qty'
  if (term === 'zero_display') return 'zero display (display_qty 0)'
  return fieldOf(term) === 'settlement' ? `settlement ${term}` : term
}

/** The request field that carries a term. */
export function fieldOf(term: Term): string {
  const { kind } = TERMS[term]
  if (kind !== 'field') return kind === 'time_in_force' ? kind : 'modifiers'
  if (term === 'reserve' || term === 'zero_display') return 'display_qty'
  if (term === 'limit' || term === 'market' || term === 'cross') return 'type'
  return term === 'cash' || term === 'next_day' || term === 'sellers_option' ? 'settlement' : term
}

/** Every term that `term` is refused with, on any type of order that takes both. */
export function incompatibleWith(term: Term): readonly Term[] {
  const found = clashes.get(term) ?? findClashes(term)
  clashes.set(term, found)
  return found
}

function findClashes(term: Term): Term[] {
  return TERM_NAMES.filter((other) => {
    const type = TERMS[term].on.find((on) => TERMS[other].on.includes(on))
    const bothTimesInForce = TERMS[term].kind === 'time_in_force' && TERMS[other].kind === 'time_in_force'
    if (!type || other === term || bothTimesInForce || TERMS[other].kind === 'retired') return false
    const origins = closure(type, [term, other])
    return (
      clash(
        origins,
        TIMES_IN_FORCE.filter((name) => origins.has(name)),
      ) !== undefined
    )
  })
}
