import { CENT, type Price, type SymbolInfo, type Views } from '../../engine/index.js'

/** A made-up security, and how it trades. */
export interface Company {
  readonly info: Pick<SymbolInfo, 'symbol' | 'name' | 'listed'> & Partial<SymbolInfo>
  /** Its first previous close, or its issue price. Over many days it never strays far from this. */
  readonly price: Price
  /** The market makers' spread. */
  readonly spreadTicks: number
  /** How far it follows the indexes, and how much it moves by itself; 1 is usual for both. */
  readonly beta: number
  readonly volatility: number
}

/** Our own book always has its best prices and fills them at once, so that a newcomer's first order simply trades. */
export const FIRST_SYMBOL = 'XYZ'

const HERE = { listed: true } as const
const ELSEWHERE = { listed: false } as const
const DOW = { djiaComponent: true } as const

function company(info: Company['info'], cents: number, spreadTicks: number, beta: number, volatility: number): Company {
  return { info, price: cents * CENT, spreadTicks, beta, volatility }
}

export const COMPANIES: readonly Company[] = [
  company({ symbol: 'ACME', name: 'Acme Corporation', ...HERE }, 2_500, 2, 1, 1),
  company({ symbol: 'BRKW', name: 'Breakwater Energy', ...HERE, ...DOW }, 8_840, 3, 0.9, 0.8),
  company({ symbol: 'CDRB', name: 'Cedarbrook Bancorp', ...ELSEWHERE, ...DOW }, 5_325, 2, 1.2, 0.9),
  company({ symbol: 'FNCH', name: 'Finchley Foods', ...ELSEWHERE, tier: 2 }, 1_735, 3, 0.6, 1),
  company({ symbol: 'HLCN', name: 'Halcyon Semiconductor', ...HERE }, 4_210, 3, 1.3, 1.4),
  company({ symbol: 'INDX', name: 'Broad Index Fund', ...ELSEWHERE, etp: true }, 16_350, 1, 1, 0.05),
  company({ symbol: 'KSTL', name: 'Kestrel Airways', ...ELSEWHERE }, 3_160, 2, 1.2, 1.3),
  company({ symbol: 'MRDN', name: 'Meridian Data Systems', ...ELSEWHERE }, 41_275, 14, 1.1, 1.1),
  company({ symbol: 'PNYM', name: 'Pennyroyal Mining', ...HERE, tier: 2 }, 62, 12, 0.5, 3),
  company({ symbol: 'TWIX', name: 'Broad Index 2x Fund', ...HERE, tier: 2, etp: true, leverage: 2 }, 7_890, 2, 2, 0.05),
  company({ symbol: 'WDGT', name: 'Widget Works', ...HERE, tier: 2 }, 820, 2, 0.8, 1.8),
  company({ symbol: FIRST_SYMBOL, name: 'XYZ Industries', ...ELSEWHERE, ...DOW }, 13_450, 2, 0.8, 0.6),
]

/** The companies that the IPO drill can bring to market, one each time. */
export const NEW_ISSUES: readonly Company[] = (
  'Alder Birch Cobalt Delta Ember Fjord Garnet Harbor Indigo Juniper Kelvin Lumen Mistral ' +
  'Nimbus Onyx Pylon Quarry Rowan Sable Tundra Umber Vesper Willow Xenon Yarrow Zephyr'
)
  .split(' ')
  .map((word, position) => {
    const cents = 1_800 + 100 * position
    const info = { symbol: `NEW${word.charAt(0)}`, name: `${word} Robotics`, ...HERE, issuePrice: cents * CENT }
    return company({ ...info, tier: 2 }, cents, 4, 1, 2.5)
  })

/** A symbol under the same ticker with another name is somebody else's. */
export function isOurs(views: Views, { info }: Company): boolean {
  const found = views.symbol(info.symbol)
  return found?.name === info.name && found.listed === info.listed
}
