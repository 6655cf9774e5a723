// The manual's pages that are read from the engine's own tables.
import { dayFromDate, Engine, SETTINGS, type TermView, timeAt } from '../engine/index.js'

const GENERATED = '<!-- Generated from the engine by `npm run generate`. Do not edit. -->'

const KINDS: Record<TermView['kind'], string> = {
  time_in_force: 'Time in force',
  modifier: 'Modifiers',
  field: 'Types and fields',
  retired: 'Retired names',
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

function codes(names: readonly string[], joint = ', '): string {
  return names.map((name) => `\`${name}\``).join(joint)
}

function termRow(term: TermView): string[] {
  const notes = [
    term.effect,
    term.needs.length > 0 && `Needs ${codes(term.needs, ' or ')}`,
    term.rule && `Available under the rule \`${term.rule}\``,
    !term.enabled && 'Starts switched off',
    term.replacement && `Use ${term.replacement}`,
  ]
  return [
    codes([term.term]),
    term.on.join(', '),
    notes.filter(Boolean).join('. '),
    codes(term.implies),
    codes(term.incompatibleWith),
  ]
}

export function orderTermsPage(): string {
  const engine = new Engine()
  engine.apply({ type: 'found', production: false, clock: 0 }, timeAt(dayFromDate(2013, 6, 3), 10))
  const terms = engine.views.terms()
  const sections = Object.entries(KINDS).map(([kind, title]) => {
    const rows = terms.filter((term) => term.kind === kind).map(termRow)
    return `## ${title}\n\n${table(['term', 'on', 'effect', 'implies', 'cannot go with'], rows)}`
  })
  return `# Order terms

${GENERATED}

Every term that an order or a cross can carry. \`GET /v1/order-terms\` gives the same table, with what is available today, and an operator switches a term with \`PATCH /v1/admin/order-terms/{term}\`. The marks [F], [P] and [H] are those of the [rulebook](rulebook/README.md).

What a term implies is added before anything is checked, and the order echoes its terms that way. Terms that cannot go together, or a term on another type of order, get \`incompatible_terms\`.

${sections.join('\n\n')}
`
}

export function settingsPage(): string {
  const figure = (value: number) => value.toLocaleString('en-US')
  const rows = Object.entries(SETTINGS).map(([name, { initial, min, max, meaning }]) => [
    codes([name]),
    figure(initial),
    `${figure(min)} to ${figure(max)}`,
    meaning,
  ])
  return `# Settings

${GENERATED}

The durations and amounts of the [rulebook](rulebook/README.md)'s house rules. \`GET /v1/admin/settings\` reads them and \`PATCH /v1/admin/settings\` changes them. A change applies at once, except to deliveries and quote-only periods that are already running. A fresh reset restores the defaults.

${table(['setting', 'default', 'range', 'meaning'], rows)}
`
}
