// AssemblyScript's number types, for the files of assembly/ that the facade shares.
type i32 = number;
type u32 = number;
type bool = boolean;

// What scripts/compile-scanner.js writes to build/scanner/.
declare module '*.base64.js' {
  const base64: string;
  export default base64;
}
declare module '*.plain.js' {
  export default function create(): unknown;
}
declare module '*.wasm' {
  const compiled: WebAssembly.Module;
  export default compiled;
}

declare module 'punycode/punycode.es6.js' {
  export function decode(label: string): string;
}

/** The package's version, filled in by scripts/bundle.js. */
declare const URISCAN_VERSION: string;

declare module 'unbzip2-stream' {
  export default function createBunzip(): {
    on(event: 'data', listener: (chunk: Uint8Array) => void): ReturnType<typeof createBunzip>;
    on(event: 'error', listener: (error: Error) => void): ReturnType<typeof createBunzip>;
    write(chunk: Uint8Array): void;
    end(): void;
  };
}
