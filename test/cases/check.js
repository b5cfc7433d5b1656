/** What a case gives, in the form of its `expect` or `throws`. It uses nothing of any one runtime. */
export function outcomeOf(library, { call, args, expect, throws }) {
  try {
    const result = call === 'equals' ? library.parseUri(args[0]).equals(args[1]) : library[call](...args);
    return typeof expect === 'object'
      ? Object.fromEntries(Object.keys(expect).map((key) => [key, result[key]]))
      : result;
  } catch (error) {
    return throws && error instanceof library[throws] ? throws : `threw ${error}`;
  }
}
