// The clearing trade drop: who is told what about a trade (SR-MIAX-2013-03).
import type { Trade, TradeSide } from '../trades/trade.js'

export type DropAction = 'new' | 'correction' | 'cancel'

/** One clearing record, before it has its number. */
export interface DropCopy {
  readonly recipient: string
  readonly action: DropAction
  /** As the record shows it. A cancel shows what it takes back, under the trade's new correction number. */
  readonly trade: Trade
  readonly side: TradeSide
}

/** The events that make clearing records. `dropSeqs` has each record's number, in the order of `dropCopies`. */
export type DropEvent =
  | { readonly type: 'trade' | 'bust'; readonly trade: Trade }
  | { readonly type: 'correction'; readonly trade: Trade; readonly before: Trade }

const SIDES = ['buy', 'sell'] as const

/** Each side goes to its member and to its clearing firm (once, if it clears for itself), and to nobody else. */
export function dropCopies(event: DropEvent): DropCopy[] {
  const { trade } = event
  const copies: DropCopy[] = []
  for (const key of SIDES) {
    const side = trade[key]
    if (!side) continue
    if (event.type === 'correction') copies.push(...correctionCopies(trade, event.before, key, side))
    else {
      const action = event.type === 'trade' ? 'new' : 'cancel'
      for (const recipient of recipientsOf(side)) copies.push({ recipient, action, trade, side })
    }
  }
  return copies
}

/** A change of clearing firm is a `cancel` to the old firm and a `new` to the new one. The member gets a `correction`. */
function correctionCopies(trade: Trade, before: Trade, key: 'buy' | 'sell', side: TradeSide): DropCopy[] {
  const old = before[key] ?? side
  const contra = key === 'buy' ? 'sell' : 'buy'
  const isSame =
    trade.price === before.price &&
    trade.qty === before.qty &&
    side.account === old.account &&
    side.clearingFirm === old.clearingFirm &&
    trade[contra]?.clearingFirm === before[contra]?.clearingFirm
  // The other side's account is on none of this side's records.
  if (isSame) return []
  const [had, has] = [recipientsOf(old), recipientsOf(side)]
  const takenBack = { ...before, status: trade.status, correctionNumber: trade.correctionNumber }
  return [
    ...had
      .filter((firm) => !has.includes(firm))
      .map((recipient): DropCopy => ({ recipient, action: 'cancel', trade: takenBack, side: old })),
    ...has.map(
      (recipient): DropCopy => ({ recipient, action: had.includes(recipient) ? 'correction' : 'new', trade, side }),
    ),
  ]
}

function recipientsOf({ member, clearingFirm }: TradeSide): string[] {
  return member === clearingFirm ? [member] : [member, clearingFirm]
}
