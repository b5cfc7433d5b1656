import { asBytes, type Chunks } from '../../bytes/chunks.js';
import { EXIT_NO, Failure } from '../failure.js';
import { InputFile, STANDARD_INPUT } from '../input/file.js';
import { warn } from '../output/report.js';
import { writeLine } from '../output/results.js';
import { isTerminal } from '../output/terminal.js';
import { inflated } from '../unpack/unpack.js';
import { collectLines } from './files.js';
import { readFinalResponse } from './http-message.js';
import { runRule } from './open.js';
import type { PickOptions } from './options.js';
import { pickFromLines, withoutComments } from './pick.js';
import { RuleFile } from './rules.js';

const BUILT_IN = ['message/http', 'text/uri-list'];

/** The type and subtype in lower case, without parameters (RFC 6838 §4.2). */
function essenceOf(mediaType: string): string {
  const essence = mediaType.split(';', 1)[0].trim().toLowerCase();
  if (!/^[a-z\d][\w!#$&^.+-]*\/[a-z\d][\w!#$&^.+-]*$/.test(essence))
    throw new Failure(`"${mediaType}" is no media type, such as text/html`);
  return essence;
}

/** Without a `body`, the data is standard input, and none of it has been read. */
async function handle(
  mediaType: string,
  body: Chunks | undefined,
  rules: RuleFile,
  options: PickOptions,
): Promise<void> {
  const type = essenceOf(mediaType);
  // A rule such as `type text/*` is not meant to turn a built-in off, so for those it must name the type.
  const rule = rules.forType(type, BUILT_IN.includes(type));
  if (rule) {
    if (options.check) return writeLine(rule.command.show(() => null));
    return runRule({ ...rule.command.bind(() => null), variables: { URISCAN_TYPE: type } }, rules, { input: body });
  }
  const chunks = body ?? asBytes(new InputFile(STANDARD_INPUT).blockingChunks());
  if (type === 'text/uri-list') {
    return pickFromLines(withoutComments(await collectLines(await inflated(chunks), 'stdin')), rules, options);
  }
  if (type === 'message/http') {
    const response = await readFinalResponse(chunks);
    if (response.status >= 400) warn(`the response has the status ${response.status}`);
    return handle(response.headers.get('content-type') || 'application/octet-stream', response.body, rules, options);
  }
  rules.expectToExist();
  throw new Failure(`no rule in ${rules.path} handles ${type}; add a line "type ${type}: command"`, EXIT_NO);
}

export async function handleCommand(mediaType: string, options: PickOptions): Promise<void> {
  const rules = await RuleFile.load(options);
  if (isTerminal(0) && !options.check)
    warn('reading from the terminal: pipe the data in, or type it and end with Ctrl-D');
  await handle(mediaType, undefined, rules, options);
}
