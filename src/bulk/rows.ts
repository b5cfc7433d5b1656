import { COLON, LF } from '../../assembly/shared/ascii.js';
import {
  AS_AUTHORITY,
  BAD_AUTHORITY,
  DOT_SEGMENT,
  END,
  ESCAPE,
  FLAGS,
  HOST_END,
  HOST_KIND,
  HOST_START,
  INVALID,
  LINE,
  NO_REFERENCE,
  NON_ASCII,
  PATH_END,
  PATH_START,
  QUERY_END,
  ROW_WORDS,
  SCHEME_END,
  START,
  TOO_LONG,
  URI,
} from '../../assembly/shared/layout.js';
import { decodeSpan } from '../bytes/short-text.js';
import type { Findings, Kind, ScanMode } from '../scanner/flags.js';
import { scanRow } from '../scanner/scanner.js';
import { MAX_BYTES } from '../scanner/text.js';
import { platformEncoder } from '../scanner/utf8.js';
import { abnormalFlags } from '../transform/normalize.js';

/** What can be read from a row. */
export const ROW_COMPONENTS = [
  'href',
  'scheme',
  'authority',
  'userinfo',
  'username',
  'password',
  'host',
  'port',
  'path',
  'query',
  'fragment',
  'hierPart',
] as const;

/** A part of a row that a table can give or count. */
export type RowComponent = (typeof ROW_COMPONENTS)[number];

export function isRowComponent(name: string): name is RowComponent {
  return (ROW_COMPONENTS as readonly string[]).includes(name);
}

/** A range of bytes. The caller brings one to be filled, so that reading a row allocates nothing. */
export class Span {
  start = 0;
  end = 0;
}

/** An absent part has no delimiter to step over, so its span comes out backwards. */
function fill(span: Span, start: number, end: number): boolean {
  span.start = start;
  span.end = end;
  return start <= end;
}

const scratch = /* @__PURE__ */ new Span();

/** Scanned rows over their bytes, as assembly/shared/layout.ts draws them. */
export class Rows {
  readonly length: number;

  constructor(
    readonly bytes: Uint8Array,
    readonly words: Uint32Array | Uint16Array,
    readonly validCount: number,
    /** The line that the rows' own line numbers count from. */
    readonly firstLine: number,
  ) {
    this.length = words.length / ROW_WORDS;
  }

  /** Scans references one by one, whatever they hold, and lays them out one a line. */
  static ofTexts(texts: readonly string[], mode: ScanMode): Rows {
    const encoder = platformEncoder();
    const bytes = new Uint8Array(texts.reduce((size, text) => size + 3 * text.length + 1, 0));
    const words = new Uint32Array(texts.length * ROW_WORDS);
    let used = 0;
    let validCount = 0;
    texts.forEach((text, index) => {
      const row = index * ROW_WORDS;
      const { written } = encoder.encodeInto(text, bytes.subarray(used));
      if (written > MAX_BYTES) words[row + FLAGS] = TOO_LONG;
      else words.set(scanRow(bytes.subarray(used, used + written), mode), row);
      for (let field = START; field <= END; field++) words[row + field] += used;
      words[row + LINE] = index;
      if (!(words[row + FLAGS] & (INVALID | NO_REFERENCE))) validCount++;
      used += written;
      bytes[used++] = LF;
    });
    return new Rows(bytes.slice(0, used), words, validCount, 1);
  }

  /** The one row of a line that is above the limit. */
  static ofLongLine(line: number): Rows {
    const words = new Uint32Array(ROW_WORDS);
    words[FLAGS] = TOO_LONG;
    return new Rows(new Uint8Array(0), words, 0, line);
  }

  flags(index: number): Findings {
    return this.words[index * ROW_WORDS + FLAGS];
  }

  hasReference(index: number): boolean {
    return !(this.flags(index) & NO_REFERENCE);
  }

