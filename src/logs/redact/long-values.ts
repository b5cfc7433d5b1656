// The secret values in text that a space does not end.
import { nameBefore } from '../../edge/pair-secrets.js';
import { ANYWHERE, type SecretNames } from '../../edge/secret-names.js';
import type { Secret } from '../../edge/userinfo-secrets.js';

/**
 * What follows a secret name's `=` in text, where that is more than the rest of its word: a value in quotes or braces,
 * credentials after their scheme, or a word after a space that is no placeholder of SQL.
 */
const LONG_VALUE =
  /(?<=(?<!=)=) ?(?:'([^'"]{1,256})'|\{([^}"]{1,256})\})|\[?((?:bearer|basic|digest|token|negotiate) [\w.~+/-]+=*)|(?<= =) (?!(?:\?|\$\d+)(?![^\s,;)"]))([^\s"\\=>][^\s"\\]*?)(?=[,;]?(?:[\s"\\]|$))/diy;
/** Between two semicolons, a setting's value may have spaces too. */
const SETTING_VALUE = / ?([^;="\\{'& ]{1,64}(?: [^;="\\& ]{1,64}){1,4})(?= ?; ?[\w ]{1,40}=)/dy;

export function longValues(text: string, names: SecretNames): Secret[] {
  const found: Secret[] = [];
  for (let equals = text.indexOf('='); equals >= 0; equals = text.indexOf('=', equals + 1)) {
    const { name, lead } = nameBefore(text, equals);
    if (names.reachOf(name) !== ANYWHERE) continue;
    LONG_VALUE.lastIndex = SETTING_VALUE.lastIndex = equals + 1;
    const match = (lead === ';' && SETTING_VALUE.exec(text)) || LONG_VALUE.exec(text);
    const value = match?.indices?.slice(1).find(Boolean);
    if (!value) continue;
    found.push(value);
    equals = value[1] - 1;
  }
  return found;
}

/** Fills each stretch with letters, so that nothing in it ends a word. */
export function asOneWord(text: string, stretches: readonly Secret[]): string {
  let filled = '';
  for (const [start, end] of stretches) filled += text.slice(filled.length, start) + 'x'.repeat(end - start);
  return filled + text.slice(filled.length);
}
