import { type ReactNode, useState } from 'react'
import { nyDateTime } from '../../format/time.js'
import { CommandButton, CommandDialog, Opener } from '../../kit/action.js'
import { Callout, Panel } from '../../kit/layout.js'
import { NotSent } from '../../kit/not-sent.js'
import { Empty, Loaded } from '../../kit/states.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { allRows, useRead } from '../../venue/reads.js'
import { useMay } from '../../venue/session.js'
import { DraftDialog } from './draft-dialog.js'
import { ChangePreview, changeWords } from './planned-change.js'

type Draft = Schemas['Draft']

export function Notices() {
  const seesDrafts = useMay()('listDrafts')
  return (
    <div className={seesDrafts ? 'columns grow' : 'column grow'}>
      {seesDrafts && <Drafts />}
      <Published />
    </div>
  )
}

function Drafts() {
  // Each reading is written to the audit log, so there is no timer.
  const drafts = useRead(
    ['drafts'],
    () => allRows((query) => unwrap(api.GET('/v1/admin/notices/drafts', { params: { query } }))),
    { everyMs: false },
  )
  const actions = (
    <>
      <CommandButton operation="listDrafts" tone="quiet" onPress={() => drafts.refetch()}>
        Read again
      </CommandButton>
      <Opener operation="addDraft" tone="primary" label="Draft a notice">
        {(close) => <DraftDialog onClose={close} />}
      </Opener>
    </>
  )
  return (
    <Panel title="Drafts" about="Each reading is audited" actions={actions} grow padded>
      <Loaded read={drafts}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty title="No drafts">A draft changes nothing until a senior officer or an admin publishes it.</Empty>
          ) : (
            rows.map((draft) => (
              <NoticeCard
                key={draft.id}
                notice={draft}
                byline={`${draft.drafted_by}, ${nyDateTime(draft.drafted_at)} ET`}
              >
                <DraftButtons draft={draft} />
              </NoticeCard>
            ))
          )
        }
      </Loaded>
    </Panel>
  )
}

function Published() {
  const notices = useRead(['notices'], () =>
    allRows((page) => unwrap(api.GET('/v1/admin/notices', { params: { query: { ...page, direction: 'desc' } } }))),
  )
  return (
    <Panel title="Published" about="Public, and never changed or withdrawn" grow padded>
      <Loaded read={notices}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty title="No notice has been published">Every member is told of one at the same instant.</Empty>
          ) : (
            rows.map((notice) => (
              <NoticeCard
                key={notice.id}
                notice={notice}
                byline={`No. ${notice.id}, ${nyDateTime(notice.published_at)} ET`}
              />
            ))
          )
        }
      </Loaded>
    </Panel>
  )
}

function NoticeCard(props: { notice: Draft | Schemas['Notice']; byline: string; children?: ReactNode }) {
  const { title, body, change } = props.notice
  return (
    <article className="notice" aria-label={title}>
      <div className="notice-head">
        <h3>{title}</h3>
        <span className="muted small">{props.byline}</span>
      </div>
      {body && <p className="detail-text">{body}</p>}
      {change && <Callout tone="neutral">{changeWords(change)}.</Callout>}
      {props.children}
    </article>
  )
}

const wordingOf = ({ title, body, change }: Draft) => JSON.stringify([title, body, change])

function PublishDialog(props: { draft: Draft; onClose: () => void }) {
  const [draft] = useState(props.draft)
  const params = { path: { id: draft.id } }
  // Drafts are not read on a timer, and an operator who may not publish one may still edit it.
  const publish = async (note?: string) => {
    const now = await unwrap(api.GET('/v1/admin/notices/drafts/{id}', { params }))
    if (wordingOf(now) !== wordingOf(draft)) {
      throw new NotSent(`${now.drafted_by} has changed the draft, so it was not published. Cancel, and read it again.`)
    }
    return unwrap(api.POST('/v1/admin/notices/drafts/{id}/publication', { params, body: { note } }))
  }
  return (
    <CommandDialog
      title={`Publish “${draft.title}”`}
      confirm="Publish"
      grave={draft.change?.order_term?.enabled === false}
      send={publish}
      done="The notice is published."
      onClose={props.onClose}
    >
      <p>Everybody is told at once{draft.change && ', and its change is made'}. A notice cannot be withdrawn.</p>
      {draft.change && <ChangePreview change={draft.change} />}
    </CommandDialog>
  )
}

function DraftButtons({ draft }: { draft: Draft }) {
  const params = { path: { id: draft.id } }
  return (
    <div className="detail-buttons">
      <Opener operation="publishDraft" label="Publish">
        {(close) => <PublishDialog draft={draft} onClose={close} />}
      </Opener>
      <Opener operation="updateDraft" label="Edit">
        {(close) => <DraftDialog start={draft} onClose={close} />}
      </Opener>
      <Opener operation="discardDraft" tone="quiet" label="Discard">
        {(close) => (
          <CommandDialog
            title={`Discard “${draft.title}”`}
            confirm="Discard"
            send={(note) => unwrap(api.DELETE('/v1/admin/notices/drafts/{id}', { params, body: { note } }))}
            done="The draft is discarded."
            onClose={close}
          >
            <p>Its text is gone for good: the audit log does not keep it.</p>
          </CommandDialog>
        )}
      </Opener>
    </div>
  )
}
