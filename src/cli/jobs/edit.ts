import { AMPERSAND, PERCENT, PLUS } from '../../../assembly/shared/ascii.js';
import { FRAGMENT, PATH, QUERY, USERINFO } from '../../../assembly/shared/layout.js';
import { type Rows, Span } from '../../bulk/rows.js';
import { partsOf, scanAuthority } from '../../reference/edit.js';
import { repairComponent } from '../../reference/read.js';
import { IriReference } from '../../reference/reference.js';
import { IRI, type Kind, kindFor } from '../../scanner/flags.js';
import type { Scan } from '../../scanner/scan.js';
import { delimited, type Parts } from '../../transform/compose.js';
import { guardPath } from '../../transform/dot-segments.js';
import { appendPath, rootPath } from '../../transform/edit-path.js';
import { appendPairs, encodePair, pairRemover, sortPairs } from '../../transform/edit-query.js';
import { encodeComponent } from '../../transform/encode.js';
import { usesPlus } from '../../transform/query.js';
import { usage } from '../failure.js';
import type { InputOptions } from '../input/options.js';
import { componentByName, userinfoOf } from '../parts.js';
import type { CommandRowJob } from './job.js';
import { rewritingJob } from './rewriting.js';

type Edit = (parts: Parts) => Partial<Parts>;

const REPAIRED = { userinfo: USERINFO, path: PATH, query: QUERY, fragment: FRAGMENT };

function splitOnce(text: string, separator: string): [string, string | null] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, null] : [text.slice(0, index), text.slice(index + 1)];
}

function credentialEdit(isPassword: boolean, value: string): Edit {
  const data = encodeComponent(value, 'userinfo') || null;
  return ({ userinfo }) => {
    const [username, password] = userinfo === null ? [null, null] : splitOnce(userinfo, ':');
    return { userinfo: isPassword ? userinfoOf(username, data) : userinfoOf(data, password) };
  };
}

/** An empty value removes the part. */
function setEdit(assignment: string, kind: Kind): Edit {
  const [name, value] = splitOnce(assignment, '=');
  const component = value === null ? undefined : componentByName(name === 'user' ? 'username' : name);
  let change: Partial<Parts>;
  switch (component) {
    case 'username':
    case 'password':
      return credentialEdit(component === 'password', value as string);
    case 'userinfo':
    case 'path':
    case 'query':
    case 'fragment':
      change = {
        [component]: repairComponent(value as string, REPAIRED[component], kind) || (component === 'path' ? '' : null),
      };
      break;
    case 'scheme':
    case 'host':
    case 'port':
      change = { [component]: value || null };
      // Throws now, once, if the value cannot be that part.
      IriReference.fromParts({ host: '', ...change });
      if (component === 'host' && !value) change = { userinfo: null, host: null, port: null };
      break;
    case 'authority': {
      const { userinfo, host, port } = scanAuthority(value || null, IRI);
      change = { userinfo, host, port };
      break;
    }
    default:
      throw new Error(
        'give PART=VALUE, with scheme, authority, userinfo, username, password, host, port, path, query or fragment',
      );
  }
  return () => change;
}

function appendEdit(assignment: string, kind: Kind): Edit {
  const [name, value] = splitOnce(assignment, '=');
  if (name === 'path' && value !== null) {
    const added = repairComponent(value, PATH, kind).replace(/^\//, '');
    return ({ path }) => ({ path: path ? appendPath(path, added) : added });
  }
  if (name !== 'query' || !value) throw new Error('give path=SEGMENTS or query=KEY=VALUE');
  const [key, data] = splitOnce(value, '=');
  const [withPlus, without] = ['+', '%20'].map((space) =>
    encodePair(key, data ?? '', space).slice(0, data === null ? -1 : undefined),
  );
  return ({ scheme, query }) => ({ query: appendPairs(query, usesPlus(scheme) ? withPlus : without) });
}

function removeEdit(glob: string): Edit {
  const remove = pairRemover([glob]);
  return ({ scheme, query }) => ({ query: remove(query, usesPlus(scheme)) });
}

function applyEdits(original: Parts, edits: Edit[]): string {
  const parts = edits.reduce((draft, edit) => Object.assign(draft, edit(draft)), original);
  parts.path = parts.host === null ? guardPath(parts.path, false) : rootPath(parts.path);
  return IriReference.fromParts(parts).href;
}

/** Dropping and sorting pairs leaves a valid query, so the result needs no check. */
function applyToQuery(scan: Scan, edits: Edit[]): string {
  const { text, pathEnd, queryEnd } = scan;
  const { query } = edits.reduce((draft, edit) => Object.assign(draft, edit(draft)), {
    scheme: scan.scheme,
    query: scan.query,
  } as Parts);
  return text.slice(0, pathEnd) + delimited('?', query) + text.slice(queryEnd);
}

/**
 * Makes a test of whether a row is sure to have no key that matches one of `globs`. It looks only at the first byte of
 * each pair, so that most rows need no string. A key that starts with an escape or a `+` may be anything.
 */
function lacksKeys(globs: string[]): (rows: Rows, index: number) => boolean {
  const isPlain = globs.every((glob) => /^\w/.test(glob));
  const mayStart = new Set([PERCENT, PLUS, ...globs.map((glob) => glob.charCodeAt(0))]);
  const span = new Span();
  return (rows, index) => {
    if (!rows.find(index, 'query', span)) return true;
    const { bytes } = rows;
    for (let at = span.start; isPlain && at < span.end; at++)
      if ((at === span.start || bytes[at - 1] === AMPERSAND) && mayStart.has(bytes[at])) return false;
    return isPlain;
  };
}

const EDITS = {
  '--set': setEdit,
  '--append': appendEdit,
  '--remove-query': removeEdit,
  '--sort-query':
    (): Edit =>
    ({ scheme, query }) => ({ query: sortPairs(query, usesPlus(scheme)) }),
};

export type EditFlag = keyof typeof EDITS;

export interface EditOptions extends InputOptions {
  /** In the order of the flags. */
  edits: [flag: EditFlag, value: string][];
}

export function editJob(options: EditOptions): CommandRowJob {
  const edits = options.edits.map(([flag, value]) => usage(flag, () => EDITS[flag](value, kindFor(options))));
  const onlyThinsQuery = options.edits.every(([flag]) => flag.endsWith('-query'));
  // Sorting may move any pair, as if each matched.
  const globs = options.edits.map(([flag, value]) => (flag === '--sort-query' ? '*' : value));
  return rewritingJob(options, {
    apply: (scan) => (onlyThinsQuery ? applyToQuery(scan, edits) : applyEdits(partsOf(scan), edits)),
    leaves: onlyThinsQuery ? lacksKeys(globs) : undefined,
    repairsInPassing: true,
  });
}
