// Stories for the tests of the runner itself, which every driver must judge alike.
import { fileURLToPath } from 'node:url'

export const SCENARIO_FOLDER = fileURLToPath(new URL('../../../scenarios', import.meta.url))

/** Every step and check that the format has, and the corners in which two drivers could part. */
export const PASSING = `
scenario What the API refuses before the engine sees it
symbol XYZ previous_close=20
order a A buy 0 XYZ @20
  rejected invalid_request
order a A buy 1.5 XYZ @20
  rejected invalid_request
order a A buy 100 XYZ @20.0000001
  rejected invalid_price
order a A buy 100 XYZ @20 made_up
  rejected invalid_request
order a A buy 100 XYZ @20 colour=red
  rejected invalid_request
symbol XYZ
  rejected already_exists
at 09:00:00
  rejected invalid_dates
cancel a
  rejected not_found
bust 1
  rejected not_found
halt ABC
  rejected unknown_symbol
ipo ABC
  rejected not_found

scenario An id is used again after a rejection, by a repeat, and on another day
symbol xyz previous_close=20
order a maker buy 100 XYZ @20.001
  rejected invalid_price
order a maker buy 100 XYZ @20 POST_ONLY
order a maker buy 100 XYZ @20 POST_ONLY
order a maker buy 200 XYZ @20
  rejected duplicate_client_order_id
check order a member=maker qty=100.0 limit_price=20 modifiers=post_only,do_not_route peg=null created_at=10:00:00
at 2013-06-04 10:00:00.25
  canceled a 100 expired
check order a status=EXPIRED updated_at=2013-06-03T17:00:00
cancel a
  rejected too_late
replace a qty=200
  rejected too_late
order a maker buy 300 XYZ @20
check order a qty=300 modifiers=[] created_at=10:00:00.25
cancel_all maker XYZ
  canceled a 300 user

scenario Answers go to the oldest open hold, and away fills are not counted as trades
symbol XYZ previous_close=20
quote XYZ ARCA - 20.00x100
quote XYZ BATS - 20.00x100
order d D sell 100 XYZ @20.01 order_delivery
respond d 100
  rejected not_found
order b B buy 300 XYZ @20.01
  delivery d 100 @20.01
  route b 100 @20 BATS
  route b 100 @20 ARCA
routed b 100 @19.99
  away_fill b 100 @19.99 ARCA
resolve b 100
  away_fill b 100 @20 BATS
routed b 100
  rejected too_late
respond d 100
  trade 100 @20.01 buy=b sell=d
respond d 100
  rejected too_late
check trade 1 price=20.01 buy.member=B sell.liquidity=added
check review 1 finding=null
check auction XYZ match_price=null

scenario A cross is read as a whole
symbol XYZ previous_close=20
term cross_with_yield on
member client brokers=broker
order a A sell 200 XYZ @20
cross x broker 1000 XYZ @20 cross_with_yield yield_side=sell buy_member=client
  trade 200 @20 buy=x sell=a
  trade 800 @20 buy=x sell=x
  canceled x 200 ioc
check order x status=canceled qty=1000 filled_qty=800 canceled_qty=200 buy.filled_qty=1000 buy.member=client settlement=regular
bust 2 ground=mutual_consent
  busted 2
check order x filled_qty=0 busted_qty=800

scenario Trades and reviews outlast their day
symbol XYZ previous_close=20
order a A sell 200 XYZ @25
order b B buy 100 XYZ @25
  trade 100 @25 buy=b sell=a
order c B buy 100 XYZ @25
  trade 100 @25 buy=c sell=a
review 1
stand 1
stand 1
  rejected too_late
at 2013-06-04 08:30
check review 1 status=stands origin=operator parties=A,B
event XYZ from=2013-06-03 10:00:00 to=2013-06-03 10:01:00
  rejected invalid_request
correct 1 qty=60 buy.account=007
check trade 1 qty=60 status=corrected buy.account=007
check order b filled_qty=60 busted_qty=40
bust 2 ground=system_malfunction
  busted 2
check order a filled_qty=60 busted_qty=140

scenario An event in many symbols
symbol A previous_close=60
symbol B
symbol C
symbol D
symbol E
cross x M 100 A @67
  trade 100 @67 buy=x sell=x
wait 1m
event A,B C D E from=10:00 to=10:01
check review 1 origin=event guideline_percent=10

scenario The tape halts, resumes and prints
symbol XYZ previous_close=20
tape_halt XYZ reason=regulatory
halt XYZ
resume XYZ reason=news
check symbol XYZ state=halted halt_reason=regulatory
tape_resume XYZ
resume XYZ
  rejected not_found
print XYZ 100 @21 ineligible
check symbol XYZ state=trading last_price=20
quote XYZ ARCA 19.90x100 20.10x100
self_help arca on
check market self_help=ARCA
check symbol XYZ protected_bid=null
self_help ARCA off
check symbol XYZ protected_bid=19.9

scenario An operator changes the venue
symbol XYZ previous_close=20 listed=true
update_symbol XYZ name="Xylophones # 1, Inc."
check symbol XYZ name="Xylophones # 1, Inc."
settings halt_quote_only_ms=60000
halt XYZ
resume XYZ
extend XYZ
check auction XYZ scheduled_at=10:06:00
uncross XYZ
check symbol XYZ state=trading
term post_only off from=2013-06-05
check term post_only enabled=true scheduled.from=2013-06-05
rule luld until=2013-06-04
check rule luld in_force=true until=2013-06-04
closure 2013-06-04 reason=storm
closure 2013-06-05 12:00
closure 2013-06-06
closure 2013-06-06 off
at 2013-06-04 10:00
check market phase=closed
at 2013-06-05 12:30
check market phase=post_market
check term post_only enabled=false
at 2013-06-06 10:00
check market phase=regular

scenario Nothing of that is left in the next scenario
symbol XYZ previous_close=20
check term post_only enabled=true scheduled=null
check rule luld until=null
cross x broker 100 XYZ @20 buy_member=client
  rejected not_eligible
at 2013-06-04 10:00
check market phase=regular self_help=[]
`

