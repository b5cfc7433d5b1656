// The default engine: inlined WebAssembly, or plain JavaScript wherever that is absent or refused.
import { instantiateSync } from '@assemblyscript/loader';
import type { EngineName } from '../../kernels.js';

let refused = false;

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new WebAssembly.Module(bytes);
}

/** Makes a function that gives a new instance of a module at each call. The module is compiled at the first. */
export function kernelFactory<Kernel>(base64: string, fallback: () => Kernel): () => Kernel {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    // A refusal takes many forms (no global, a CSP, no SIMD, no address space), and all have the same remedy.
    // It is not tried again, since each try under a CSP files a violation report.
    if (!refused) {
      try {
        compiled ??= compile(base64);
        // The raw exports: the loader's own wrap each function in a closure, which the hot paths cannot afford.
        return instantiateSync(compiled).instance.exports as Kernel;
      } catch {
        refused = true;
      }
    }
    return fallback();
  };
}

export const engineName = (): EngineName => (refused ? 'js' : 'wasm-simd');
