// Delimiting URIs in prose, Markdown and markup (RFC 3986 appendix C).

import { COLON, SLASH } from '../../assembly/shared/ascii.js';
import { isAlpha, isDigit, isSchemeCharacter } from '../../assembly/shared/characters.js';
import { expectString } from '../scanner/text.js';
import { endInMarkup } from './uri-in-markup.js';
import { endInProse } from './uri-in-prose.js';

/** `text` is the slice from `start` to `end`, which are UTF-16 indices. */
export interface FoundUri {
  /** The URI, as it is written. */
  text: string;
  /** The index of its first character in the text. */
  start: number;
  /** The index after its last character. */
  end: number;
}

/** Without `//`, "note:this" and "xsl:template" look like URIs too, so only well-known schemes count. */
const SCHEMES_WITHOUT_SLASHES =
  /^(mailto|urn|tel|sms|data|news|sips?|xmpp|geo|magnet|doi|did|tag|bitcoin|file|jar|blob)$/i;

/** What prose leaves stuck to the front of a scheme: "see...http", "1.http", "link-https". */
const LEADING_PROSE = /^.*[.](?=(https?|ftp|mailto)$)|^.*(\.\.|--)|^.*-(?=https?$)/i;

/** Where the scheme before `colon` starts, or -1. It does not reach back past `floor`. */
function schemeStart(text: string, colon: number, floor: number, hasSlashes: boolean): number {
  // Most colons are those of a time or a port.
  if (!hasSlashes && !isAlpha(text.charCodeAt(colon - 1))) return -1;
  let start = colon;
  while (start > floor && isAlpha(text.charCodeAt(start - 1))) start--;
  if (start > floor && isSchemeCharacter(text.charCodeAt(start - 1))) {
    while (start > floor && isSchemeCharacter(text.charCodeAt(start - 1))) start--;
    start += LEADING_PROSE.exec(text.slice(start, colon))?.[0].length ?? 0;
    while (start < colon && !isAlpha(text.charCodeAt(start))) start++;
  }
  return start < colon && (hasSlashes || SCHEMES_WITHOUT_SLASHES.test(text.slice(start, colon))) ? start : -1;
}

/** The next colon from `from`, or -1. It passes over those of a clock, as in `10:30:59`, with no search for each. */
function nextColon(text: string, from: number): number {
  let colon = text.indexOf(':', from);
  while (
    colon > 0 &&
    colon + 3 < text.length &&
    isDigit(text.charCodeAt(colon - 1)) &&
    isDigit(text.charCodeAt(colon + 1))
  )
    colon =
      text.charCodeAt(colon + 3) === COLON && isDigit(text.charCodeAt(colon + 2))
        ? colon + 3
        : text.indexOf(':', colon + 2);
  return colon;
}

/**
 * Finds each URI or IRI that has a scheme. It delimits them and does not judge them: `isValidIri` does that.
 * @example findUris('See (https://example.com/a_(b)).')[0].text // 'https://example.com/a_(b)'
 */
export function findUris(text: string): FoundUri[] {
  expectString(text);
  const found: FoundUri[] = [];
  let done = 0;
  for (let colon = nextColon(text, 0); colon >= 0; colon = nextColon(text, Math.max(colon + 1, done))) {
    const hasSlashes = text.charCodeAt(colon + 1) === SLASH && text.charCodeAt(colon + 2) === SLASH;
    const start = schemeStart(text, colon, done, hasSlashes);
    if (start < 0) continue;
    const from = colon + (hasSlashes ? 3 : 1);
    const delimited = endInMarkup(text, start, from);
    const end = delimited < 0 ? endInProse(text, start, colon, from) : delimited;
    if (end <= from) continue;
    found.push({ text: text.slice(start, end), start, end });
    done = end;
  }
  return found;
}
