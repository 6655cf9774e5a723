// For tests: small files of our own making, and ways to read what a recording sends.
import { join } from 'node:path'
import { formatPrice } from '../../engine/index.js'
import type { Instruction, Recording } from './recording.js'

const REAL_DATA = process.env.CURBSTONE_TEST_DATA
export const NEEDS_REAL_DATA = { skip: !REAL_DATA && 'real data: set CURBSTONE_TEST_DATA', timeout: 300_000 }
export const realFile = (name: string) => join(REAL_DATA ?? '', name)

/** It begins before we open and ends after we close, and has each of Databento's actions. */
export const MADE_UP_MBO = `ts_event,action,side,price,size,order_id,sequence,symbol
2025-07-17T07:00:00.000000001Z,R,N,,0,0,0,ABC
2025-07-17T08:00:00.000000001Z,A,A,10.05,100,1,1,ABC
2025-07-17T14:00:01.000000001Z,A,A,10.05,50,2,2,ABC
2025-07-17T14:00:02.000000001Z,C,A,10.05,20,1,3,ABC
2025-07-17T14:00:03.000000001Z,T,B,10.05,90,0,4,ABC
2025-07-17T14:00:03.000000001Z,F,A,10.05,80,1,4,ABC
2025-07-17T14:00:03.000000001Z,F,A,10.05,10,2,4,ABC
2025-07-17T14:00:03.000000001Z,C,A,10.05,80,1,4,ABC
2025-07-17T14:00:03.000000001Z,C,A,10.05,10,2,4,ABC
2025-07-17T14:00:04.000000001Z,T,N,10.01,5,0,5,ABC
2025-07-17T14:00:05.000000001Z,M,A,10.05,30,2,6,ABC
2025-07-17T14:00:06.000000001Z,M,A,10.04,30,2,7,ABC
2025-07-17T23:00:00.000000001Z,A,B,9.5,10,3,8,ABC
`

/** The last book has an order count that is wrong. */
export const MADE_UP_MBP = `ts_event,sequence,bid_px_00,bid_sz_00,bid_ct_00,ask_px_00,ask_sz_00,ask_ct_00,symbol
2025-07-17T08:00:00.000000001Z,1,,0,0,10.05,100,1,ABC
2025-07-17T14:00:01.000000001Z,2,,0,0,10.05,150,2,ABC
2025-07-17T14:00:03.000000001Z,4,,0,0,10.05,130,2,ABC
2025-07-17T14:00:03.000000001Z,4,,0,0,10.05,40,1,ABC
2025-07-17T14:00:06.000000001Z,7,,0,0,10.04,30,1,ABC
2025-07-17T23:00:00.000000001Z,8,9.5,10,2,10.04,30,1,ABC
`

/** Locked after one row and crossed after one. The last would cross too, if quotes were kept overnight. */
export const MADE_UP_QUOTES = `DT,EX,BID,BIDSIZ,ASK,ASKSIZ,SYMBOL
2018-01-02 09:30:00.100,N,20,1,20.05,2,ABC
2018-01-02 09:30:00.300,P,20.05,1,0,0,ABC
2018-01-02 09:30:00.500,P,20.06,1,20.1,1,ABC
2018-01-02 09:30:00.700,P,0,0,0,0,ABC
2018-01-03 09:30:00.100,P,21,1,21.05,3,ABC
`

export const MADE_UP_TRADES = `DT,EX,SYMBOL,TR_SCOND,SIZE,PRICE,TR_CORR
2018-01-02 09:30:00.200,N,ABC,O,500,20.02,0
2018-01-02 09:30:00.400,D,ABC,F I,5,20.0315,0
2018-01-02 09:30:00.600,N,ABC,,100,2.02,8
`

export async function instructionsOf(recording: Recording | undefined): Promise<Instruction[]> {
  const instructions: Instruction[] = []
  for await (const batch of recording?.instructions() ?? []) instructions.push(...batch)
  return instructions
}

export function spelled(instruction: Instruction): string {
  if (instruction.kind === 'look') return 'look'
  if (instruction.kind === 'tape') return `${instruction.message.type} ${instruction.message.venue}`
  const { kind, order } = instruction
  if (instruction.kind === 'cancel') return `cancel ${order}`
  if (instruction.kind === 'reduce') return `reduce ${order} to ${instruction.qty}`
  return `${kind} ${order} ${instruction.side} ${instruction.qty} @${formatPrice(instruction.price)}`
}
