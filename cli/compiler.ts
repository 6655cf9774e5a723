import { setFlagsFromString } from 'node:v8'

/**
 * The rules are many short functions, and V8's budget for inlining runs out a few calls down. Call it once the modules
 * are loaded: after any change of flags, Node compiles its own modules afresh.
 */
export function inlineDeeply(): void {
  setFlagsFromString('--max-inlined-bytecode-size=900')
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=6000')
  setFlagsFromString('--max-inlined-bytecode-size-absolute=12000')
  setFlagsFromString('--min-inlining-frequency=0.05')
}
