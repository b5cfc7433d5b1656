// Delimiting URIs in prose, Markdown and markup (RFC 3986 appendix C).
import { isAlpha, isSchemeCharacter } from '../../assembly/shared/characters.js';
import { expectString } from '../scanner/text.js';

/** `text` is the slice from `start` to `end`, which are UTF-16 indices. */
export interface FoundUri {
  text: string;
  start: number;
  end: number;
}

/** Without `//`, "note:this" and "xsl:template" look like URIs too, so only well-known schemes count. */
const SCHEMES_WITHOUT_SLASHES =
  /^(mailto|urn|tel|sms|data|news|sips?|xmpp|geo|magnet|doi|did|tag|bitcoin|file|jar|blob)$/i;

/** What prose leaves stuck to the front of a scheme: "see...http", "1.http", "link-https". */
const LEADING_PROSE = /^.*[.](?=(https?|ftp|mailto)$)|^.*(\.\.|--)|^.*-(?=https?$)/i;

/** White space, controls, the delimiters of appendix C, and the quotes and punctuation of other scripts. */
const ENDS_URI = /[\s\p{Cc}\p{Bidi_Control}\u200b<>"`|\\^«»“”‘„‹›…—、。，；：！？（）「」『』【】〈〉《》]/u;
const ESCAPED_DELIMITER = /&(quot|lt|gt|apos|nbsp|#34|#39|#x27);/y;
const CLOSING_PUNCTUATION = ".,;:!?'*’";
const OPENERS = '([{';
const CLOSERS = ')]}';

/** Where the scheme before `colon` starts, or -1. It does not reach back past `floor`. */
function schemeStart(text: string, colon: number, floor: number): number {
  let start = colon;
  while (start > floor && isSchemeCharacter(text.charCodeAt(start - 1))) start--;
  start += LEADING_PROSE.exec(text.slice(start, colon))?.[0].length ?? 0;
  while (start < colon && !isAlpha(text.charCodeAt(start))) start++;
  const known = text.startsWith('//', colon + 1) || SCHEMES_WITHOUT_SLASHES.test(text.slice(start, colon));
  return start < colon && known ? start : -1;
}

/** The first character from `from` that cannot be part of the URI. Brackets are part of it only in pairs. */
function extent(text: string, from: number, opener: string | undefined): number {
  const open: number[] = [];
  // Square brackets belong round an IP literal and, in practice, in a query. Elsewhere they are a footnote or a link.
  let inQuery = false;
  let end = from;
  for (; end < text.length; end++) {
    const character = text[end];
    ESCAPED_DELIMITER.lastIndex = end;
    if (
      ENDS_URI.test(character) ||
      (character === "'" && opener === "'") ||
      (character === '&' && ESCAPED_DELIMITER.test(text))
    )
      break;
    inQuery ||= character === '?';
    if (character === '[' && !inQuery && !'/@'.includes(text[end - 1])) break;
    if (OPENERS.includes(character)) open.push(end);
    else if (CLOSERS.includes(character)) {
      if (text[open[open.length - 1]] !== OPENERS[CLOSERS.indexOf(character)]) break;
      open.pop();
    }
  }
  return end;
}

/** Takes off the sentence's punctuation, and Markdown's emphasis. Inside `<>` or quotes there is none to take. */
function trimEnd(text: string, from: number, end: number, opener: string | undefined): number {
  if (opener === '<' ? text[end] === '>' : opener === '"' && text[end] === '"') return end;
  const closing = CLOSING_PUNCTUATION + OPENERS + (opener === '_' || opener === '~' ? opener : '');
  while (end > from && closing.includes(text[end - 1])) end--;
  return end;
}

/**
 * Finds each URI or IRI that has a scheme. It delimits them and does not judge them: `isValidIri` does that.
 * @example findUris('See (https://example.com/a_(b)).')[0].text // 'https://example.com/a_(b)'
 */
export function findUris(text: string): FoundUri[] {
  expectString(text);
  const found: FoundUri[] = [];
  let done = 0;
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', Math.max(colon + 1, done))) {
    const start = schemeStart(text, colon, done);
    if (start < 0) continue;
    const from = colon + (text.startsWith('//', colon + 1) ? 3 : 1);
    const end = trimEnd(text, from, extent(text, from, text[start - 1]), text[start - 1]);
    if (end === from) continue;
    found.push({ text: text.slice(start, end), start, end });
    done = end;
  }
  return found;
}
