// Splits a line of a sample into its bare, quoted, bracketed and labelled parts.
import { ADDRESS, isRequestLine, isTime, LENGTH_OF_TIME, METHOD, PRODUCT, TIME } from '../fields/kinds.js';

/** ` size="12B"` has the gap ` `, the lead `size=`, the quote that opens it, and the value `12B`. */
export interface Part {
  /** All that stands between it and the part before: spaces, a delimiter, a colour. */
  gap: string;
  lead: string;
  open: string;
  value: string;
}

export const CLOSERS: Record<string, string> = { '': '', '"': '"', "'": "'", '[': ']', '(': ')', '{': '}', '<': '>' };
const COLOUR = String.raw`\x1b\[[\d;]{0,20}m`;
export const COLOURS = new RegExp(COLOUR, 'g');

/** No more of a line than this is split. */
const LONGEST_LINE = 8192;
const MOST_PARTS = 100;

const REASON =
  '(?:OK|Created|Accepted|Found|Unauthorized|Forbidden|Conflict|Gone|(?:No|Partial|Moved|See|Not|Temporary|Permanent|Bad|Method|Too|Internal|Service|Gateway|Unprocessable|Switching)(?: [A-Z][a-z]{1,15}){1,3})';
/** nginx lists the addresses, or the numbers, of several upstreams. */
const LIST = [`${ADDRESS}|-|unknown`, String.raw`[\d.]{1,16}|-`]
  .map((item) => `(?:${item})(?:(?:, | : )(?:${item}))+`)
  .join('|');
const COMMENT = String.raw`\((?:[^()]|\([^()]*\))*\)`;
const AGENT = String.raw`${PRODUCT}[\w.+-]*(?: (?:${COMMENT}|(?:[A-Z][a-z]+ )?${PRODUCT}[\w.+-]*))+`;

/** The patterns for lines with one delimiter besides the space, or with none. */
class Syntax {
  readonly gap: RegExp;
  readonly cell: RegExp;
  readonly lead: RegExp;
  readonly enclosed: RegExp;
  readonly bare: RegExp;

  /** `closer` ends a bracket whose inside is being split. */
  constructor(delimiter: string, closer: string) {
    const stops = String.raw`\x1b\t${delimiter}${closer && `\\${closer}`}`;
    const end = `(?=$|[ ${stops}]|[,;:](?: |$))`;
    const padding = `(?: |${COLOUR})*`;
    const list = delimiter === ',' ? '' : `|${LIST}`;
    const whole = `${METHOD} [^ "][^ ]* HTTP/[\\d.]+|${TIME}${list}|${AGENT}|${ADDRESS}`;
    this.gap = new RegExp(`(?:[,;:](?= |$))?${padding}(?:[\\t${delimiter}]${padding})?`, 'y');
    this.cell = new RegExp(`[^${stops}]*`, 'y');
    this.lead = new RegExp(
      `(?!(?:${ADDRESS}|[\\w.-]+\\.[a-z]+:\\d+|localhost:\\d+)${end})(?:[A-Za-z_@][\\w.-]{0,40}(?:=|:(?![/ :]|$))){1,3}`,
      'iy',
    );
    this.enclosed = new RegExp(
      String.raw`"((?:[^"\\]|\\.|"(?!${end})|"(?= HTTP/[\d.]+"))*)"|'([^']*)'${end}|\[(?![\da-f:.]+\]:\d)([^\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\}|<([^<> ]*)>`,
      'y',
    );
    this.bare = new RegExp(
      `(?:${whole}|${LENGTH_OF_TIME}|\\d+ bytes|\\d{3} ${REASON})${end}|[^ ${stops}]*?${end}`,
      'y',
    );
  }
}

const syntaxes = /* @__PURE__ */ new Map<string, Syntax>();

function syntaxOf(delimiter: string, closer = ''): Syntax {
  if (!syntaxes.has(delimiter + closer)) syntaxes.set(delimiter + closer, new Syntax(delimiter, closer));
  return syntaxes.get(delimiter + closer) as Syntax;
}

const BEFORE_REQUEST = new RegExp(`(?:^|([|,;]))(?: |${COLOUR}){0,12}"?(?:${METHOD}\\b(?:"?([|,;])| )|/)`, 'g');
const HOLDS_PARTS = new RegExp(`${TIME}|\\b${METHOD} +["/h]|^[A-Za-z][\\w-]{1,30}: `);

/** A tab; or the mark that stands beside the request, and in several other places. */
function delimiterOf(line: string): string {
  if (line.includes('\t')) return '\t';
  const outside = line.replace(/"[^"]*"/g, (quoted) => `${quoted.slice(0, 12).replace(/[|,;]/g, '')}"`);
  for (const [, before, after] of outside.matchAll(BEFORE_REQUEST)) {
    const mark = before ?? after;
    if (mark && outside.split(mark).length > 2) return mark;
  }
  return /^"?\S+( \S+){0,2}"? ?\|.*\|/.test(outside) ? '|' : '';
}

function matchAt(pattern: RegExp, line: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(line);
}

/** Whether a bracket or a cell is one value, and not a time or a request with more beside it. */
const isOneValue = (text: string): boolean =>
  isTime(text) || (isRequestLine(text) && / HTTP\//.test(text)) || !HOLDS_PARTS.test(text.slice(0, 256));

export function partsOf(text: string): Part[] {
  const line = text.slice(0, LONGEST_LINE);
  const delimiter = delimiterOf(line);
  const parts: Part[] = [];
  let closer = '';
  let carried = '';
  for (let index = 0; index < line.length && parts.length < MOST_PARTS; ) {
    if (closer && line[index] === closer) {
      carried += closer;
      closer = '';
      index++;
    }
    const syntax = syntaxOf(delimiter, closer);
    const isFirstCellEmpty = parts.length === 0 && line[0] === delimiter;
    const own = isFirstCellEmpty ? '' : (matchAt(syntax.gap, line, index)?.[0] ?? '');
    const gap = carried + own;
    carried = '';
    index += own.length;
    const lead = matchAt(syntax.lead, line, index)?.[0] ?? '';
    const cell =
      delimiter && (parts.length === 0 || gap.includes(delimiter))
        ? matchAt(syntax.cell, line, index + lead.length)?.[0].trimEnd()
        : undefined;
    index += lead.length;
    const enclosed = matchAt(syntax.enclosed, line, index);
    const inside = enclosed?.slice(1).find((each) => each !== undefined) ?? '';
    if (enclosed && !closer && /[[(]/.test(line[index]) && !isOneValue(inside)) {
      carried = gap + lead + line[index];
      closer = CLOSERS[line[index++]];
    } else if (enclosed) {
      parts.push({ gap, lead, open: line[index], value: inside });
      index += enclosed[0].length;
    } else {
      const bare = matchAt(syntax.bare, line, index)?.[0] ?? '';
      const value = cell !== undefined && cell.length > bare.length && isOneValue(cell) ? cell : bare;
      parts.push({ gap, lead, open: '', value });
      // Something that no pattern takes, such as a stray escape, ends the splitting.
      if (own + lead + value === '' && !isFirstCellEmpty) break;
      index += value.length;
    }
  }
  return parts;
}
