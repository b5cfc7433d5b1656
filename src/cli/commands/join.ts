import type { Command } from 'commander';
import { BAD_AUTHORITY, FRAGMENT, PATH, QUERY } from '../../../assembly/shared/layout.js';
import type { RowComponent } from '../../bulk/rows.js';
import { UriError } from '../../errors.js';
import { readForgivingly, readValid, repairComponent } from '../../reference/read.js';
import { IriReference } from '../../reference/reference.js';
import { IRI } from '../../scanner/flags.js';
import { guardPath } from '../../transform/dot-segments.js';
import { rootPath } from '../../transform/edit-path.js';
import { addFileOptions } from '../input/flags.js';
import type { FileOptions } from '../input/options.js';
import { forEachTextLine, type TextLine } from '../input/text-lines.js';
import { writeLine } from '../output/results.js';
import { componentByName, PARTS, userinfoOf } from '../parts.js';
import { define } from './define.js';

type Values = Partial<Record<RowComponent, string>>;

/** The parts win over whole_uri, so that they can be edited between `cut` and `join`. */
function joinParts({ href, ...values }: Values): string {
  const { scheme, username = null, password = null, host, port, path = '', query, fragment } = values;
  // `cut` gives no domain for a bad authority. Reading the whole then says what is wrong with it.
  const lostAuthority = href !== undefined && host === undefined && readForgivingly(href, IRI).flags & BAD_AUTHORITY;
  if (href !== undefined && (lostAuthority || Object.keys(values).length === 0)) return readValid(href, IRI).text;
  const repaired = repairComponent(path, PATH, IRI);
  return IriReference.fromParts({
    scheme,
    userinfo: userinfoOf(username, password),
    host,
    port,
    path: host === undefined ? guardPath(repaired, false) : rootPath(repaired),
    query: query && repairComponent(query, QUERY, IRI),
    fragment: fragment && repairComponent(fragment, FRAGMENT, IRI),
  }).href;
}

async function join(args: string[], options: FileOptions): Promise<void> {
  let values: Values = {};
  let first: TextLine | undefined;
  const finish = (): void => {
    try {
      if (first) writeLine(joinParts(values));
    } catch (error) {
      if (!(error instanceof UriError) || !first) throw error;
      first.reporter.reportRow('failed', first.line, () => error.message);
    }
    values = {};
    first = undefined;
  };

  await forEachTextLine(args, options, (line) => {
    if (line.text.trim() === '') return finish();
    const [, name = '', value] = /^\s*(\w+):(.*)$/s.exec(line.text) ?? [];
    const component = PARTS.find((part) => part.component === componentByName(name))?.component;
    if (!component) {
      return line.reporter.reportRow(
        'failed',
        line.line,
        () => `expected "name: value", with one of ${PARTS.map(({ label }) => label).join(', ')}`,
      );
    }
    if (component in values) finish();
    first ??= line;
    values[component] = value.trim();
    if (component === 'href') finish();
  });
  finish();
}

export function defineJoin(program: Command): void {
  const description =
    'make URIs from the name: value lines of cut; whole_uri, a blank line or a repeated name ends one';
  addFileOptions(
    define(program, 'join', description, "uriscan join 'scheme: https' 'domain: example.com' 'path: /a'").argument(
      '[line...]',
    ),
  ).action(join);
}
