// cmd.exe and PowerShell leave `*` and `?` to the program. No name on Windows can hold either, so none is misread.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { compileGlob } from '../../transform/glob.js';

const WILDCARD = /[*?]/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function expand(pattern: string): string[] {
  // A root such as \\?\C:\ has no wildcard.
  if (!WILDCARD.test(pattern.slice(parse(pattern).root.length))) return [pattern];
  const last = basename(pattern);
  // A bracket is part of a name here.
  const matches = compileGlob(last.toLowerCase().replaceAll('[', '\\['));
  const isWanted = (name: string): boolean => (name[0] !== '.' || last[0] === '.') && matches(name.toLowerCase());
  return expand(dirname(pattern))
    .flatMap((folder) =>
      (WILDCARD.test(last) ? namesIn(folder).filter(isWanted) : [last]).map((name) => join(folder, name)),
    )
    .filter((path) => existsSync(path));
}

/** The paths that an argument stands for. As in a POSIX shell, one that matches nothing stands for itself. */
export function expandWildcards(argument: string): string[] {
  const paths = process.platform === 'win32' ? expand(argument) : [];
  return paths.length > 0 ? paths : [argument];
}
