/** For tests: a LOBSTER message file of our own making, which needs every step of the conversion. */
export const MADE_UP_DAY = [
  // Order 5 has no add, and order 15's comes late, so both are ahead of order 20.
  '34200.1,1,20,100,200100,-1',
  '34200.2,1,15,50,200100,-1',
  '34200.3,1,30,300,200200,-1',
  '34200.4,2,5,10,200100,-1',
  '34200.5,2,20,40,200100,-1',
  // One sweep of two prices, with a hidden execution in the middle of it.
  '34201.000000001,4,5,30,200100,-1',
  '34201.000000001,4,15,50,200100,-1',
  '34201.000000001,5,0,7,200150,-1',
  '34201.000000001,4,20,60,200100,-1',
  '34201.000000001,4,30,100,200200,-1',
  '34201.000000002,4,30,100,200200,-1',
  '34230,3,30,100,200200,-1',
  '34230,7,0,0,-1,-1',
  // Nasdaq passes over order 40. We fill it instead, so its partial cancel leaves nothing, and 41 must be cleared away.
  '34260.1,1,40,100,199900,1',
  '34260.2,1,41,80,199900,1',
  '34260.3,1,42,100,199900,1',
  '34260.4,4,41,80,199900,1',
  '34260.5,2,40,30,199900,1',
  '34260.6,3,40,70,199900,1',
  '34260.7,4,42,25,199900,1',
].join('\n')

export const MADE_UP_FIGURES = { rows: 20, commands: 21, refused: 0, trades: 7, executions: 7, executions_matched: 6 }

/** One level, with its book file. 19.99 goes out of view and comes back, and a sweep brings 20.02 in. */
export const MADE_UP_PAIR = {
  messages: [
    '34200.1,5,0,1,200000,1',
    '34200.2,1,21,50,200000,1',
    '34200.3,3,21,50,200000,1',
    '34200.4,4,7,30,199900,1',
    '34200.5,4,5,100,200100,-1',
    '34200.5,4,6,40,200200,-1',
  ].join('\n'),
  books: [
    '200100,100,199900,100',
    '200100,100,200000,50',
    '200100,100,199900,100',
    '200100,100,199900,70',
    '200200,200,199900,70',
    '200200,160,199900,70',
  ].join('\n'),
}
