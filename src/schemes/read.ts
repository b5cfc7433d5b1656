import { IRI } from '../../assembly/shared/layout.js';
import { UriSyntaxError } from '../errors.js';
import { inputOf, type ReferenceLike } from '../reference/read.js';
import type { Scan } from '../scanner/scan.js';
import { scanReference } from '../scanner/scanner.js';
import { decodeLosslessly, isBytes } from '../scanner/text.js';

/** Splits a URI of one scheme as it is written, valid or not, so that the index of an error is one into the input. */
export function scanOfScheme(input: ReferenceLike, scheme: string): Scan {
  const given = inputOf(input);
  const scan = scanReference(isBytes(given) ? decodeLosslessly(given) : given, IRI);
  if (scan.scheme?.toLowerCase() !== scheme) throw new UriSyntaxError(`the scheme must be ${scheme}`, 0, 'scheme');
  return scan;
}
