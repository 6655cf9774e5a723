import { type FormEvent, useRef, useState } from 'react'
import { Form } from 'react-aria-components'
import { Link } from 'wouter'
import { price } from '../../format/figures.js'
import { CommandButton } from '../../kit/action.js'
import { setParams, useParam } from '../../kit/address.js'
import { SelectField } from '../../kit/fields.js'
import { Panel } from '../../kit/layout.js'
import { SymbolLink, SymbolState } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { SymbolField } from '../../kit/symbol-field.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useCommand } from '../../venue/commands.js'
import { useMarketFact } from '../../venue/market.js'
import { allRows, useRead } from '../../venue/reads.js'
import { useMay } from '../../venue/session.js'
import { useSymbols } from '../../venue/symbols.js'
import { OpenOrders, Outcome } from './outcome.js'
import { BLANK_TICKET, crossOf, orderOf, type Ticket, withType } from './ticket.js'
import { CrossFields, Modifiers, OrderFields } from './ticket-fields.js'

type Port = Schemas['Port']

function Quote({ symbol }: { symbol: string }) {
  const { data, error } = useSymbols(/^[^,\s]+$/.test(symbol) ? [symbol] : [])
  const [listing] = data ?? []
  if (!listing || error) return null
  return (
    <span className="ticket-quote">
      <SymbolLink symbol={listing.symbol} />
      <span>
        Protected quote {price(listing.protected_bid)} × {price(listing.protected_offer)}
      </span>
      <SymbolState symbol={listing} />
    </span>
  )
}

/** An order's id goes in the address, so that its story survives a reload. A preview has none. */
async function send(
  id: string,
  ticket: Ticket,
  date: string,
  isPreview: boolean,
): Promise<Schemas['Preview'] | undefined> {
  const params = { path: { id } }
  setParams({ order: undefined })
  if (isPreview) return unwrap(api.POST('/v1/admin/ports/{id}/preview', { params, body: orderOf(ticket, date) }))
  if (ticket.type === 'cross') {
    const { buy, sell } = await unwrap(api.POST('/v1/admin/ports/{id}/crosses', { params, body: crossOf(ticket) }))
    setParams({ order: `${buy.id},${sell.id}` })
  } else {
    setParams({
      order: (await unwrap(api.POST('/v1/admin/ports/{id}/orders', { params, body: orderOf(ticket, date) }))).id,
    })
  }
  return undefined
}

function Desk({ ports, terms }: { ports: readonly [Port, ...Port[]]; terms: readonly Schemas['OrderTerm'][] }) {
  const [portId, setPortId] = useParam('port')
  const port = ports.find(({ id }) => id === portId) ?? ports[0]
  const [symbol, setSymbol] = useParam('symbol')
  const [typed, setTyped] = useState(BLANK_TICKET)
  const ticket = { ...typed, symbol }
  const date = useMarketFact((market) => market.trading_date)
  const form = useRef<HTMLFormElement>(null)
  const command = useCommand((isPreview: boolean) => send(port.id, ticket, date, isPreview), { showsError: true })
  const fields = { ticket, terms, change: (changes: Partial<Ticket>) => setTyped({ ...typed, ...changes }) }
  const submit = (event: FormEvent) => {
    event.preventDefault()
    if (!command.isPending) command.mutate(false)
  }
  const senders = ports.map(({ id, member, name }) => ({ value: id, label: `${member}, ${name || `port ${id}`}` }))
  return (
    <div className="columns sandbox-columns grow">
      <Panel title="Ticket" about={<Quote symbol={symbol} />}>
        <Form ref={form} className="ticket grow" onSubmit={submit}>
          <div className="padded stack grow">
            <div className="ticket-fields">
              <SelectField label="Send as" options={senders} value={port.id} onChange={setPortId} />
              <SelectField
                label="Type"
                options={['limit', 'market', 'cross']}
                value={ticket.type}
                onChange={(type) => setTyped(withType(typed, type))}
              />
              <SymbolField value={symbol} onChange={setSymbol} isRequired />
            </div>
            {ticket.type === 'cross' ? <CrossFields {...fields} /> : <OrderFields {...fields} />}
            <Modifiers {...fields} />
          </div>
          <div className="ticket-buttons row">
            <span className="muted small grow">Sent through the member's port, and audited under your name.</span>
            {ticket.type !== 'cross' && (
              <CommandButton
                operation="previewTicketOrder"
                onPress={() => form.current?.reportValidity() && command.mutate(true)}
              >
                Preview
              </CommandButton>
            )}
            <CommandButton operation="submitTicketOrder" type="submit" tone="primary" isPending={command.isPending}>
              {ticket.type === 'cross' ? 'Send cross' : 'Send order'}
            </CommandButton>
          </div>
        </Form>
      </Panel>
      <div className="column">
        <Outcome preview={command.data} error={command.error} isPending={command.isPending} />
        {port.member && <OpenOrders member={port.member} />}
      </div>
    </div>
  )
}

async function readDesk() {
  const [ports, terms] = await Promise.all([
    allRows((page) => unwrap(api.GET('/v1/admin/ports', { params: { query: { ...page, kind: 'order_entry' } } }))),
    allRows((query) => unwrap(api.GET('/v1/order-terms', { params: { query } }))),
  ])
  return { ports: ports.filter(({ enabled }) => enabled), terms }
}

export function OrderTicket() {
  const maySend = useMay()('submitTicketOrder')
  const desk = useRead(['ticket'], readDesk, { everyMs: 10_000, enabled: maySend })
  if (!maySend) {
    return (
      <Panel title="Ticket" grow>
        <Empty title="Your role cannot send orders" />
      </Panel>
    )
  }
  return (
    <Loaded read={desk}>
      {({ ports: [first, ...others], terms }) =>
        first ? (
          <Desk ports={[first, ...others]} terms={terms} />
        ) : (
          <Panel title="Ticket" grow>
            <Empty title="No member has an order entry port">
              The ticket trades through one. Add a member and a port on the <Link href="/members">Members</Link> page.
            </Empty>
          </Panel>
        )
      }
    </Loaded>
  )
}
