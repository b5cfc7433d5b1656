import { instantiateSync } from '@assemblyscript/loader';

/** Returns the raw exports: the loader's own wrap each function in a closure, which the hot paths cannot afford. */
export function instantiate(compiled: WebAssembly.Module): unknown {
  return instantiateSync(compiled).instance.exports;
}
