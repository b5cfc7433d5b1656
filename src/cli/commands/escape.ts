import { type Command, Option } from 'commander';
import { ENCODABLE_COMPONENTS, type EncodableComponent, encodeComponent } from '../../transform/encode.js';
import { decodeComponent } from '../../transform/percent.js';
import { addFileOptions } from '../input/flags.js';
import { ARGUMENT, type FileOptions } from '../input/options.js';
import { forEachTextLine } from '../input/text-lines.js';
import { endLine, literal, writeLine, writeText } from '../output/results.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { define } from './define.js';

function escapeLines(args: string[], options: FileOptions & { component?: EncodableComponent }): Promise<void> {
  const { component } = options;
  const encode = component ? (text: string): string => encodeComponent(text, component) : encodeURIComponent;
  // Byte by byte, so that one that is not UTF-8 is escaped like any other.
  const writers = Array.from({ length: 256 }, (_, byte) =>
    literal(byte < 0x80 ? encode(String.fromCharCode(byte)) : `%${byte.toString(16).toUpperCase()}`),
  );
  return forEachTextLine(args, options, ({ bytes }) => {
    for (const byte of bytes) writers[byte]();
    endLine();
  });
}

/** A pipe gets the real characters, but a line of a file stays one line. A terminal gets no control characters. */
function unescapeLines(args: string[], options: FileOptions): Promise<void> {
  return forEachTextLine(args, options, ({ text, reporter }) => {
    const decoded = decodeComponent(text);
    if (isTerminal(STDOUT)) writeLine(decoded);
    else writeText(`${reporter.name === ARGUMENT ? decoded : decoded.replace(/[\r\n]/g, encodeURIComponent)}\n`);
  });
}

export function defineEscapes(program: Command): void {
  const component = new Option(
    '--component <component>',
    'escape only what this component needs (default: safe in any)',
  );
  const escapeCommand = define(
    program,
    'escape',
    'percent-encode each line of text',
    "uriscan escape --component segment 'a/b 100%'",
  );
  addFileOptions(escapeCommand.argument('[text...]').addOption(component.choices(ENCODABLE_COMPONENTS))).action(
    escapeLines,
  );
  const unescapeCommand = define(
    program,
    'unescape',
    'decode the percent escapes in each line of text',
    'uriscan unescape caf%C3%A9',
  );
  addFileOptions(unescapeCommand.argument('[text...]')).action(unescapeLines);
}
