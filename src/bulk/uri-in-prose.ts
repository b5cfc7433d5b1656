// Where a URI ends when nothing delimits it (RFC 3986 appendix C).
import { endOfRun, NEXT_URI } from './uri-in-markup.js';

/** White space, controls, the delimiters of appendix C, and the quotes and punctuation of other scripts. */
const ENDERS =
  '\\s\\p{Cc}\\p{Bidi_Control}\\u200b<>"`|\\\\^«»“”‘„‹›…—、。，；：！？（）「」『』【】〈〉《》［］｛｝＜＞｜';
const ENDS_URI = new RegExp(`[${ENDERS}]`, 'u');
/** What needs no thought, wherever it stands after the host. */
const ORDINARY = /[\w.~%/=+@:$*!-]*/y;
const ESCAPED_DELIMITER = /&(quot|lt|gt|apos|nbsp|#34|#39|#x27);/y;
const NEXT_URI_HERE = new RegExp(NEXT_URI.source, 'iy');
const CLOSING_PUNCTUATION = ".,;:!?'*’";
const OPENERS = '([{';
const CLOSERS = ')]}';
const TRAILING = CLOSING_PUNCTUATION + OPENERS;

/** Brackets in a path, as in `img[1].jpg`. Without more of the path after them, they are a footnote or a link. */
const BRACKETS_IN_PATH = new RegExp(
  `(?:\\[[^[\\]${ENDERS}]{0,64}\\]){1,8}(?=[.,;:!]?[\\p{L}\\d/%=_~-]|[?#][\\p{L}\\d])`,
  'uy',
);

const USERINFO = new RegExp(
  `[\\p{L}\\d._~%+$={}-]*(?::[^/?#${ENDERS}]*)?@(?:[\\w.%+-]*(?::[^/?#${ENDERS}]*)?@)?`,
  'uy',
);
/** The usual host: it needs no look at a user, a port or another script. */
const PLAIN_HOST = /[\w.-]+(?=[/\s])/y;
/** A DNS name or an IP literal. Documents also write `*.example.com`, `{host}` and `$HOST`.
 * A byte that was not UTF-8 comes as a lone surrogate, and stays in the host to make it invalid. */
const HOST =
  /\[[\w:.%~-]*\]|(?:\*(?=\.))?(?:\$?\{[\w.-]*\}|\$(?=\w)|[\p{L}\p{M}\p{N}\p{Emoji_Presentation}\p{Join_Control}\p{Cs}_.~%-]+){0,64}/uy;
const PORT = /:(?:[\w${}]*(?=\/)|\d+)/y;
/** No top-level domain goes on from ASCII in another script, as `.comを` would. */
const PROSE_AFTER_DOMAIN = /\.[a-z]{2,63}(?=[^\p{ASCII}\p{Script=Latin}\p{M}\p{Cs}][^.]*\.?$)/iu;
/** Other schemes list several hosts or add settings, as `mongodb://a:1,b:2` does. */
const HAS_ONE_HOST = /^(https?|wss?|s?ftps?|gemini|gopher|ssh|git)$/i;
const MORE_HOSTS = /(?:[,;=&+:][\w.%-]+(?![\w.%+-]*:\/\/)){1,256}/y;

function authorityEnd(text: string, from: number, scheme: string): number {
  const plain = endOfRun(PLAIN_HOST, text, from);
  if (plain >= 0) return plain;
  const hostStart = Math.max(endOfRun(USERINFO, text, from), from);
  const hostEnd = endOfRun(HOST, text, hostStart);
  const domain = PROSE_AFTER_DOMAIN.exec(text.slice(hostStart, Math.min(hostEnd, hostStart + 1024)));
  if (domain) return hostStart + domain.index + domain[0].length;
  const end = Math.max(endOfRun(PORT, text, hostEnd), hostEnd);
  return HAS_ONE_HOST.test(scheme) ? end : Math.max(endOfRun(MORE_HOSTS, text, end), end);
}

/** The first character from `from` that cannot be part of the URI. Brackets are part of it only in pairs. */
function extent(text: string, from: number, opener: string | undefined): number {
  const open: string[] = [];
  let inQuery = false;
  for (let end = endOfRun(ORDINARY, text, from); ; end = endOfRun(ORDINARY, text, end + 1)) {
    const character = text[end];
    if (
      character === undefined ||
      character === ' ' ||
      ENDS_URI.test(character) ||
      (character === "'" && opener === "'")
    )
      return end;
    if (character === '&' && endOfRun(ESCAPED_DELIMITER, text, end) >= 0) return end;
    if (character === '?' || character === '#') inQuery = character === '?';
    if (!inQuery && endOfRun(NEXT_URI_HERE, text, end) >= 0) return end;
    if (character === '[' && !inQuery && !'/@'.includes(text[end - 1])) {
      const after = endOfRun(BRACKETS_IN_PATH, text, end);
      if (after < 0) return end;
      end = after - 1;
    } else if (OPENERS.includes(character)) {
      open.push(character);
    } else if (CLOSERS.includes(character) && open.pop() !== OPENERS[CLOSERS.indexOf(character)]) {
      return end;
    }
  }
}

/** `start` is where the URI starts, `colon` ends its scheme, and `from` is past any `//`. */
export function endInProse(text: string, start: number, colon: number, from: number): number {
  const opener = text[start - 1];
  const hasAuthority = from > colon + 1;
  let end = hasAuthority ? authorityEnd(text, from, text.slice(start, colon)) : from;
  if (!hasAuthority || '/?#'.includes(text[end] ?? ' ')) end = extent(text, end, opener);
  // The sentence's punctuation comes off, and Markdown's emphasis.
  const emphasis = opener === '_' || opener === '~' ? opener : '';
  while (end > from && (TRAILING.includes(text[end - 1]) || text[end - 1] === emphasis)) end--;
  return end;
}
