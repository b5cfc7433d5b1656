import { existsSync } from 'node:fs';
import { findUris } from '../../bulk/find-uris.js';
import { iriReference } from '../../reference/parse.js';
import { EXIT_NO, exitWith, Failure } from '../failure.js';
import { STANDARD_INPUT } from '../input/file.js';
import { writeLine } from '../output/results.js';
import { isTerminal } from '../output/terminal.js';
import { PARTS } from '../parts.js';
import { choose } from './choose.js';
import { copy, paste } from './clipboard.js';
import { readLines } from './files.js';
import { forget } from './history.js';
import { launch, openUri, readTarget } from './open.js';
import { bookmarksPath, historyPath, type PickOptions } from './options.js';
import { RuleFile } from './rules.js';
import { openTerminal } from './run.js';

interface Entry {
  uri: string;
  comment: string;
}

interface Action {
  name: string;
  run(): Promise<void>;
}

/** Takes a line's first word for the URI, whatever it looks like, and the rest for a comment. */
function splitEntry(line: string): Entry {
  const [uri, ...words] = line.trim().split(/\s+/);
  return { uri, comment: words.join(' ') };
}

/** A line is a URI with an optional comment, or else prose to look for URIs in. */
function entriesOf(line: string): Entry[] {
  const { uri, comment } = splitEntry(line);
  const found = findUris(line).map(({ text }) => ({ uri: text, comment: '' }));
  // "Note: see…" starts with a valid URI too, and "note:this" with one that only a line of its own makes likely.
  const leads = /^[^:]+:./.test(uri) && iriReference(uri).isValid({ requireScheme: true });
  if (!leads || (comment && !uri.startsWith(found[0]?.uri ?? ' '))) return found;
  return [{ uri, comment }, ...found.slice(1)];
}

/** A `#` comment is skipped in a list, but in prose it may be a heading with a link. */
export function withoutComments(lines: string[]): string[] {
  return lines.filter((line) => !line.trimStart().startsWith('#'));
}

async function savedEntries(options: PickOptions): Promise<Entry[]> {
  if (options.bookmarks && !existsSync(options.bookmarks))
    throw new Failure(`there is no bookmarks file ${options.bookmarks}`);
  const lines = [...(await readLines(historyPath())).reverse(), ...(await readLines(bookmarksPath(options)))];
  const saved = withoutComments(lines).map(splitEntry);
  return [...saved.filter(({ uri }) => uri), ...(await paste()).split('\n').flatMap(entriesOf)];
}

function actionsFor({ uri, comment }: Entry, rules: RuleFile, options: PickOptions): Action[] {
  // Standard input may be a pipe that is used up. What is opened should still be able to read the keyboard.
  const streams = { input: isTerminal(0) ? undefined : openTerminal() };
  const unlessChecking = async (description: string, step: () => Promise<void>): Promise<void> =>
    options.check ? writeLine(description) : step();
  const copyText = (text: string): Promise<void> =>
    unlessChecking(`copy ${text}`, async () => exitWith(await copy(text)));
  const copyPart = async (): Promise<void> => {
    const read = readTarget(uri);
    const parts = PARTS.filter(({ component }) => component !== 'href' && read(component));
    const shown = await choose(
      'part',
      parts,
      ({ label, component }) => `${label}: ${component === 'password' ? '***' : read(component)}`,
    );
    await copyText(read(shown.component) as string);
  };
  const builtIn: Action[] = [
    { name: 'open', run: () => openUri(uri, rules, { ...options, comment }, streams) },
    { name: 'copy', run: () => copyText(uri) },
    { name: 'copy part', run: copyPart },
    { name: 'forget', run: () => unlessChecking(`forget ${uri}`, () => forget(uri)) },
  ];
  const own = rules.actions.map(
    (rule): Action => ({ name: rule.name, run: () => launch(rule, readTarget(uri), rules, options, streams) }),
  );
  return [...builtIn.filter(({ name }) => !own.some((action) => action.name === name)), ...own];
}

async function pickAmong(entries: Entry[], rules: RuleFile, options: PickOptions): Promise<void> {
  const unique = new Map<string, Entry>();
  for (const entry of entries) if (!unique.has(entry.uri)) unique.set(entry.uri, entry);
  if (unique.size === 0) throw new Failure('there is no URI to pick from', EXIT_NO);
  const entry = await choose('URI', [...unique.values()], ({ uri, comment }) => `${uri} ${comment}`);

  const actions = actionsFor(entry, rules, options);
  const action =
    options.action === undefined
      ? await choose('action', actions, ({ name }) => name)
      : actions.find(({ name }) => name === options.action);
  if (!action) throw new Failure(`--action must be one of: ${actions.map(({ name }) => name).join(', ')}`);
  await action.run();
}

export function pickFromLines(lines: string[], rules: RuleFile, options: PickOptions): Promise<void> {
  return pickAmong(lines.flatMap(entriesOf), rules, options);
}

export async function pickCommand(options: PickOptions): Promise<void> {
  const rules = await RuleFile.load(options);
  // A key binding starts programs with an empty standard input, which counts as none.
  const lines = isTerminal(0) ? [] : await readLines(STANDARD_INPUT);
  await (lines.length > 0
    ? pickFromLines(lines, rules, options)
    : pickAmong(await savedEntries(options), rules, options));
}
