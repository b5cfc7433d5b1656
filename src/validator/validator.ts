import { IRI, URI } from '../../assembly/shared/layout.js';
import { UriError, UriLimitError, UriSyntaxError } from '../errors.js';
import { expectScheme } from '../reference/edit.js';
import { expectNothing } from '../reference/options.js';
import { inputOf, type ReferenceLike, readStrictly } from '../reference/read.js';
import { IriReference, Reference, referenceOf, scanOf, type UriReference } from '../reference/reference.js';
import { Scan } from '../scanner/scan.js';
import { COMPONENTS } from '../scanner/syntax-error.js';
import { isBytes } from '../scanner/text.js';
import { hostMatcher } from './hosts.js';
import { type Policy, problemsOf } from './policy.js';
import { type PolicyComponent, ValidationError, type ValidationProblem } from './problems.js';

/** Version 1 of Standard Schema, written out so that the package needs no dependency for its types. */
export interface StandardSchema {
  /** The version of the standard. */
  readonly version: 1;
  /** `'uriscan'`. */
  readonly vendor: string;
  /** Gives the reference, or the problems. */
  readonly validate: (
    value: unknown,
  ) =>
    | { readonly value: UriReference; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string }[] };
  /** Only for the type checker. */
  readonly types?: { readonly input: ReferenceLike; readonly output: UriReference };
}

function expectComponents(names: (PolicyComponent | readonly PolicyComponent[])[]): PolicyComponent[] {
  const known: readonly string[] = ['authority', ...COMPONENTS];
  if (!names.flat().every((name) => known.includes(name)))
    throw new TypeError(`a component must be one of ${known.join(', ')}`);
  return names.flat();
}

function expectPort(port: number | string): number {
  if (!/^\d+$/.test(`${port}`)) throw new UriError('a port must be a whole number');
  return Number(port);
}

const REPAIRABLE = ['path', 'query', 'fragment'];

/** The scan of a valid input, or else its fault. */
function read(input: ReferenceLike): Scan | ValidationProblem {
  try {
    if (typeof input === 'string') return readStrictly(input, URI);
    if (input instanceof Reference && input.isValid()) return scanOf(input);
    return readStrictly(inputOf(input), input instanceof IriReference ? IRI : URI);
  } catch (error) {
    if (error instanceof UriLimitError) return { code: 'syntax', component: null, message: error.message };
    if (!(error instanceof UriSyntaxError)) throw error;
    const { component, message, index } = error;
    const advice = REPAIRABLE.includes(component) ? '; to escape it, check uriReference(input)' : '';
    return { code: 'syntax', component, message: message + advice, index };
  }
}

/**
 * A policy for references. Each method returns a new validator, and lists add up over calls.
 * Text and a `URL` are read strictly, as a URI; give an `IriReference` to judge an IRI. Browsers send `[`, `]` and `|`
 * unescaped, which a URI may not hold. To accept those, check `uriReference(input)`.
 * @example new Validator().allowSchemes('https').allowHosts('*.example.com').validate('https://api.example.com/')
 */
export class Validator {
  #policy: Policy = {};

  /** Starts with no rules but valid syntax. The methods add them. */
  constructor(...none: []) {
    expectNothing(none, "new Validator().allowSchemes('https').allowHosts('example.com')");
  }

  /** A reference with no scheme fails. */
  allowSchemes(...schemes: (string | readonly string[])[]): Validator {
    const added = schemes.flat().map((scheme) => expectScheme(scheme).toLowerCase());
    return this.#with({ schemes: [...(this.#policy.schemes ?? []), ...added] });
  }

  /** `*.example.com` allows the hosts below that domain, not the domain itself. A reference with no host fails. */
  allowHosts(...hosts: (string | readonly string[])[]): Validator {
    return this.#with({ hosts: [...(this.#policy.hosts ?? []), ...hosts.flat().map(hostMatcher)] });
  }

  /** With no port, the scheme's default port is judged, where it is known. */
  allowPorts(...ports: (number | string | readonly (number | string)[])[]): Validator {
    return this.#with({ ports: [...(this.#policy.ports ?? []), ...ports.flat().map(expectPort)] });
  }

  /** A query or a fragment may be empty; the other components may not. */
  requirePresenceOf(...components: (PolicyComponent | readonly PolicyComponent[])[]): Validator {
    return this.#with({ required: [...new Set([...(this.#policy.required ?? []), ...expectComponents(components)])] });
  }

  /**
   * Adds no rule, since `check` and `validate` always check the syntax of every component. It is here for policies ported
   * from rfc3986. To require a component, use `requirePresenceOf`.
   */
  checkValidityOf(...components: (PolicyComponent | readonly PolicyComponent[])[]): Validator {
    expectComponents(components);
    return this.#with({});
  }

  /** Refuses a reference that has a password. */
  forbidUseOfPassword(...none: []): Validator {
    expectNothing(none, 'forbidUseOfPassword()');
    return this.#with({ forbidPassword: true });
  }

  /** Takes back `forbidUseOfPassword`. */
  allowUseOfPassword(...none: []): Validator {
    expectNothing(none, 'allowUseOfPassword()');
    return this.#with({ forbidPassword: false });
  }

  /** The host must be a DNS name, and so no IP address in any spelling. */
  requireDnsHost(...none: []): Validator {
    expectNothing(none, 'requireDnsHost()');
    return this.#with({ dnsHost: true });
  }

  /**
   * The host must be present, and be a name or a public address. No name is resolved, so one that points to a private
   * address passes.
   */
  forbidPrivateHosts(...none: []): Validator {
    expectNothing(none, 'forbidPrivateHosts()');
    return this.#with({ publicHost: true });
  }

  /** The port, or else the scheme's default port, must be in this range. */
  requirePortInRange(lowest = 0, highest = 65535): Validator {
    return this.#with({ portRange: [expectPort(lowest), expectPort(highest)] });
  }

  /** Every problem; none if the reference passes. */
  check(input: ReferenceLike): ValidationProblem[] {
    const scan = read(input);
    return scan instanceof Scan ? problemsOf(this.#policy, scan) : [scan];
  }

  /** Returns the reference, or throws a `ValidationError` that lists every problem. */
  validate<Given extends UriReference | IriReference>(input: Given): Given;
  /** Checks text or a `URL`, and returns it as a reference. */
  validate(input: ReferenceLike): UriReference;
  validate(input: ReferenceLike): Reference {
    const { reference, problems } = this.#judge(input);
    if (!reference || problems.length) throw new ValidationError(problems);
    return reference;
  }

  /** Makes the validator a Standard Schema, for the libraries that take one. */
  get '~standard'(): StandardSchema {
    const validate: StandardSchema['validate'] = (value) => {
      const input = inputOf(value as ReferenceLike);
      if (typeof input !== 'string' && !isBytes(input)) return { issues: [{ message: 'expected a URI as text' }] };
      const { reference, problems } = this.#judge(value as ReferenceLike);
      return reference && !problems.length ? { value: reference } : { issues: problems };
    };
    return { version: 1, vendor: 'uriscan', validate };
  }

  #judge(input: ReferenceLike): { reference?: Reference; problems: ValidationProblem[] } {
    const scan = read(input);
    if (!(scan instanceof Scan)) return { problems: [scan] };
    return {
      reference: input instanceof Reference ? input : referenceOf(scan),
      problems: problemsOf(this.#policy, scan),
    };
  }

  #with(changes: Policy): Validator {
    const validator = new Validator();
    validator.#policy = { ...this.#policy, ...changes };
    return validator;
  }
}
