import { INVALID } from '../../assembly/shared/layout.js';
import type { Scan } from '../scanner/scan.js';

/** Components that a reference must have, on top of valid syntax. */
export interface Requirements {
  requireScheme?: boolean;
  requireAuthority?: boolean;
  /** The path must not be empty. */
  requirePath?: boolean;
  requireQuery?: boolean;
  requireFragment?: boolean;
}

export function meets(scan: Scan, requirements: Requirements = {}): boolean {
  return !(
    scan.flags & INVALID ||
    (requirements.requireScheme && !scan.schemeEnd) ||
    (requirements.requireAuthority && !scan.hasAuthority) ||
    (requirements.requirePath && !scan.path) ||
    (requirements.requireQuery && scan.query === null) ||
    (requirements.requireFragment && scan.fragment === null)
  );
}
