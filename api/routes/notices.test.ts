import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { contract } from '../wire/contract.js'
import { openFloor } from './testing/floor.js'
import { startRestartableVenue } from './testing/restartable-venue.js'

const venue = await startRestartableVenue((data) => startVenue({ data }))
const { admin, anybody, a, b, newRun } = await openFloor(t, venue)
const viewer = await admin.operator('viewer')
const clerk = await admin.operator('operator', 'Clerk')
const officer = await admin.operator('senior_officer', 'Officer')
t.beforeEach(() => newRun())

const rows = async (desk, operation, input) => (await desk.ok(operation, input)).data
const FEE = { fee: { kind: 'removed', amount: '0.001' } }
const TERM = { order_term: { term: 'post_only', enabled: false } }
const RULE = { rule: { id: 'luld', until: '2013-05-31' } }

/** The answers to every read of the contract, and to requests that a planned change would alter. */
async function allThatIsShown(desk, draftId) {
  const values = { id: draftId, symbol: 'XYZ', mpid: 'AAAA', month: '2013-06' }
  const answers = []
  for (const { method, path } of contract().operations.values()) {
    const url = path.replace(/\{(\w+)\}/g, (_, name) => values[name])
    if (path !== '/metrics' && (method === 'GET' || path.includes('drafts'))) answers.push(desk.raw(method, url))
  }
  for (const action of ['draft_notice', 'read_drafts', 'discard_draft'])
    answers.push(desk.send('listAudit', { action, limit: 1 }))
  answers.push(desk.send('listAudit', { direction: 'desc', limit: 1 }), desk.send('listAudit', { by: 'Clerk' }))
  answers.push(
    desk.send('previewOrder', { symbol: 'XYZ', side: 'buy', qty: 1, limit_price: 30, modifiers: ['post_only'] }),
  )
  return Promise.all(answers.map(async (answer) => (await answer).text()))
}

t.test('no member, affiliate or viewer can tell that there is a draft', async (t) => {
  await admin.ok('updateMember', { mpid: 'AAAA', affiliate: true })
  const shown = () => Promise.all([anybody, a, b, viewer].map((desk) => allThatIsShown(desk, '1')))
  const before = await shown()
  for (const change of [FEE, TERM, RULE]) await clerk.ok('addDraft', { title: 'Plan', change, note: 'a plan' })
  await clerk.ok('getDraft', { id: '1' })
  await clerk.ok('listDrafts')
  await clerk.ok('updateDraft', { id: '1', body: 'More' })
  await clerk.ok('discardDraft', { id: '2' })
  t.strictSame(await shown(), before)
  const metrics = await (await viewer.raw('GET', '/metrics')).text()
  t.same([/draft/i.test(metrics), /listAudit/.test(metrics)], [false, true])

  const notice = await officer.ok('publishDraft', { id: '3' })
  t.equal(notice.id, '1', 'no gap in the numbers tells of the others')
  t.hasStrict((await rows(viewer, 'listAudit', { direction: 'desc' }))[0], { by: 'Officer', action: 'publish_notice' })
  t.notMatch(JSON.stringify(await rows(viewer, 'listAudit')), /draft|a plan/)
  await clerk.ok('discardDraft', { id: '1' })
})

t.test(
  'publishing makes the change for everybody at once, and the log shows who drafted, read and published',
  async (t) => {
    const { run_id } = await admin.ok('getMarket')
    const { id } = await clerk.ok('addDraft', { title: 'Cheaper', change: TERM })
    const draft = await clerk.ok('updateDraft', { id, body: 'From today.', change: FEE })
    await venue.restart('journal')
    t.strictSame(await admin.ok('getDraft', { id }), draft)
    await a.order('sell 200 XYZ 20.00')
    t.equal((await b.order('buy 100 XYZ 20.00')).fills[0].fee, '0.30')
    await venue.restart()
    const notice = await officer.ok('publishDraft', { id })
    t.strictSame(notice, {
      id: notice.id,
      title: 'Cheaper',
      body: 'From today.',
      change: FEE,
      published_at: '2013-06-03T14:00:00.000000Z',
    })
    t.equal((await b.order('buy 100 XYZ 20.00')).fills[0].fee, '0.10')
    await venue.restart()
    t.strictSame(await rows(anybody, 'listNotices'), [notice])
    t.strictSame(
      (await rows(anybody, 'listFees'))
        .filter(({ kind }) => kind === 'removed')
        .map((row) => [row.amount, row.below_dollar_rate, row.in_force]),
      [
        ['0.003', '0.003', false],
        ['0.001', '0.001', true],
      ],
    )
    for (const operation of ['getDraft', 'publishDraft'])
      t.equal((await officer.refused(operation, { id })).status, 404)
    const log = (await rows(clerk, 'listAudit', { run_id })).filter(({ action }) => /draft|notice/.test(action))
    t.strictSame(
      log.map(({ by, action, details }) => [by, action, details]),
      [
        ['Clerk', 'draft_notice', { draft_id: id }],
        ['Clerk', 'draft_notice', { draft_id: id }],
        ['admin', 'read_drafts', { draft_ids: [id] }],
        ['Officer', 'publish_notice', { draft_id: id }],
      ],
    )
  },
)

t.test("a notice can move a rule's dates or switch a term", async (t) => {
  for (const change of [RULE, TERM]) {
    const { id } = await clerk.ok('addDraft', { title: 'Change', change })
    t.strictSame((await officer.ok('publishDraft', { id })).change, change)
  }
  t.equal((await rows(anybody, 'listRules')).find(({ id }) => id === 'luld').in_force, false)
  const order = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: 20, modifiers: ['post_only'] }
  t.equal((await a.refused('submitOrder', order)).code, 'term_not_available')
  await officer.ok('switchOrderTerm', { term: 'post_only', enabled: true, from: '2013-06-10' })
  t.match((await rows(anybody, 'listNotices', { direction: 'desc' }))[0], {
    title: 'post_only will be switched on from 2013-06-10',
  })
})

t.test('a change is checked when it is drafted, and again when it is published', async (t) => {
  const refused = async (change) => (await clerk.refused('addDraft', { title: 'Bad', change })).code
  t.equal(await refused({ fee: { kind: 'removed', amount: '0.0031' } }), 'access_fee_cap')
  t.equal(await refused({ rule: { id: 'no_such_rule' } }), 'not_found')
  t.equal(await refused({ ...FEE, ...RULE }), 'invalid_request')
  const { id } = await clerk.ok('addDraft', {
    title: 'Late',
    change: { order_term: { ...TERM.order_term, from: '2013-06-04' } },
  })
  await admin.ok('setClock', { to: '2013-06-05T10:00:00-04:00' })
  t.equal((await officer.refused('publishDraft', { id })).code, 'invalid_dates')
  t.strictSame(await rows(anybody, 'listNotices'), [])
  t.equal((await clerk.ok('getDraft', { id })).title, 'Late')
})