const OPENING = `scenario Wrong
symbol XYZ previous_close=20 listed=true
order a A sell 100 XYZ @20.01
order b A sell 100 XYZ @20.02
`
const SWEEP = 'order x B buy 300 XYZ @20.02 ioc'
const [FIRST, SECOND, REST] = ['trade 100 @20.01 buy=x sell=a', 'trade 100 @20.02 buy=x sell=b', 'canceled x 100 ioc']
const step = (text: string, ...outcomes: string[]) => [text, ...outcomes].join('\n  ')
const SWEPT = step(SWEEP, FIRST, SECOND, REST)
const ROUTED = `quote XYZ ARCA - 20.00x100\n${step('order x B buy 100 XYZ @20', 'route x 100 @20 ARCA')}`

/** Each fails at its last step, and what really happened there includes `actual`. */
export const FAILING = (
  [
    [step(SWEEP), FIRST],
    [step(SWEEP, FIRST, REST), SECOND],
    [step(SWEEP, SECOND, FIRST, REST), FIRST],
    [step(SWEEP, FIRST, SECOND, REST, REST), REST],
    [step(SWEEP, FIRST, 'trade 100 @20.0200001 buy=x sell=b', REST), SECOND],
    [step(SWEEP, FIRST, 'trade 100 @20.02 buy=b sell=x', REST), SECOND],
    [step(SWEEP, FIRST, SECOND, 'canceled x 100 fok'), REST],
    [step('cancel a', 'rejected too_late'), 'canceled a 100 user'],
    [step('order x B buy 100 ABC @20'), 'rejected unknown_symbol'],
    [step('order x B buy 100 ABC @20', 'rejected halted'), 'rejected unknown_symbol'],
    [
      `order d D buy 100 XYZ @20 order_delivery\n${step('order x B sell 100 XYZ @20', 'delivery x 100 @20')}`,
      'delivery d',
    ],
    [ROUTED.replace('@20 ARCA', '@20 BATS'), 'route x 100 @20.00 ARCA'],
    [`${ROUTED}\n${step('routed x 60', 'away_fill x 100 @20 ARCA')}`, 'away_fill x 60 @20.00 ARCA'],
    [
      `order x B buy 100 XYZ @20.01 cls\n${step('at 16:00', 'auction XYZ open 100 @20.01', FIRST)}`,
      'auction XYZ close',
    ],
    [`${SWEPT}\n${step('bust 1 ground=mutual_consent', 'busted 2')}`, 'busted 1'],
    ['check order a leaves_qty=100 status=filled', 'status=new'],
    ['check order a limit_price=null', 'limit_price=20.01'],
    ['check order a filled_avg_price=0', 'filled_avg_price=null'],
    ['check order a filled_qty=null', 'filled_qty=0'],
    ['check order a modifiers=post_only', 'modifiers=[]'],
    ['check order a created_at=10:00:00.000001', 'created_at=2013-06-03T10:00:00'],
    ['check order z peg=null', 'no order z'],
    ['check symbol XYZ listed=false', 'listed=true'],
    ['check symbol ABC halt_reason=null', 'ABC'],
    ['check book XYZ bids asks 20.01x100', 'bids asks 20.01x100 20.02x100'],
    ['check book XYZ bids asks 20.02x100 20.01x100', 'bids asks 20.01x100 20.02x100'],
    ['check auction XYZ match_qty=100', 'match_qty=0'],
    ['check auction ABC match_price=null', 'ABC'],
    ['check market phase=closed', 'phase=regular'],
    ['check trade 1 price=null', 'no trade 1'],
    [`${SWEPT}\ncheck trade 2 price=20.01`, 'price=20.02'],
    [`${SWEPT}\nreview 1 B\ncheck review 1 finding=qualifies`, 'finding=within_guidelines'],
    ['check rule luld in_force=false', 'in_force=true'],
    ['check term post_only enabled=false', 'enabled=true'],
  ] as const
).map(([steps, actual]) => ({ text: OPENING + steps, actual }))
