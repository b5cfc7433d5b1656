// From the scan of a valid IRI to that of a URI. The scan that is given may be reused for the result.
import { HOST_KIND, IRI, NON_ASCII, URI } from '../../assembly/shared/layout.js';
import type { Scan } from '../scanner/scan.js';
import { scanReference } from '../scanner/scanner.js';
import { hostToAscii } from '../transform/idna.js';
import { iriToUri } from '../transform/iri.js';
import { normalize } from '../transform/normalize.js';

const SCHEME_BASED = { schemeBased: true };
const ESCAPED_NON_ASCII = /%[89a-f]/i;

/** Converts as `toUri` does. */
export function asUri(iri: Scan): Scan {
  if (iri.flags & NON_ASCII) return scanReference(iriToUri(iri), URI);
  iri.flags &= ~IRI;
  return iri;
}

function rescanned(scan: Scan, text: string): Scan {
  return text === scan.text ? scan : scanReference(text, URI);
}

/** The URI's scheme-based normal form. A host that was percent-encoded gets its IDNA form too, as in a browser. */
export function asNormalUri(iri: Scan): Scan {
  let scan = asUri(iri);
  const { text, host, hostStart, hostEnd } = scan;
  if (host?.includes('%') && !(scan.flags & HOST_KIND) && ESCAPED_NON_ASCII.test(host))
    scan = rescanned(scan, text.slice(0, hostStart) + hostToAscii(host) + text.slice(hostEnd));
  return rescanned(scan, normalize(scan, SCHEME_BASED));
}
