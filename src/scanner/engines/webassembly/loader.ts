import { instantiateSync } from '@assemblyscript/loader';

/** The raw instance: the loader's own exports wrap each function in a closure, which the hot paths cannot afford. */
export const load = (compiled: WebAssembly.Module): WebAssembly.Instance => instantiateSync(compiled).instance;
