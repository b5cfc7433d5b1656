// Whole processes over large files, beside the usual tools of a shell.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { logFile } from './log-files.js';
import { COMMAND, NODE, race, timed } from './timing.js';

const AWK_PATH = 'p = $7; i = index(p, "?"); if (i) p = substr(p, 1, i - 1)';

export function commandSuite(corpus, folder, rounds) {
  const log = logFile(folder, corpus, 'log', 480);
  const list = logFile(folder, corpus, 'list', 100);
  const text = logFile(folder, corpus, 'log', 200);
  const count = {
    uriscan: [...COMMAND, 'count', '--by', 'path', '-i', log],
    mawk: ['mawk', `{ ${AWK_PATH}; n[p]++ } END { for (p in n) print n[p] "\\t" p }`, log],
  };
  const [ours, theirs] = Object.values(count).map((command) => {
    timed(command, join(folder, 'counts'));
    return readFileSync(join(folder, 'counts'), 'utf8').split('\n').sort().join();
  });
  if (ours !== theirs)
    console.error('Note: mawk counts this log differently, since it splits at spaces and unescapes nothing.');

  const redact = {
    uriscan: [...COMMAND, 'redact', log],
    sed: ['env', 'LC_ALL=C', 'sed', '-E', 's/([?&](token|key|password)=)[^& "]*/\\1REDACTED/g', log],
  };
  const urlScript = `const lines = require('readline').createInterface({ input: require('fs').createReadStream(process.argv[1]) }); let batch = '';
    const flush = () => { require('fs').writeSync(1, batch); batch = ''; };
    lines.on('line', (line) => { try { batch += new URL(line).href + '\\n'; } catch {} if (batch.length > 65536) flush(); }).on('close', flush);`;
  return [
    ...race('count --by path, 480 MB log', count, rounds),
    ...race(
      'cut -p, 480 MB log',
      { uriscan: [...COMMAND, 'cut', '-p', '-i', log], mawk: ['mawk', `{ ${AWK_PATH}; print p }`, log] },
      rounds,
    ),
    ...race(
      'normalize, 100 MB list',
      {
        uriscan: [...COMMAND, 'normalize', '-i', list],
        'readline and new URL': [NODE, '-e', urlScript, list],
      },
      rounds,
    ),
    // Into a file, since grep stops at the first match when its output is /dev/null.
    ...race(
      'extract, 200 MB log',
      {
        uriscan: [...COMMAND, 'extract', '-i', text],
        'grep -oE': ['env', 'LC_ALL=C', 'grep', '-oE', 'https?://[^ "<>]+', text],
      },
      rounds,
      join(folder, 'answer'),
    ),
    ...race('redact into a file, 480 MB log', redact, rounds, join(folder, 'answer')),
    ...race('redact to /dev/null, 480 MB log', redact, rounds),
    ...race(
      'cut -p, one argument',
      { uriscan: [...COMMAND, 'cut', '-p', '/a'], mawk: ['mawk', 'BEGIN { print ARGV[1] }', '/a'] },
      rounds,
    ),
  ];
}
