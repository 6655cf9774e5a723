import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

/**
 * Loads a module at once, so that an `import` of it finds it ready. `import` makes four trips to other threads for
 * each file, and takes half as long again. Only the command does this, since a test runner may have a `require` of its own.
 */
export function preload(module: URL): void {
  if (process.features.require_module) createRequire(import.meta.url)(fileURLToPath(module))
}
