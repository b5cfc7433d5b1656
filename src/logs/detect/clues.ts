// What a line that is no record says about its file's format.
import { withoutValues } from '../formats/description.js';
import { isUriName, ownName } from '../formats/names.js';
import { findRequest } from './fields/request.js';

/**
 * - `header`: the names of a table's columns, one of which is that of a URI. `names`: cells that could be other names.
 * - `row`: cells, one of which is a URI. `reference`: a line of a list. `word`: too little to tell.
 * - `unknown`: a record, by its path and its numbers, that cannot be read. `prose`: any other run of words.
 */
export type Clue = 'header' | 'names' | 'row' | 'reference' | 'comment' | 'word' | 'unknown' | 'prose';

/** Only the start of a line is looked at. */
const LINE_START = 8192;
/** A reference that has more spaces than this is taken for something else. */
const MOST_LIST_SPACES = 2;

const URI_START = String.raw`(?:[a-z][a-z\d+.-]{0,31}:\/\/|\/)`;
const STARTS_WITH_URI = new RegExp(`^${URI_START}`, 'i');
const URI_IN_LATER_CELL = new RegExp(String.raw`[,;\t] *"?${URI_START}`, 'i');
const URI_IN_LATER_WORD = new RegExp(String.raw`[\s|(]["'[]?${URI_START}`, 'i');
/** One word with a mark of a URI before any comma, such as `a/b,c`. */
const ONE_REFERENCE = /^(?=[^\s"]*$)[^,;]*[/?:]/;
const HAS_URI_MARK = /^[^"<]*?[/:.?#]/;
/** `#` and `#top` are references, and must not make the input a list whose `#` lines are dropped. */
const COMMENT = /^#\S*\s/;
const DECLARED_DELIMITER = /^sep=.$/;
const MARKUP = /^<(\/?[a-z][\w-]*[\s/>]|[!?])/i;
const STATUS = /(^|[\s|=[])[1-5]\d\d([\s|,\]]|$)/;

/** Most lines of a list are known by this alone. */
export function isPlainReference(line: string): boolean {
  return STARTS_WITH_URI.test(line) && !/\s|\|.*\|.*\|/.test(line.slice(0, 512));
}

/** It only has to tell that a line is worth splitting as a table's, so the runs between marks will do for its cells. */
function isHeader(line: string, field: string | undefined): boolean {
  if (DECLARED_DELIMITER.test(line)) return true;
  if (STARTS_WITH_URI.test(line) || ONE_REFERENCE.test(line) || !/[,;\t|]/.test(line) || line[0] === '{') return false;
  const names = Array.from(line.matchAll(/[^,;\t|"]+/g), ([name]) => name.trim());
  return (
    names.some(isUriName) ||
    ownName(names, field ?? '\n') !== undefined ||
    (!line.includes('/') && findRequest(withoutValues(names)) !== undefined)
  );
}

/** `field` is the one that was asked for. */
export function clueOf(text: string, field: string | undefined): Clue {
  const line = text.slice(0, LINE_START);
  if (isPlainReference(line)) return 'reference';
  if (COMMENT.test(line)) return 'comment';
  if (isHeader(line, field)) return 'header';
  if (/^#+$/.test(line)) return 'word';
  if (/^\{\s*["}]|^[\w.@-]+=\S* +[\w.@-]+=/.test(line)) return 'prose';
  const words = line.split(/\s+/);
  const isShort = words.length <= MOST_LIST_SPACES + 1;
  if (STARTS_WITH_URI.test(line)) {
    if (line.includes('\t')) return 'row';
    // As in `/docker-entrypoint.sh: Configuration complete`.
    if (words.length > 1 && words[0].endsWith(':')) return 'prose';
    return !isShort && STATUS.test(line) && words.filter((word) => /^[\d.]+$/.test(word)).length > 1
      ? 'unknown'
      : 'reference';
  }
  if (!ONE_REFERENCE.test(line) && URI_IN_LATER_CELL.test(line)) return 'row';
  if (URI_IN_LATER_WORD.test(line) && (words.length > 1 || line.split('|').length > 3))
    return STATUS.test(line) ? 'unknown' : 'prose';
  if (MARKUP.test(line) || (words.length > 1 && line.includes('://'))) return 'prose';
  if (isShort && HAS_URI_MARK.test(words[0]) && (words.length === 1 || /\w\/|\w\.\w/.test(words[0])))
    return 'reference';
  if (/[,;\t]/.test(line) && line.split(/[,;\t]/).every((cell) => cell.trim().split(' ').length <= 4)) return 'names';
  return isShort ? 'word' : 'prose';
}
