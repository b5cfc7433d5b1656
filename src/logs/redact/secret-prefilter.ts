// Rules out nearly all of a log before any of it becomes a string. The engine finds the markers of a secret.
import {
  AT,
  BACKSLASH,
  COLON,
  COMMA,
  LF,
  OPEN_BRACE,
  PERCENT,
  QUOTE,
  SLASH,
  SPACE,
} from '../../../assembly/shared/ascii.js';
import { decodeSpan } from '../../bytes/short-text.js';
import { NOT_IN_NAME, NOWHERE, type SecretNames } from '../../edge/secret-names.js';
import type { LogsKernel } from '../../scanner/kernels.js';

const LONGEST_NAME = 48;
const LONGEST_USERINFO = 256;

/** Credentials have a colon in their word. If the password has spaces, it is that of `://`, and further back. */
function mayEndUserinfo(bytes: Uint8Array, at: number): boolean {
  // As in `"@timestamp"`.
  if (bytes[at - 1] === QUOTE && bytes[at + 1] > AT && (bytes[at - 2] === OPEN_BRACE || bytes[at - 2] === COMMA)) {
    const close = bytes.subarray(at, at + LONGEST_NAME).indexOf(QUOTE);
    if (bytes[at + close + 1] === COLON) return false;
  }
  let isInWord = true;
  for (let index = at - 1; index >= 0 && index > at - LONGEST_USERINFO; index--) {
    const byte = bytes[index];
    if (byte === LF) return false;
    if (byte === PERCENT || byte === BACKSLASH || (byte === COLON && isInWord)) return true;
    if (byte === SLASH && bytes[index - 1] === SLASH) return true;
    isInWord &&= byte !== SPACE;
  }
  return at >= LONGEST_USERINFO;
}

/** `key` is a name, with the byte before it. That may be the start of an escaped `?` or `&`. */
function isHarmless(key: string, names: SecretNames): boolean {
  const lead = /^(%(25)*(26|3f)|\\u0026|[?#&;])/i.exec(key)?.[0];
  // A glob of the user's may be for a name that has a space or a slash in it.
  if (!lead && (names.hasOwn || key === ' ' || !NOT_IN_NAME.includes(key[0]))) return false;
  return names.reachOf(key.slice(lead?.length ?? 1)) === NOWHERE;
}

export class SecretPrefilter {
  constructor(
    readonly kernel: LogsKernel,
    readonly names: SecretNames,
  ) {
    kernel.forgetHarmless();
  }

  /** The offset of the first marker from `from` that may belong to a secret, or else `to`. The engine has the bytes too. */
  next(bytes: Uint8Array, from: number, to: number): number {
    const { kernel } = this;
    for (let at = kernel.nextMarker(from, to); at < to; at = kernel.nextMarker(at + 1, to)) {
      if (bytes[at] === AT) {
        if (mayEndUserinfo(bytes, at)) return at;
        continue;
      }
      const start = kernel.markerName();
      if (start < 0 || !isHarmless(decodeSpan(bytes, start, at), this.names)) return at;
      kernel.noteHarmless(at);
    }
    return to;
  }
}
