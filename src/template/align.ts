// Fits a sequence of runs to a text, in time that is the text's length times the number of runs.
//
// Trick: no backtracking. A pass from right to left works out, for each run, the places from which it and all that
// follow it can fit. A pass from left to right then only ever takes a step that is known to lead to a match.
import { isUnreserved } from '../../assembly/shared/characters.js';
import { rewriteEscapes } from '../transform/percent.js';

/** Literal text, and then some characters. */
export interface Run {
  lead: string[];
  /** The characters that it cannot take. */
  stops: string;
  fewest: number;
  most: number;
  /** It may be absent, lead and all. */
  isOptional: boolean;
}

/** A character, or all the escapes of one. */
const CHARACTER = /%[0-7][\da-f]|%[\da-f]{2}(?:%[89ab][\da-f]){0,3}|./gisu;

/** Splits a text into its characters, each in one spelling: `~` for `%7e`, and `é` for `%C3%A9`. */
export function charactersOf(text: string): string[] {
  if (!text.includes('%')) return [...text];
  return (text.match(CHARACTER) ?? []).map((character) => {
    if (character === '%') return '%25';
    return rewriteEscapes(character, (code, escapes) =>
      code >= 0x80 || isUnreserved(code) ? String.fromCodePoint(code) : escapes.toUpperCase(),
    );
  });
}

/** For each place, the first place from it on at which `holds`, or one past the end. */
function nextPlaces(length: number, holds: (place: number) => boolean): Int32Array {
  const next = new Int32Array(length + 3).fill(length + 1);
  for (let place = length; place >= 0; place--) next[place] = holds(place) ? place : next[place + 1];
  return next;
}

/** What each run takes, as little as it can; `undefined` for one that is absent. `null` if the runs do not fit. */
export function align(runs: readonly Run[], text: readonly string[]): (string | undefined)[] | null {
  const { length } = text;
  const hasLead = ({ lead }: Run, place: number): boolean =>
    lead.every((character, offset) => text[place + offset] === character);
  if (runs.length > 0 && !runs[0].isOptional && !hasLead(runs[0], 0)) return null;

  /** Where each run ends if it starts at a place, or -1. */
  const ends: Int32Array[] = [];
  let restFits = nextPlaces(length, (place) => place === length);
  for (let index = runs.length - 1; index >= 0; index--) {
    const run = runs[index];
    const stop = nextPlaces(
      length,
      (place) => place === length || (text[place].length === 1 && run.stops.includes(text[place])),
    );
    const rest = restFits;
    const own = new Int32Array(length + 1).map((_, place) => {
      const start = place + run.lead.length;
      const end = start <= length && hasLead(run, place) ? rest[start + run.fewest] : length + 1;
      return end <= length && end <= stop[start] && end - start <= run.most ? end : -1;
    });
    ends[index] = own;
    restFits = nextPlaces(length, (place) => own[place] >= 0 || (run.isOptional && rest[place] === place));
  }
  if (restFits[0] !== 0) return null;

  let place = 0;
  return runs.map((run, index) => {
    const end = ends[index][place];
    if (end < 0) return undefined;
    const taken = text.slice(place + run.lead.length, end).join('');
    place = end;
    return taken;
  });
}
