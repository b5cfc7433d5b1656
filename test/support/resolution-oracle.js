// RFC 3986 §5.2 and §5.3, step by step.
import { split } from './abnf-oracle.js';

export function removeDotSegments(path) {
  let input = path;
  let output = '';
  while (input) {
    if (/^\.\.?\//.test(input)) {
      input = input.replace(/^\.\.?\//, '');
    } else if (/^\/\.(\/|$)/.test(input)) {
      input = input.replace(/^\/\.\/?/, '/');
    } else if (/^\/\.\.(\/|$)/.test(input)) {
      input = input.replace(/^\/\.\.\/?/, '/');
      output = output.replace(/\/?[^/]*$/, '');
    } else if (input === '.' || input === '..') {
      input = '';
    } else {
      const [segment] = /^\/?[^/]*/.exec(input);
      output += segment;
      input = input.slice(segment.length);
    }
  }
  return output;
}

function merge(base, path) {
  return base.authority !== null && base.path === '' ? `/${path}` : base.path.replace(/[^/]*$/, '') + path;
}

export function resolve(baseText, referenceText, strict = true) {
  const base = split(baseText);
  const reference = split(referenceText);
  if (!strict && reference.scheme?.toLowerCase() === base.scheme.toLowerCase()) reference.scheme = null;
  const target = { ...reference, scheme: reference.scheme ?? base.scheme, path: removeDotSegments(reference.path) };
  if (reference.scheme === null && reference.authority === null) {
    target.authority = base.authority;
    if (reference.path === '') {
      target.path = base.path;
      target.query = reference.query ?? base.query;
    } else if (!reference.path.startsWith('/')) {
      target.path = removeDotSegments(merge(base, reference.path));
    }
  }
  // The one addition to the RFC: a path must not turn into an authority.
  if (target.authority === null && target.path.startsWith('//')) target.path = `/.${target.path}`;
  const part = (delimiter, value) => (value === null ? '' : delimiter + value);
  return `${target.scheme}:${part('//', target.authority)}${target.path}${part('?', target.query)}${part('#', target.fragment)}`;
}
