// Rules out nearly all of a log before any of it becomes a string. The engine finds each sign of a secret, and most of
// those are an `=` after a harmless name.
import { AT, EQUALS, QUOTE, SPACE } from '../../../assembly/shared/ascii.js';
import { asLatin1 } from '../../bulk/stray-bytes.js';
import { NOT_IN_NAME, NOWHERE, type SecretNames } from '../../edge/secret-names.js';
import type { LogsKernel } from '../../scanner/kernels.js';

const LONGEST_NAME = 48;
/** How many harmless names are remembered. Each has one place, by its hash. */
const PLACES = 1024;

export class Suspects {
  readonly #endsName = new Uint8Array(256);
  /** Each place is a name's length, and then its bytes. */
  readonly #harmless = new Uint8Array(PLACES * (LONGEST_NAME + 1));

  constructor(readonly names: SecretNames) {
    for (const character of NOT_IN_NAME) this.#endsName[character.charCodeAt(0)] = 1;
  }

  /** The offset of the first sign from `from` that may belong to a secret, or else `to`. The engine has the bytes too. */
  next(kernel: LogsKernel, bytes: Uint8Array, from: number, to: number): number {
    let at = kernel.nextSign(from, to);
    while (at < to && this.#isHarmless(bytes, at)) at = kernel.nextSign(at + 1, to);
    return at;
  }

  #isHarmless(bytes: Uint8Array, at: number): boolean {
    // As in `"@timestamp"`.
    if (bytes[at] === AT) return bytes[at - 1] === QUOTE && '{, '.includes(String.fromCharCode(bytes[at - 2]));
    if (bytes[at] !== EQUALS) return false;
    const end = bytes[at - 1] === SPACE ? at - 1 : at;
    let start = end;
    let hash = 0;
    while (start > 0 && end - start <= LONGEST_NAME && !this.#endsName[bytes[start - 1]])
      hash = (Math.imul(hash, 31) + bytes[--start]) | 0;
    const length = end - start;
    // A glob of the user's may be for a name that has a space or a slash in it.
    if (length > LONGEST_NAME || (this.names.hasOwn && !'?#&;'.includes(String.fromCharCode(bytes[start - 1]))))
      return false;
    const known = this.#harmless;
    const place = (hash & (PLACES - 1)) * (LONGEST_NAME + 1);
    let same = known[place] === length ? 0 : -1;
    while (same >= 0 && same < length && known[place + 1 + same] === bytes[start + same]) same++;
    if (same === length) return true;
    const name = asLatin1(bytes.subarray(start, end)).replace(/^.*\\u0026/, '');
    if (/[%\\]/.test(name) || this.names.reachOf(name) !== NOWHERE) return false;
    known[place] = length;
    known.set(bytes.subarray(start, end), place + 1);
    return true;
  }
}
