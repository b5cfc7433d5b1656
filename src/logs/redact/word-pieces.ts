// Cuts a word of text where a URI or a value in it must end. What stands before the first tells what that is: a quote, a
// bracket, or a line's delimiter.
import { startOf } from '../../edge/pair-secrets.js';
import { NOT_IN_NAME } from '../../edge/secret-names.js';

const SCHEME_START = /[a-z][a-z\d+.-]{0,31}:\/\/|[?#]/i;
/** These hold such marks as their own: a password before a host, and a form's name such as `user[password]`. */
const WHOLE = String.raw`://[^/:@]{0,128}:(?!\d+\W)[^/@]{0,128}@|\[[\w-]{0,40}\](?=[[=])`;
const TAG = String.raw`</?[a-zA-Z][\w:.-]{0,40}/?>|\]\]>`;
const CLOSERS: Record<string, string> = { "'": "'", '`': '`', '(': '\\)', '[': '\\]', '<': '>' };
/** What may follow a URI in prose; and a pair, whose value may well end in `!` or `.`. */
const PROSE_AFTER = '.,;:!?)]}>\'"`*';
const PAIR_AFTER = ',;)]}>\'"`';

const patterns = new Map<string, RegExp>();

/** What stands before the word's first URI, or else before its first pair. */
function headOf(word: string): string {
  const scheme = SCHEME_START.exec(word);
  const head = word.slice(0, scheme && scheme[0].length > 1 ? scheme.index : word.search(/(?<!<)\/|[?#]|$/));
  const equals = head.indexOf('=');
  const isUri = head.length < word.length && /[='`([{<>|,;]$/.test(head);
  return equals < 0 || isUri ? head : head.slice(0, startOf(head, equals, NOT_IN_NAME));
}

function cutsFor(head: string, word: string): string {
  const lead = head[head.length - 1];
  const cuts = [TAG];
  if (lead === '>') cuts.push('<(?=[a-zA-Z/])');
  if (lead === '{' || head.includes('|') || (!word.includes('?') && /\|[\w.-]{1,40}=/.test(word))) cuts.push('[|}]');
  if (lead === ',' || (lead === ';' && !head.includes('='))) cuts.push(lead);
  // The URI is the value of one pair among others.
  if (lead === '=') cuts.push(String.raw`,(?=[\w.-]{1,40}=[^=])`);
  if (CLOSERS[lead]) cuts.push(CLOSERS[lead] + (word.includes('/') ? '' : '(?!\\w)'));
  return cuts.join('|');
}

/** The start and the end of each piece. */
export function piecesOf(word: string): [start: number, end: number][] {
  const head = headOf(word);
  const cuts = cutsFor(head, word);
  const pattern = patterns.get(cuts) ?? new RegExp(`${WHOLE}|(${cuts})`, 'g');
  patterns.set(cuts, pattern);
  const pieces: [number, number][] = [];
  let start = /['`([<{>]$/.test(head) ? head.length : 0;
  pieces.push([0, start]);
  for (const { 1: cut, index } of word.matchAll(pattern)) {
    if (!cut || index < start) continue;
    pieces.push([start, index]);
    start = index + cut.length;
  }
  return [...pieces, [start, word.length]];
}

export function withoutPunctuation(piece: string): string {
  // A value in quotes or brackets has its own end.
  if (/^=['{[]/.test(piece.slice(piece.lastIndexOf('=')))) return piece;
  const after = /^[^/?#]*=/.test(piece) && !/\/\/|\?\w/.test(piece) ? PAIR_AFTER : PROSE_AFTER;
  let end = piece.length;
  while (end > 0 && after.includes(piece[end - 1])) end--;
  return piece.slice(0, end);
}
