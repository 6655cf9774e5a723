import { useState } from 'react'
import { count, price, qty } from '../../format/figures.js'
import { nyTime } from '../../format/time.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { TextField } from '../../kit/fields.js'
import { Panel } from '../../kit/layout.js'
import { SideName, SymbolLink } from '../../kit/market-signs.js'
import { Empty, Loaded } from '../../kit/states.js'
import { type Column, Table } from '../../kit/table.js'
import { checkWhole, decimal, wholeOrNull } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { useOpenRoutes } from '../../venue/supervision.js'

type Route = Schemas['Route']

function SelfHelpDialog({ onClose }: { onClose: () => void }) {
  const [venue, setVenue] = useState('')
  return (
    <CommandDialog
      title="Declare self-help"
      confirm="Declare"
      grave
      send={(note) => unwrap(api.POST('/v1/admin/self-help', { body: { venue: venue.trim(), note } }))}
      done={(declared) => `The quotes of ${declared.venue} are ignored.`}
      onClose={onClose}
    >
      <p>The venue's quotes are no longer protected, and nothing is routed to it.</p>
      <TextField label="Venue" value={venue} onChange={(text) => setVenue(text.toUpperCase())} isRequired autoFocus />
    </CommandDialog>
  )
}

function Revoke({ venue }: { venue: string }) {
  return (
    <Opener operation="revokeSelfHelp" label="Revoke" aria-label={`Revoke self-help against ${venue}`}>
      {(close) => (
        <CommandDialog
          title={`Revoke self-help against ${venue}`}
          confirm="Revoke"
          send={(note) =>
            unwrap(api.DELETE('/v1/admin/self-help/{venue}', { params: { path: { venue } }, body: { note } }))
          }
          done={`The quotes of ${venue} are protected again.`}
          onClose={close}
        />
      )}
    </Opener>
  )
}

function ResolveDialog({ route, onClose }: { route: Route; onClose: () => void }) {
  const [filled, setFilled] = useState('0')
  const [at, setAt] = useState(route.price)
  const shares = wholeOrNull(filled) ?? 0
  const outcome = { qty: shares, price: shares > 0 ? decimal(at) : undefined }
  const params = { path: { id: route.id } }
  return (
    <CommandDialog
      title={`Resolve the route to ${route.venue}`}
      confirm="Resolve"
      send={(note) => unwrap(api.POST('/v1/admin/routes/{id}/resolution', { params, body: { ...outcome, note } }))}
      done="The route is resolved."
      onClose={onClose}
    >
      <p>
        Say what became of {count(route.qty, 'share')} of {route.symbol}. Those that did not fill go back to the order.
      </p>
      <div className="field-row">
        <TextField
          label="Shares filled"
          inputMode="numeric"
          validate={checkWhole}
          value={filled}
          onChange={setFilled}
          isRequired
          autoFocus
        />
        <TextField label="Price" inputMode="decimal" value={at} onChange={setAt} isDisabled={outcome.qty === 0} />
      </div>
    </CommandDialog>
  )
}

const VENUES: readonly Column<string>[] = [
  { header: 'Venue', cell: (venue) => <strong>{venue}</strong> },
  { header: 'Actions', width: 100, right: true, unlabeled: true, cell: (venue) => <Revoke venue={venue} /> },
]

const ROUTES: readonly Column<Route>[] = [
  { header: 'Sent', width: 90, cell: (route) => nyTime(route.created_at) },
  { header: 'To', width: 90, cell: (route) => route.venue },
  { header: 'Symbol', width: 90, cell: (route) => <SymbolLink symbol={route.symbol} /> },
  { header: 'Side', width: 130, cell: (route) => <SideName side={route.side} /> },
  { header: 'Shares', width: 90, right: true, cell: (route) => qty(route.qty) },
  { header: 'Price', width: 90, right: true, cell: (route) => price(route.price) },
  {
    header: 'Actions',
    right: true,
    unlabeled: true,
    cell: (route) => (
      <Opener operation="resolveRoute" label="Resolve" aria-label={`Resolve route ${route.id}`}>
        {(close) => <ResolveDialog route={route} onClose={close} />}
      </Opener>
    ),
  },
]

export function AwayMarkets() {
  const ignored = useMarketFact((market) => market.self_help)
  const routes = useOpenRoutes()
  const declare = (
    <Opener operation="declareSelfHelp" tone="danger" label="Declare self-help">
      {(close) => <SelfHelpDialog onClose={close} />}
    </Opener>
  )
  const noVenues = (
    <Empty title="Every venue's quotes are protected">Declare self-help against one that does not answer.</Empty>
  )
  const noRoutes = <Empty title="Every route has been answered" />
  return (
    <>
      <Panel title="Self-help" about="Away venues whose quotes are ignored" actions={declare} grow>
        <Table label="Self-help" columns={VENUES} rows={ignored} rowKey={(venue) => venue} empty={noVenues} />
      </Panel>
      <Panel title="Unanswered routes" about="Their shares are held until they are answered or resolved" grow>
        <Loaded read={routes}>
          {(rows) => (
            <Table label="Unanswered routes" columns={ROUTES} rows={rows} rowKey={({ id }) => id} empty={noRoutes} />
          )}
        </Loaded>
      </Panel>
    </>
  )
}
