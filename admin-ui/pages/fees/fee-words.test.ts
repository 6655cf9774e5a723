import t from 'tap'
import { feeStanding } from './fee-standing.js'
import { feeAmount, percentOfValue, sumOfLines } from './fee-words.js'

t.test('fees are written without rounding', async (t) => {
  t.same(
    [feeAmount('added', '-0.002'), feeAmount('clearing_drop', '0.00003'), feeAmount('bulk_quoting_port', '1500.00')],
    ['−$0.0020', '$0.00003', '$1,500.00'],
  )
  t.same(['0.003', '-0.000001', '0.05', '0.00'].map(percentOfValue), ['0.3%', '−0.0001%', '5%', '0%'])
})

t.test('lines are added in whole cents', async (t) => {
  const sum = (...amounts) => sumOfLines(amounts.map((amount) => ({ amount })))
  t.same(
    [sum('0.10', '0.20'), sum('-0.60', '0.55'), sum('90071992547409.93', '0.01')],
    ['0.30', '-0.05', '90071992547409.94'],
  )
})

t.test('a row for a later date is scheduled only if no newer row covers that date', async (t) => {
  const row = (from, until, in_force = false) => ({ kind: 'removed', from, until, in_force })
  const rows = [
    row('1998-01-01', '2013-01-31'),
    row('2013-07-01', null),
    row('2013-06-01', null, true),
    row('2013-08-01', null),
  ]
  t.same(
    rows.map((each) => feeStanding(each, rows, '2013-06-03')),
    ['Ended', 'Overridden', 'In force', 'Scheduled'],
  )
})
