// An install from git needs the `prepare` script to build. The tarball is built already, and npm warns of any such
// script in it. So `npm pack` sets that script aside (pack.js before) and puts it back (pack.js after).
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const KEPT = 'build/package.json.kept';

if (process.argv[2] === 'before') {
  const { scripts: _, devDependencies: __, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  copyFileSync('package.json', KEPT);
  // npm reads the file again for the script that follows.
  writeFileSync(
    'package.json',
    `${JSON.stringify({ ...manifest, scripts: { postpack: 'node scripts/pack.js after' } }, null, 2)}\n`,
  );
} else {
  renameSync(KEPT, 'package.json');
}
