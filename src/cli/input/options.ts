// What the input flags chose. It is apart from them so that a thread of `count` need not load the flag parser.
import { Failure } from '../failure.js';

export const FORMATS = ['lines', 'uri-list', 'access-log', 'text', 'jsonl', 'csv', 'tsv', 'w3c'] as const;
export type Format = (typeof FORMATS)[number];

/** The source name of references that were given on the command line. */
export const ARGUMENT = 'argument';

export interface FileOptions {
  input?: string[];
  encoding?: string;
}

export interface InputOptions extends FileOptions {
  format?: Format;
  field?: string;
  header?: boolean;
  defaultScheme?: string;
  iri?: boolean;
}

export function expectOneSource(args: string[], { input }: FileOptions): void {
  if (args.length > 0 && input) throw new Failure('give arguments or -i, not both');
}
