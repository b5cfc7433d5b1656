// The default engine: inlined WebAssembly, or plain JavaScript wherever that is absent or refused.
import type { EngineName } from '../../kernels.js';

let refused = false;

export function withFallback<Kernel>(inWebAssembly: () => Kernel, inJavaScript: () => Kernel): () => Kernel {
  return () => {
    // A refusal takes many forms (no global, a CSP, no SIMD, no address space), and all have the same remedy.
    // It is not tried again, since each try under a CSP files a violation report.
    if (!refused) {
      try {
        return inWebAssembly();
      } catch {
        refused = true;
      }
    }
    return inJavaScript();
  };
}

export const engineName = (): EngineName => (refused ? 'js' : 'wasm-simd');
