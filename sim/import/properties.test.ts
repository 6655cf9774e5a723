import fc from 'fast-check'
import t from 'tap'
import { scratchFiles } from '../files/scratch-files.js'
import { seeded, spoiled, Verdicts } from '../files/test-spoiling.js'
import { readImport } from './read-import.js'

const { write } = scratchFiles()

const FILES = {
  symbols:
    'symbol,name,listed,tier,etp,leverage,round_lot,previous_close\nSG,Société,true,1,no,1,100,1234.5\nB.B,Fund,false,2,yes,2,10,0.25\n',
  members: 'mpid,name,clearing_firm,order_delivery,brokers\nCLRA,Clearing,CLRA,no,\nABCD,Trader,CLRA,yes,CLRA\n',
  index: 'index,date,close\nsp500,2013-06-03,1640.42\ndjia,6/13/2013,"15,176.08"\n',
  fees: 'kind,amount,from,until\nadded,-0.0025,2013-07-01,\norder_entry_port,1500,2013-08-01,2013-08-31\n',
}

for (const [kind, text] of Object.entries(FILES)) {
  t.test(`a spoiled file of ${kind} gives rows that a venue takes, or clear refusals`, async (t) => {
    const verdicts = new Verdicts()
    const read = async (content) => {
      const { faults } = await readImport(kind, write(content, 'rows'))
      if (faults[0]) throw faults[0]
    }
    await read(text)
    await fc.assert(
      fc.asyncProperty(spoiled([text]), (spoilt) => verdicts.judge(() => read(spoilt))),
      seeded(150),
    )
    t.ok(verdicts.read > 0 && verdicts.refused > 0)
  })
}
