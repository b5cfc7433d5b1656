// Packs the package and installs it in a new project, where the tests run it as a user would.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'uriscan-consumer-'));
  const npm = (args, cwd) => execFileSync('npm', args, { cwd, encoding: 'utf8' });
  const tarball = join(folder, npm(['pack', '--silent', '--pack-destination', folder]).trim().split('\n').pop());
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  npm(['install', '--silent', '--prefer-offline', tarball], folder);

  const cases = ['uri', 'iri'].flatMap((name) => JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8')));
  writeFileSync(join(folder, 'cases.js'), `export default ${JSON.stringify(cases)};`);
  writeFileSync(join(folder, 'log-cases.js'), `export default ${readFileSync('test/cases/logs.json', 'utf8')};`);
  for (const file of ['check.js', 'check-log.js']) copyFileSync(`test/cases/${file}`, join(folder, file));
  for (const file of ['report.js', 'by-import.js', 'by-require.cjs'])
    copyFileSync(`test/runtimes/fixtures/${file}`, join(folder, file));
  provide('consumer', { folder, tarball, caseCount: cases.length });
  return () => rmSync(folder, { recursive: true, force: true });
}
