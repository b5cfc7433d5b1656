// Which files a command reads.

import { fstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UriError } from '../../errors.js';
import { EXIT_TROUBLE, exitWith, Failure, messageOf, RunFailure, reasonOf } from '../failure.js';
import { warn } from '../output/report.js';
import { flush } from '../output/results.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { InputFile, STANDARD_INPUT, sourceName } from './file.js';
import { expandWildcards } from './wildcards.js';

const HAS_SCHEME = /^[a-z][a-z\d+.-]+:/i;
const LOG_NAME = /\.(log|gz|zst|bz2|xz|jsonl|ndjson)(\.\d+)?$/i;

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** An argument such as `access.log` is a URI too. `/` is far more likely to be a path than a folder of logs. */
export function namesInput(argument: string): boolean {
  return !HAS_SCHEME.test(argument) && !/^\/+$/.test(argument) && statsOf(expandWildcards(argument)[0]) !== undefined;
}

/**
 * Whether arguments that could be URIs or files are files. Beside one that is there, another counts as a missing file if it
 * has a log's name; and beside a plain file, also if only its last segment is missing, unless that is all of `/x`.
 */
export function areFiles(args: readonly string[]): boolean {
  const present = args.filter(namesInput);
  const hasFile = present.some((path) => !statsOf(path)?.isDirectory());
  const isMissingFile = (path: string): boolean =>
    !HAS_SCHEME.test(path) && (LOG_NAME.test(path) || (hasFile && !/^[?#]/.test(path) && namesInput(dirname(path))));
  return present.length > 0 && args.every((argument) => namesInput(argument) || isMissingFile(argument));
}

/** What to say of an argument that is read as a URI, and was probably meant as a file. */
export function fileAdvice(argument: string): string | undefined {
  if (HAS_SCHEME.test(argument)) return undefined;
  if (statsOf(expandWildcards(argument)[0])?.isFile())
    return `"${argument}" is read as a URI; to read the file of that name, give -i before it`;
  return LOG_NAME.test(argument)
    ? `"${argument}" is read as a URI, and there is no file of that name for -i`
    : undefined;
}

const withPaddedNumbers = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));

function reportFailure(path: string, message: string): void {
  warn(`${sourceName(path)}: ${message}`);
  exitWith(EXIT_TROUBLE);
}

/** The files below a folder, in the order of their names. Hidden ones, and links to folders, are left out. */
function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => name[0] !== '.')
      .map((entry) => ({ entry, order: withPaddedNumbers(entry.name), path: join(folder, entry.name) }))
      .sort((a, b) => (a.order < b.order ? -1 : 1))
      .flatMap(({ entry, path }) =>
        entry.isDirectory() ? filesIn(path) : (statsOf(path)?.isFile() ?? true) ? [path] : [],
      );
  } catch (error) {
    reportFailure(folder, `cannot read it: ${reasonOf(error)}`);
    return [];
  }
}

export function filesOf(paths: readonly string[] = [STANDARD_INPUT]): string[] {
  return paths.flatMap(expandWildcards).flatMap((path) => {
    if (path === STANDARD_INPUT || !statsOf(path)?.isDirectory()) return [path];
    const files = filesIn(path);
    if (files.length === 0) reportFailure(path, 'the folder has no files');
    return files;
  });
}

/** A terminal or a socket may well be both. An inode's number may be too long for a double, or be 0 where there are none. */
function isStandardOutput({ fd }: InputFile): boolean {
  const [input, output] = [fd, STDOUT].map((each) => fstatSync(each, { bigint: true }));
  return input.isFile() && input.ino !== 0n && input.ino === output.ino && input.dev === output.dev;
}

function isNothingPrinted(): boolean {
  flush();
  return fstatSync(STDOUT).size === 0;
}

/** Reports an input that has failed, so that the others are still read. Throws again an error that must end the run. */
export function reportInputError(path: string, error: unknown): void {
  if (!(error instanceof Failure || error instanceof UriError) || error instanceof RunFailure) throw error;
  reportFailure(path, messageOf(error));
}

/** Undefined for a file that is passed over. */
async function openFile(path: string, printsAtEnd: boolean, isOneOfMany: boolean): Promise<InputFile | undefined> {
  const file = await InputFile.open(path);
  if (printsAtEnd || !isStandardOutput(file)) return file;
  file.close();
  // As in `validate -i logs > logs/report`. The shell has just made the file, or emptied it.
  if (!isOneOfMany || !isNothingPrinted())
    throw new Failure('this input is also the output, so it is not read; write to a file elsewhere');
  warn(`${sourceName(path)}: this input is also the output, so it is not read; whatever it held has been overwritten`);
  return undefined;
}

/**
 * Opens each file in turn, or else standard input, for the caller to close. One that cannot be opened is reported.
 * `printsAtEnd` says that nothing is printed until all are read, so that the command cannot meet its own output.
 */
export async function* openFiles(paths: string[] | undefined, printsAtEnd = false): AsyncGenerator<InputFile> {
  if (!paths && isTerminal(0))
    warn('reading from the terminal: type one line at a time, and Ctrl-D to end. To read a file, give -i FILE');
  const files = filesOf(paths);
  for (const path of files) {
    const file = await openFile(path, printsAtEnd, files.length > 1).catch((error) => reportInputError(path, error));
    if (file) yield file;
  }
}

/** For a command that runs no job. A file that fails is reported by name, and the others are still read. */
export async function forEachFile(
  paths: string[] | undefined,
  read: (file: InputFile) => Promise<void>,
  printsAtEnd = false,
): Promise<void> {
  for await (const file of openFiles(paths, printsAtEnd)) {
    try {
      await read(file);
    } catch (error) {
      reportInputError(file.path, error);
    } finally {
      file.close();
    }
  }
}
