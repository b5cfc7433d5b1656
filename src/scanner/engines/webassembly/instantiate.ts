import { hexValue } from '../../../../assembly/shared/characters.js';

interface NodeGlobals {
  Buffer?: { from(text: string, encoding: 'hex'): Uint8Array<ArrayBuffer> };
}

/** The loop takes milliseconds before V8 has compiled it, so Node's decoder is taken where there is one. */
function bytesOf(hex: string): Uint8Array<ArrayBuffer> {
  const decoded = (globalThis as NodeGlobals).Buffer?.from(hex, 'hex');
  if (decoded) return decoded;
  const bytes = new Uint8Array(hex.length / 2);
  for (let index = 0; index < bytes.length; index++)
    bytes[index] = (hexValue(hex.charCodeAt(2 * index)) << 4) | hexValue(hex.charCodeAt(2 * index + 1));
  return bytes;
}

/** Makes a function that gives a new instance of a module at each call. The module is compiled at the first. */
export function kernelFactory<Kernel>(
  hex: string,
  instantiate = (compiled: WebAssembly.Module): WebAssembly.Instance => new WebAssembly.Instance(compiled),
): () => Kernel {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(bytesOf(hex));
    return instantiate(compiled).exports as Kernel;
  };
}
