/** RFC 3986 §5.2.4, a segment at a time. */
export function removeDotSegments(path: string): string {
  const output: string[] = [];
  for (let start = 0, end = 0; start < path.length; start = end) {
    end = path.indexOf('/', start + 1);
    if (end < 0) end = path.length;
    const piece = path.slice(start, end);
    if (piece === '.' || piece === '..') {
      end++;
    } else if (piece === '/.' || piece === '/..') {
      if (piece === '/..') output.pop();
      if (end === path.length) output.push('/');
    } else {
      output.push(piece);
    }
  }
  return output.join('');
}

/** Puts `./` before a relative path that would read as no path, as an absolute one or as a scheme (RFC 3986 §4.2). */
export function guardRelativePath(path: string): string {
  return /^(\/|[^/]*:|$)/.test(path) ? `./${path}` : path;
}

/** Removes the dot segments of a relative path, but keeps those that decide its target. */
export function shortenRelativePath(path: string): string {
  const output: string[] = [];
  let parents = 0;
  let isDot = false;
  for (const segment of path.split('/')) {
    isDot = segment === '.' || segment === '..';
    if (!isDot) output.push(segment);
    else if (segment === '..' && output.pop() === undefined) parents++;
  }
  if (isDot) output.push('');
  return guardRelativePath('../'.repeat(parents) + output.join('/'));
}

/** Without an authority, a path that starts with `//` would read as one. `/.` before it keeps its meaning. */
export function guardPath(path: string, hasAuthority: boolean): string {
  return !hasAuthority && path.startsWith('//') ? `/.${path}` : path;
}
