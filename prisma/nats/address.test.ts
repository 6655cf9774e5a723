import t from 'tap'
import { parseNatsAddress } from './address.js'

t.test('a list of servers, with credentials and a name on any of them', async (t) => {
  t.same(parseNatsAddress('nats://a'), {
    servers: ['a:4222'],
    needsTls: false,
    credentials: undefined,
    venue: 'curbstone',
    shown: 'nats://a:4222',
  })
  t.same(parseNatsAddress('tls://me:p%40ss%2C@a:1, tls://[::1]:2/east-1'), {
    servers: ['a:1', '[::1]:2'],
    needsTls: true,
    credentials: { user: 'me', pass: 'p@ss,' },
    venue: 'east-1',
    shown: 'tls://a:1,tls://[::1]:2/east-1',
  })
  t.same(parseNatsAddress('nats://secret@a/').credentials, { token: 'secret' })
})

t.test('a bad address is refused without being repeated', async (t) => {
  const faults = {
    'a:4222': /Address 1 of --journal is no NATS URL/,
    'nats://me:secret@a,': /Address 2 of --journal is no NATS URL/,
    'http://me:secret@a': /no NATS URL/,
    'nats://me:secret@a:99999': /no NATS URL/,
    'nats://me:1234#secret@a': /no NATS URL/,
    'nats://me:1234/secret@a': /names the venue/,
    'nats://me:secret%@a': /percent-encoded/,
    'nats://me:secret@a,nats://me:other@b': /differ in their password/,
    'nats://a/one,nats://b/two': /differ in their venue name/,
    'nats://a/with.dot': /names the venue/,
  }
  for (const [text, message] of Object.entries(faults)) {
    const error = t.throws(() => parseNatsAddress(text), message)
    t.notMatch(error.message, /secret/)
  }
})
