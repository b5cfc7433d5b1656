// Where markup delimits a URI, the markup decides where it ends. Each function gives that end, or -1.

/** How far back the start of the markup is looked for. */
const LOOK_BACK = 24;
const MOST_NESTING = 32;

/** An attribute that holds one URI, so even a space is part of it. */
const URI_ATTRIBUTE = /\b(href|src|action|cite|poster|data-url)\s?=\s?["']$/i;
const ANY_ATTRIBUTE = /\w=["']$/;
const LINK_OR_CSS = /(\]|\burl)\($/;
const LINK_DEFINITION = /\]: $/;
const URI_ELEMENT = /<(loc|link|id|url)>$/;

// Each stops at the next delimiter of its own kind, so no stretch of text is searched twice.
const IN_QUOTES = /[^\s\p{Cc}\p{Bidi_Control}"<>\\]*/uy;
const IN_APOSTROPHES = /[^\s\p{Cc}\p{Bidi_Control}"'<>\\]*/uy;
const IN_BACKTICKS = /[^\s\p{Cc}\p{Bidi_Control}"`<>\\]*/uy;
const IN_ATTRIBUTE = { '"': /[^\p{Cc}\p{Bidi_Control}"<>]*/uy, "'": /[^\p{Cc}\p{Bidi_Control}"'<>]*/uy };
const IN_PARENTHESES = /[^\s\p{Cc}\p{Bidi_Control}"<>()]*/uy;
const LINK_TITLE = / +["']/y;

/** A URI that follows another with only a comma or the like between. */
export const NEXT_URI = /[,;|(]\s?[a-z][a-z\d+.-]{0,31}:\/\//i;

export function endOfRun(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function closedBy(closer: string, inside: RegExp, text: string, from: number): number {
  const end = endOfRun(inside, text, from);
  return text.startsWith(closer, end) ? end : -1;
}

/** Markdown's `[text](uri "title")` and CSS's `url(uri)`, in which parentheses nest. */
function parenthesizedEnd(text: string, from: number): number {
  for (let depth = 0, end = from; depth < MOST_NESTING; end++) {
    end = endOfRun(IN_PARENTHESES, text, end);
    if (text[end - 1] === '\\' && /[()]/.test(text[end] ?? '')) continue;
    if (text[end] === '(') depth++;
    else if (text[end] !== ')') return depth === 0 && endOfRun(LINK_TITLE, text, end) >= 0 ? end : -1;
    else if (depth-- === 0) return end;
  }
  return -1;
}

function quotedEnd(text: string, start: number, from: number, quote: '"' | "'"): number {
  const before =
    text[start - 2] === '=' || text[start - 2] === ' ' ? text.slice(Math.max(start - LOOK_BACK, 0), start) : '';
  if (before && URI_ATTRIBUTE.test(before)) {
    let end = closedBy(quote, IN_ATTRIBUTE[quote], text, from);
    while (text[end - 1] === ' ') end--;
    return end;
  }
  const end = closedBy(quote, quote === '"' ? IN_QUOTES : IN_APOSTROPHES, text, from);
  if (end < 0 || (before && ANY_ATTRIBUTE.test(before))) return end;
  // Quotes that are no markup may as well hold a list.
  const inside = text.slice(from, end);
  const next = inside.includes('://') ? inside.search(NEXT_URI) : -1;
  return next >= 0 && !inside.slice(0, next).includes('?') ? -1 : end;
}

/** `start` is where the URI starts, and `from` is past its scheme. */
export function endInMarkup(text: string, start: number, from: number): number {
  const opener = text[start - 1];
  if (opener === '"' || opener === "'") return quotedEnd(text, start, from, opener);
  if (opener === '`') return closedBy('`', IN_BACKTICKS, text, from);
  if (opener === '<' || (opener === ':' && text.endsWith('<URL:', start))) {
    const end = closedBy('>', IN_QUOTES, text, from);
    // Slack writes <uri|label>.
    const bar = end < 0 ? -1 : text.slice(from, end).search(/[|?]/);
    return bar >= 0 && text[from + bar] === '|' ? from + bar : end;
  }
  if (opener !== '(' && opener !== '>' && text[start - 2] !== ':') return -1;
  const before = text.slice(Math.max(start - LOOK_BACK, 0), start);
  if (LINK_OR_CSS.test(before)) return parenthesizedEnd(text, from);
  if (LINK_DEFINITION.test(before)) return endOfRun(IN_QUOTES, text, from);
  return URI_ELEMENT.test(before) ? closedBy('</', IN_QUOTES, text, from) : -1;
}
