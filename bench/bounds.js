// What a single call costs with the scanner and the references taken away. Looking up the answers adds a few loads.
import { contenders, fastUriHostAndPath, freshText, over, used } from './contenders.js';
import { compare } from './measure.js';

export function boundSuite({ library, corpus, rounds }) {
  const urls = corpus.urls.map(freshText);
  const pairs = corpus.pairs.map((pair) => pair.map(freshText));
  const { validate, parse, resolve } = contenders(library);
  const run = (work, items, tasks) => compare(work, ...over(items, tasks), rounds);

  const encoder = new TextEncoder();
  const memory = new Uint8Array(1 << 20);
  const copy = (text) => encoder.encodeInto(text, memory).written;

  // The answers are worked out beforehand, and read in the order in which a pass asks for them.
  const table = library.scanLines(urls.join('\n'));
  const invalid = Uint8Array.from(urls, (text) => !library.isValidUri(text));
  const spans = Int32Array.from(
    urls.flatMap((_, row) =>
      [6, 7, 10, 11].map((word) => Math.max(table.offsets[16 * row + word] - table.offsets[16 * row], 0)),
    ),
  );
  let next = 0;
  const copyAndSlice = (text) => {
    const row = next;
    next = row + 1 < urls.length ? row + 1 : 0;
    copy(text);
    if (invalid[row]) throw new Error('invalid');
    return (
      text.slice(spans[4 * row], spans[4 * row + 1]).length + text.slice(spans[4 * row + 2], spans[4 * row + 3]).length
    );
  };
  const copyAndJoin = (pair) => copy(pair[0]) + copy(pair[1]) + used(pair[0].slice(0, pair[0].length >> 1) + pair[1]);

  return [
    ...run('isValidUri: the copy', urls, { ...validate, uriscan: copy }),
    ...run('parseUri: the copy, two slices, the throws', urls, {
      ...parse,
      uriscan: copyAndSlice,
      'fast-uri': fastUriHostAndPath,
    }),
    ...run('resolveUri: two copies, one join', pairs, { ...resolve, uriscan: copyAndJoin }),
  ];
}
