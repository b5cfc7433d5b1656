// Which of a record's named values is its request, and which the query that goes with it.
import type { Columns } from '../../formats/description.js';
import { isUriName, requestName } from '../../formats/names.js';
import {
  areAll,
  areMost,
  isAddress,
  isBlank,
  isKnownStatus,
  isMethod,
  isPath,
  isRequestLine,
  isTarget,
} from './kinds.js';
import { fitOf, hasWord, parentOf } from './words.js';

/** A collector says which file it read. */
const LOG_FILE = /^\/var\/(log|lib\/docker)\/|[._]log(\.\d+)?$/;

const hasQuery = (value: string): boolean => value.includes('?');

/** The names that fit a role, the best first. */
function ranked(columns: Columns, role: 'request' | 'query' | 'method' | 'status', home?: string): string[] {
  return [...columns.keys()]
    .flatMap((name) => {
      const fit = fitOf(name, role, home);
      return fit ? [{ name, score: fit.score }] : [];
    })
    .sort((a, b) => b.score - a.score)
    .map(({ name }) => name);
}

/** Records are of requests if they have a method or a status. Other records that have URIs are lists of links. */
function witnessOf(columns: Columns): string | undefined {
  const valuesOf = (name: string): readonly string[] => columns.get(name) ?? [];
  const shows = (name: string, kind: (value: string) => boolean): boolean =>
    valuesOf(name).length === 0 || areMost(valuesOf(name), kind);
  return (
    ranked(columns, 'method').find((name) => shows(name, (value) => isMethod(value.toUpperCase()))) ??
    [...columns.keys()].find((name) => areAll(valuesOf(name), isMethod)) ??
    ranked(columns, 'status').find((name) => shows(name, isKnownStatus))
  );
}

export function queryBeside(columns: Columns, request: string): string | undefined {
  const isOfPaths = hasWord(request, 'path') || (hasWord(request, 'uri', 'stem') && !hasWord(request, 'url'));
  const fits = (name: string, values: readonly string[]): boolean =>
    isOfPaths
      ? !areMost(values, (value) => /^[{[]|^[^=]*\s/.test(value))
      : // A `query` beside a `url` is as likely to be what someone searched for.
        hasWord(request, 'url') &&
        (values.length > 0 ? areMost(values, (value) => /^\??[\w.%-]+=\S*$/.test(value)) : hasWord(name, 'string'));
  const query = ranked(columns, 'query', request).find(
    (name) => parentOf(name) === parentOf(request) && fits(name, columns.get(name) ?? []),
  );
  // nginx's `request_uri` is whole, and its `args` may have been rewritten.
  return query && /request_uri/i.test(request) && !hasWord(query, 'request') ? undefined : query;
}

/** Beside a method and a status, the one field that holds paths is the request, whatever its name. */
function solePath(columns: Columns, method: string | undefined): string | undefined {
  const hasStatus = ranked(columns, 'status', method).some((name) => areAll(columns.get(name) ?? [], isKnownStatus));
  const paths = [...columns].filter(
    ([name, values]) =>
      areAll(values, (value) => isPath(value) && !LOG_FILE.test(value)) &&
      !/file|dir|upstream|backend|referr?er|location|caller/i.test(name),
  );
  return hasStatus && areAll(columns.get(method ?? '') ?? [], isMethod) && paths.length === 1 ? paths[0][0] : undefined;
}

export function findRequest(columns: Columns, isVouched = false): string | undefined {
  const valuesOf = (name: string): readonly string[] => columns.get(name) ?? [];
  const isLine = (name: string): boolean =>
    valuesOf(name).some((value) => isRequestLine(value) && / HTTP\//.test(value));
  const isMisnamed = (name: string): boolean =>
    areAll(valuesOf(name), isAddress) || (name === 'path' && areAll(valuesOf(name), (value) => LOG_FILE.test(value)));
  const names = [...columns.keys()];
  const named = requestName(
    names.filter((name) => !((isUriName(name) || name === 'path') && isMisnamed(name))),
    isLine('request'),
  );
  const witness = witnessOf(columns);
  const holdsTargets = (name: string): boolean =>
    valuesOf(name).length === 0
      ? named === undefined && hasWord(name, 'uri', 'url', 'path')
      : !isMisnamed(name) &&
        areMost(valuesOf(name), (value) => isTarget(value) || isRequestLine(value) || isBlank(value));
  const worded = witness !== undefined || isVouched ? ranked(columns, 'request', witness).filter(holdsTargets) : [];
  const lines = names.filter(
    (name) => isLine(name) && areMost(valuesOf(name), isRequestLine) && !/upstream|backend/i.test(name),
  );
  // Beside a route or a function's name, the request is the one that stands with its method.
  const isApart = named !== undefined && parentOf(witness ?? '') !== parentOf(named) && !isUriName(named);
  const beside = worded.find((name) => parentOf(name) === parentOf(witness ?? ''));
  const withValues = worded.find((name) => valuesOf(name).length > 0);
  const best =
    (isApart && hasWord(witness ?? '', 'method') && beside) ||
    (named ?? withValues ?? lines[0] ?? worded[0] ?? solePath(columns, witness));
  if (best === undefined) {
    // With nothing else to read, the name wins. But beside a method or a status, an address is the client's.
    const last = requestName(names);
    const isDownload = last === 'path' && !valuesOf(last).some((value) => value.startsWith('/var/'));
    return witness === undefined || isDownload ? last : undefined;
  }
  if (!hasWord(best, 'uri', 'path') || valuesOf(best).some(hasQuery) || queryBeside(columns, best)) return best;
  const isLonger = (name: string): boolean =>
    valuesOf(name).some((value, index) => value.includes(`${valuesOf(best)[index]}?`));
  return [...worded, ...lines].find(isLonger) ?? best;
}
