import { Link } from 'wouter'
import { useParam } from './address.js'

const addressOf = (path: string, params: Record<string, string>) =>
  `${path}?${new URLSearchParams(Object.entries(params).filter(([, value]) => value !== ''))}`

export function MemberLink({ mpid }: { mpid: string }) {
  return <Link href={addressOf('/members', { member: mpid })}>{mpid}</Link>
}

/** These stay in the run that is being looked at. */
export function TradeLink({ id }: { id: string }) {
  const [run] = useParam('run')
  return <Link href={addressOf('/trades', { run, trade: id })}>{id}</Link>
}

export function OrderLink({ id }: { id: string }) {
  const [run] = useParam('run')
  return <Link href={addressOf('/trades', { tab: 'orders', run, order: id })}>{id}</Link>
}
