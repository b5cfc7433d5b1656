// What a single call costs with the parser taken away. Looking up the answers adds a few loads.
import { contenders, freshText, over, used } from './contenders.js';
import { compare } from './measure.js';

export function boundSuite({ library, corpus, rounds }) {
  const urls = corpus.urls.filter((text) => library.isValidUri(text) && URL.canParse(text)).map(freshText);
  const { validate, parse, normalize } = contenders(library);
  const run = (work, items, tasks) => compare(work, ...over(items, tasks), rounds);

  const memory = Buffer.alloc(1 << 20);
  const copy = (text) => (/[^\0-\xff]/.test(text) ? memory.write(text) : memory.latin1Write(text));

  // The answers are worked out beforehand, and read in the order in which a pass asks for them.
  const table = library.scanLines(urls.join('\n'));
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
    return (
      text.slice(spans[4 * row], spans[4 * row + 1]).length + text.slice(spans[4 * row + 2], spans[4 * row + 3]).length
    );
  };

  const iris = urls
    .filter((text, index) => index % 8 === 0 && library.isValidHttp(text))
    .map((text) => freshText(text.replace('://', '://例え.')));
  const copyAndIdna = (text) => copy(text) + used(new URL(`http://${text.split('/', 3)[2]}.a`).hostname);

  return [
    ...run('isValidUri: the copy', urls, { uriscan: copy, 'URL.canParse': validate['URL.canParse'] }),
    ...run('parseUri: the copy and two slices', urls, { ...parse, uriscan: copyAndSlice }),
    ...run("toUri: the copy, and the platform's IDNA", iris, { ...normalize, uriscan: copyAndIdna }),
  ];
}
