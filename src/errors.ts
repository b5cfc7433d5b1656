import { cleanMessage } from './messages.js';

/** The seven components that do not overlap. */
export type ComponentName = 'scheme' | 'userinfo' | 'host' | 'port' | 'path' | 'query' | 'fragment';

/** The kinds of error, as the `code` of a `UriError` gives them. */
export type UriErrorCode =
  | 'ERR_URI_SYNTAX'
  | 'ERR_URI_PART'
  | 'ERR_URI_RESOLUTION'
  | 'ERR_URI_VALIDATION'
  | 'ERR_URI_IDNA'
  | 'ERR_URI_LIMIT'
  | 'ERR_URI_FORMAT'
  | 'ERR_URI_OPTION'
  | 'ERR_URI_TEMPLATE';

/** The base of all errors about a reference. Thrown as itself, it means that a part cannot be used as given. */
export class UriError extends Error {
  /** The name of the class. */
  override name = 'UriError';
  /** The kind of error. Test this, as the wording of a message may change. */
  readonly code: UriErrorCode = 'ERR_URI_PART';

  /** Escapes the control characters of the message, so that it is safe to print. */
  constructor(message = '', options?: { cause?: unknown }) {
    super(cleanMessage(message), options);
  }
}

/** The text does not match the grammar. The message never quotes the input, which may hold a password. */
export class UriSyntaxError extends UriError {
  /** The name of the class. */
  override name = 'UriSyntaxError';
  /** The kind of error. Test this, as the wording of a message may change. */
  override readonly code = 'ERR_URI_SYNTAX';
  /** Where the first fault is: a UTF-16 index into a string, or a byte offset into bytes. */
  declare readonly index: number;
  /** The component in which the fault lies. */
  declare readonly component: ComponentName;
  /** The message without the place: the character, and the rule that it breaks. */
  declare readonly cause: string;

  /** Makes the message from the cause and its place. */
  constructor(cause: string, index: number, component: ComponentName) {
    super(`${cause}, at index ${index}`, { cause });
    this.index = index;
    this.component = component;
  }
}

/** The base has no scheme. The option `relativeBase` accepts such a base. */
export class ResolutionError extends UriError {
  /** The name of the class. */
  override name = 'ResolutionError';
  /** The kind of error. Test this, as the wording of a message may change. */
  override readonly code = 'ERR_URI_RESOLUTION';
}

/** A host has no ASCII form. */
export class IdnaError extends UriError {
  /** The name of the class. */
  override name = 'IdnaError';
  /** The kind of error. Test this, as the wording of a message may change. */
  override readonly code = 'ERR_URI_IDNA';
  /** The host, as it was given. */
  declare readonly host: string;

  /** Makes the message from the host. */
  constructor(host: string, options?: { cause?: unknown }) {
    super(`IDNA gives no valid ASCII form for the host "${host}"`, options);
    this.host = host;
  }
}

/** A reference is above 64 MiB, or there is no memory left for the work. */
export class UriLimitError extends UriError {
  /** The name of the class. */
  override name = 'UriLimitError';
  /** The kind of error. Test this, as the wording of a message may change. */
  override readonly code = 'ERR_URI_LIMIT';

  /** The default message is that of the limit on one reference. */
  constructor(message = 'the reference is above the limit of 64 MiB') {
    super(message);
  }
}

/** `--format text` as `format: 'text'`, `--map a=b` as `map.a = 'b'`, and a bare `--field` as `the option field`. */
function withOptionsForFlags(message: string): string {
  return message
    .replace(/--map (\w+)=(.*?)(?=: )/, "map.$1 = '$2'")
    .replace(/--format (?=lines|text|jsonl|uri-list)([\w-]+)/g, "format: '$1'")
    .replace(/--log-format (?=')/, 'logFormat: ')
    .replace(/--(format|log-format|field|map|encoding)\b/g, 'the option $1')
    .replaceAll('option log-format', 'option logFormat');
}

/** An input is in no format that can be read, or not in the one that was given. Callers know it by its code. */
export class UriFormatError extends UriError {
  override readonly code = 'ERR_URI_FORMAT';
  readonly #withFlags: string;

  /** A message is written once, with the command's flags. A program gets it with the library's options. */
  constructor(message: string, options?: { cause?: unknown }) {
    super(withOptionsForFlags(message), options);
    this.#withFlags = cleanMessage(message);
  }

  get withFlags(): string {
    return this.#withFlags;
  }
}

/** Names a character for a message. Only visible ASCII is shown as itself. */
export function describeCharacter(code: number | undefined): string {
  if (code === undefined) return 'the end of the text';
  if (code === 0x22) return `'"'`;
  if (code > 0x20 && code < 0x7f) return `"${String.fromCharCode(code)}"`;
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}${code === 0x20 ? ' (space)' : ''}`;
}
