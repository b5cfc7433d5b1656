import { type ComponentName, UriError } from '../errors.js';

export type PolicyComponent = ComponentName | 'authority';

export interface ValidationProblem {
  readonly code: 'syntax' | 'missing' | 'not-allowed' | 'password' | 'not-dns-host' | 'private-host' | 'port-range';
  /** `null` for a reference that is above the size limit. */
  readonly component: PolicyComponent | null;
  readonly message: string;
  /** Where a syntax problem is. */
  readonly index?: number;
}

/** A reference breaks a `Validator`'s policy. */
export class ValidationError extends UriError {
  override name = 'ValidationError';
  override readonly code = 'ERR_URI_VALIDATION';
  readonly problems: readonly ValidationProblem[];

  constructor(problems: readonly ValidationProblem[]) {
    super(problems.map((problem) => problem.message).join('; '));
    this.problems = problems;
  }
}
