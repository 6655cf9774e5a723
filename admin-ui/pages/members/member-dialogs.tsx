import { useState } from 'react'
import { count } from '../../format/figures.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { CheckField, TextField } from '../../kit/fields.js'
import { MemberField } from '../../kit/member-field.js'
import { changed, names } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'

export type Member = Schemas['Member']

export const FLAGS = [
  { flag: 'order_delivery', name: 'Order Delivery', hint: 'It may send Order Delivery orders.' },
  {
    flag: 'qip_market_maker',
    name: 'QIP market maker',
    hint: 'It gets the waiver of a port fee, where a row has one.',
  },
  { flag: 'affiliate', name: 'Affiliate', hint: 'It is the venue’s own router, which gives it nothing.' },
] as const

const NEWCOMER = {
  mpid: '',
  name: '',
  clearing_firm: '',
  order_delivery: false,
  qip_market_maker: false,
  affiliate: false,
  brokers: [],
}

/** Edits a member or, without one, adds one. */
export function MemberDialog(props: { member?: Member; onDone?: (member: Member) => void; onClose: () => void }) {
  const { member, onDone, onClose } = props
  const [before] = useState(member ?? NEWCOMER)
  const [fields, setFields] = useState({ ...before, brokers: before.brokers.join(' ') })
  const set = (changes: Partial<typeof fields>) => setFields({ ...fields, ...changes })
  const send = (note?: string) => {
    const { order_delivery, qip_market_maker, affiliate } = fields
    const mpid = fields.mpid.trim().toUpperCase()
    const given = {
      name: fields.name.trim() || mpid,
      order_delivery,
      qip_market_maker,
      affiliate,
      brokers: names(fields.brokers),
    }
    const firm = fields.clearing_firm || undefined
    if (!member) return unwrap(api.POST('/v1/admin/members', { body: { mpid, ...given, clearing_firm: firm, note } }))
    const body = { ...changed({ ...given, clearing_firm: firm }, before), note }
    return unwrap(api.PATCH('/v1/admin/members/{mpid}', { params: { path: { mpid } }, body }))
  }
  return (
    <CommandDialog
      title={member ? `Edit ${member.mpid}` : 'Add a member'}
      confirm={member ? 'Save' : 'Add the member'}
      send={send}
      done={({ mpid }) => (member ? `${mpid} is saved.` : `${mpid} is a member. It needs a port to trade.`)}
      onDone={onDone}
      onClose={onClose}
    >
      {!member && (
        <TextField
          label="MPID"
          hint="One to four letters. It cannot be changed."
          autoFocus
          maxLength={4}
          validate={(text) => (/^[a-z]{1,4}$/i.test(text.trim()) ? null : 'Give one to four letters.')}
          value={fields.mpid}
          onChange={(mpid) => set({ mpid: mpid.toUpperCase() })}
        />
      )}
      <TextField label="Name" maxLength={300} value={fields.name} onChange={(name) => set({ name })} />
      <MemberField
        label="Clearing firm"
        none={member ? undefined : 'Itself'}
        value={fields.clearing_firm}
        onChange={(firm) => set({ clearing_firm: firm })}
      />
      <TextField
        label="Brokers"
        hint="The MPIDs that may send crosses in its name."
        value={fields.brokers}
        onChange={(brokers) => set({ brokers })}
      />
      {FLAGS.map(({ flag, name, hint }) => (
        <CheckField
          key={flag}
          label={name}
          hint={hint}
          value={fields[flag]}
          onChange={(isSet) => set({ [flag]: isSet })}
        />
      ))}
    </CommandDialog>
  )
}

export function KillSwitch({ member: { mpid, killed } }: { member: Member }) {
  const params = { path: { mpid } }
  return (
    <Opener
      operation={killed ? 'liftKillSwitch' : 'killMember'}
      tone={killed ? 'plain' : 'danger'}
      label={killed ? 'Lift the kill switch' : 'Kill switch'}
    >
      {(close) => <KillDialog params={params} wasKilled={killed} onClose={close} />}
    </Opener>
  )
}

function KillDialog(props: { params: { path: { mpid: string } }; wasKilled: boolean; onClose: () => void }) {
  const { params, onClose } = props
  // Should another operator act meanwhile, this dialog must not turn into its opposite.
  const [lifts] = useState(props.wasKilled)
  const { mpid } = params.path
  const route = '/v1/admin/members/{mpid}/kill-switch'
  return lifts ? (
    <CommandDialog
      title={`Let ${mpid} trade again`}
      confirm="Lift the kill switch"
      send={(note) => unwrap(api.DELETE(route, { params, body: { note } }))}
      done={`${mpid} can trade again.`}
      onClose={onClose}
    >
      <p>New orders are accepted again. Those that were canceled do not come back.</p>
    </CommandDialog>
  ) : (
    <CommandDialog
      title={`Stop ${mpid} from trading`}
      confirm={`Stop ${mpid}`}
      grave
      send={(note) => unwrap(api.POST(route, { params, body: { note } }))}
      done={(result) => `${mpid} is stopped, with ${count(result.count, 'order')} canceled.`}
      onClose={onClose}
    >
      <p>
        Every order of <strong>{mpid}</strong> is canceled, on all its ports and even past an auction’s cut-off. New
        ones are refused until the switch is lifted.
      </p>
    </CommandDialog>
  )
}
