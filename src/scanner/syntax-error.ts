import {
  CAUSE_COLON,
  CAUSE_ESCAPE,
  CAUSE_IP_LITERAL,
  CAUSE_SCHEME_START,
  CAUSE_UTF8,
  FAULT_CAUSE,
  FAULT_COMPONENT,
  FAULT_INDEX,
  IRI,
} from '../../assembly/shared/layout.js';
import { type ComponentName, describeCharacter, UriSyntaxError } from '../errors.js';
import type { ScanMode } from './flags.js';
import { type Input, scanFault } from './scanner.js';
import { decode } from './utf8.js';

/** In the order of the scanner's component numbers. */
export const COMPONENTS: readonly ComponentName[] = ['scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment'];
const SECTIONS = ['3.1', '3.2.1', '3.2.2', '3.2.3', '3.3', '3.4', '3.5'];

function explain(input: Input, mode: ScanMode, index: number, cause: number, component: number): string {
  const rest = typeof input === 'string' ? input.slice(index) : decode(input.subarray(index, index + 4));
  const character = describeCharacter(rest.codePointAt(0));
  const name = COMPONENTS[component];
  switch (cause) {
    case CAUSE_ESCAPE:
      return `"%" in the ${name} must be followed by two hexadecimal digits (RFC 3986 §2.1)`;
    case CAUSE_UTF8:
      return `the byte 0x${(input[index] as number).toString(16).toUpperCase()} in the ${name} is not UTF-8`;
    case CAUSE_SCHEME_START:
      return `the scheme must start with a letter, not ${character} (RFC 3986 §3.1)`;
    case CAUSE_COLON:
      return '":" is not allowed in the first segment of a relative path (RFC 3986 §4.2)';
    case CAUSE_IP_LITERAL:
      return `${character} is not allowed here in an IP literal (RFC 3986 §3.2.2)`;
    default:
      return `${character} is not allowed in the ${name} (RFC ${mode & IRI ? '3987 §2.2' : `3986 §${SECTIONS[component]}`})`;
  }
}

/** The error for an input that the scanner has found invalid. */
export function syntaxError(input: Input, mode: ScanMode): UriSyntaxError {
  const fault = scanFault(input, mode);
  const index = fault[FAULT_INDEX];
  const component = fault[FAULT_COMPONENT];
  return new UriSyntaxError(explain(input, mode, index, fault[FAULT_CAUSE], component), index, COMPONENTS[component]);
}