  /** For a row that has a reference, and was scanned as an IRI. That is a URI too if it is all ASCII. */
  isValid(index: number, kind: Kind): boolean {
    return !(this.flags(index) & (kind === URI ? INVALID | NON_ASCII : INVALID));
  }

  isAscii(index: number): boolean {
    return !(this.flags(index) & NON_ASCII);
  }

  // A table does not keep what the next four need.

  /** Whether the scan saw nothing that normalization would change. */
  isNormal(index: number, kind: Kind): boolean {
    return !(this.flags(index) & (abnormalFlags(kind) | NON_ASCII));
  }

  hasEscape(index: number): boolean {
    return (this.flags(index) & ESCAPE) !== 0;
  }

  hasDotSegment(index: number): boolean {
    return (this.flags(index) & DOT_SEGMENT) !== 0;
  }

  hasIpHost(index: number): boolean {
    return (this.flags(index) & HOST_KIND) !== 0;
  }

  line(index: number): number {
    return this.firstLine + this.words[index * ROW_WORDS + LINE];
  }

  /**
   * A window's rows over a copy of its bytes, with words of their own. Fresh memory is the dearest part of a table, so
   * the words are cut to 16 bits, unless the window is one long line.
   */
  movedTo(bytes: Uint8Array): Rows {
    const words = bytes.length > 0xffff ? new Uint32Array(this.words) : new Uint16Array(this.words);
    return new Rows(bytes, words, this.validCount, this.firstLine);
  }

  /** Puts where a component's bytes are into `span`. False if the row does not have it. */
  find(index: number, component: RowComponent, span: Span): boolean {
    const { words } = this;
    const row = index * ROW_WORDS;
    if (words[row + FLAGS] & NO_REFERENCE) return false;
    switch (component) {
      case 'href':
        return fill(span, words[row + START], words[row + END]);
      case 'path':
        return fill(span, words[row + PATH_START], words[row + PATH_END]);
      case 'query':
        return fill(span, words[row + PATH_END] + 1, words[row + QUERY_END]);
      case 'fragment':
        return fill(span, words[row + QUERY_END] + 1, words[row + END]);
      case 'scheme':
        return fill(span, words[row + START], words[row + SCHEME_END] - 1);
      case 'hierPart':
        return fill(span, words[row + SCHEME_END], words[row + PATH_END]);
      default:
        return words[row + PATH_START] > words[row + SCHEME_END] && this.#findInAuthority(row, component, span);
    }
  }

  has(index: number, component: RowComponent): boolean {
    return this.find(index, component, scratch);
  }

  /** Where a component starts in `bytes`, or -1. */
  startOf(index: number, component: RowComponent): number {
    return this.find(index, component, scratch) ? scratch.start : -1;
  }

  /** A component as a string of its own, which keeps no other text alive. */
  get(index: number, component: RowComponent): string | null {
    return this.find(index, component, scratch) ? decodeSpan(this.bytes, scratch.start, scratch.end) : null;
  }

  /** The bytes of a row's reference. */
  referenceBytes(index: number): Uint8Array {
    return this.bytes.subarray(this.words[index * ROW_WORDS + START], this.words[index * ROW_WORDS + END]);
  }

  #findInAuthority(row: number, component: RowComponent, span: Span): boolean {
    const { words } = this;
    const flags = words[row + FLAGS];
    const start = flags & AS_AUTHORITY ? words[row + START] : words[row + SCHEME_END] + 2;
    if (component === 'authority') return fill(span, start, words[row + PATH_START]);
    if (flags & BAD_AUTHORITY) return false;
    if (component === 'host') return fill(span, words[row + HOST_START], words[row + HOST_END]);
    if (component === 'port') return fill(span, words[row + HOST_END] + 1, words[row + PATH_START]);
    if (!fill(span, start, words[row + HOST_START] - 1)) return false;
    const colon = this.bytes.subarray(span.start, span.end).indexOf(COLON);
    if (component === 'username' && colon >= 0) span.end = span.start + colon;
    if (component === 'password') span.start += colon + 1;
    return component !== 'password' || colon >= 0;
  }
}
