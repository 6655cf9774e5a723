// `curbstone`, as a release would be that refuses every order of 700 shares.
import { Engine, Rejection } from '../../engine/index.js'

const { apply } = Engine.prototype
Engine.prototype.apply = function (command, time) {
  const isRefused = JSON.stringify(command).includes('"qty":700,')
  if (isRefused)
    return { ok: false, rejection: new Rejection('invalid_request', 'this release dislikes 700'), events: [] }
  return apply.bind(this)(command, time)
}

await import('../main.js')
