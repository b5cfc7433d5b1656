import type { Command } from 'commander';
import { readRow, rowError } from '../../bulk/row.js';
import type { Rows } from '../../bulk/rows.js';
import { cleanMessage, starPassword } from '../../messages.js';
import { referenceOf } from '../../reference/reference.js';
import type { Requirements } from '../../reference/requirements.js';
import { kindFor } from '../../scanner/flags.js';
import { Validator } from '../../validator/validator.js';
import { EXIT_NO, exitWith, usage } from '../failure.js';
import { addInputOptions } from '../input/flags.js';
import type { InputOptions } from '../input/options.js';
import { eachRow } from '../jobs/job.js';
import { caretPicture, columnOf, placeIn } from '../output/caret.js';
import { writeLine, writeText } from '../output/results.js';
import { isTerminal, STDOUT } from '../output/terminal.js';
import { runOnOneThread } from '../run.js';
import { commaList, define } from './define.js';

interface ValidateOptions extends InputOptions, Requirements {
  allowSchemes?: string[];
  allowHosts?: string[];
  allowPorts?: string[];
  forbidPassword?: boolean;
  forbidPrivateHosts?: boolean;
  requireDnsHost?: boolean;
  requirePortInRange?: boolean;
}

/** The offset counts bytes from the start of the reference. */
interface Problem {
  offset: number;
  message: string;
}

const REQUIREMENTS = {
  scheme: 'requireScheme',
  authority: 'requireAuthority',
  path: 'requirePath',
  query: 'requireQuery',
  fragment: 'requireFragment',
} as const;
type Required = keyof typeof REQUIREMENTS;

function policyOf({ allowSchemes, allowHosts, allowPorts, ...flags }: ValidateOptions): Validator | undefined {
  let policy: Validator | undefined;
  const add = (flag: string, step: (validator: Validator) => Validator): void => {
    policy = usage(flag, () => step(policy ?? new Validator()));
  };
  if (allowSchemes) add('--allow-schemes', (validator) => validator.allowSchemes(allowSchemes));
  if (allowHosts) add('--allow-hosts', (validator) => validator.allowHosts(allowHosts));
  if (allowPorts) add('--allow-ports', (validator) => validator.allowPorts(allowPorts));
  if (flags.forbidPassword) add('--forbid-password', (validator) => validator.forbidUseOfPassword());
  if (flags.forbidPrivateHosts) add('--forbid-private-hosts', (validator) => validator.forbidPrivateHosts());
  if (flags.requireDnsHost) add('--require-dns-host', (validator) => validator.requireDnsHost());
  if (flags.requirePortInRange) add('--require-port-in-range', (validator) => validator.requirePortInRange());
  return policy;
}

function problemFinder(options: ValidateOptions): (rows: Rows, index: number) => Problem[] {
  const kind = kindFor(options);
  const policy = policyOf(options);
  const required = (Object.keys(REQUIREMENTS) as Required[]).filter((component) => options[REQUIREMENTS[component]]);
  return (rows, index) => {
    if (!rows.isValid(index, kind)) {
      const error = rowError(rows, index, kind);
      return [{ offset: error.index, message: error.cause }];
    }
    if (!policy && required.length === 0) return [];
    const reference = referenceOf(readRow(rows, index, kind));
    const absent = required.filter((component) => !reference.isValid({ [REQUIREMENTS[component]]: true }));
    const problems = [
      ...absent.map((component) => ({ component, message: `the ${component} is required` })),
      ...(policy?.check(reference) ?? []),
    ];
    const start = rows.startOf(index, 'href');
    return problems.map(({ component, message }) => ({
      offset: component && rows.has(index, component) ? rows.startOf(index, component) - start : 0,
      message,
    }));
  };
}

async function validate(args: string[], options: ValidateOptions): Promise<void> {
  const problemsOf = problemFinder(options);
  const visit = eachRow((rows, index, reporter, description) => {
    for (const { offset, message } of problemsOf(rows, index)) {
      const place = placeIn(rows, index, offset, description);
      exitWith(EXIT_NO);
      writeLine(`${starPassword(reporter.name)}:${rows.line(index)}:${columnOf(place)}: ${cleanMessage(message)}`);
      if (isTerminal(STDOUT)) writeText(caretPicture(place));
    }
  });
  await runOnOneThread(args, options, { checks: {}, visit });
}

export function defineValidate(program: Command): void {
  const example = "uriscan validate --require-scheme --allow-hosts '*.example.com' https://www.example.com/";
  const command = define(program, 'validate', 'print file:line:column: message for each bad URI', example).argument(
    '[uri...]',
  );
  for (const component of Object.keys(REQUIREMENTS))
    command.option(`--require-${component}`, `a URI must have its ${component}`);
  command
    .option(
      '--allow-scheme, --allow-schemes <list>',
      'allow only these schemes (comma-separated, repeatable)',
      commaList,
    )
    .option('--allow-host, --allow-hosts <list>', 'allow only these hosts; *.example.com allows subdomains', commaList)
    .option('--allow-port, --allow-ports <list>', 'allow only these ports', commaList)
    .option('--forbid-password', 'refuse a URI that holds a password')
    .option('--forbid-private-hosts', 'the host must be a name or a public address; no name is resolved')
    .option('--require-dns-host', 'the host must be a DNS name')
    .option('--require-port-in-range', 'the port must be at most 65535');
  addInputOptions(command).action(validate);
}
