import { SLASH } from '../../assembly/shared/ascii.js';

/** Joins two paths with one `/`. */
export function appendPath(path: string, added: string): string {
  return `${path.replace(/\/$/, '')}/${added}`;
}

/** A loop, since `/\/+$/` takes quadratic time on a run of slashes inside the path. */
export function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 0 && path.charCodeAt(end - 1) === SLASH) end--;
  return path.slice(0, end);
}

/** After a host, a path that is not empty must start with `/`. */
export function rootPath(path: string): string {
  return path === '' || path[0] === '/' ? path : `/${path}`;
}
