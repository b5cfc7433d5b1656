// A key that is misspelled would only seem to be empty. This finds out whether the input has it.
import { SEE_DETECT } from '../formats/description.js';
import type { FieldSet } from '../formats/fields.js';
import { FIELD, isCommonField } from '../formats/names.js';
import type { KeySet, Need } from '../query/key-set.js';
import { guessedKey, OF_REFERER } from '../query/keys.js';
import { noSuch, UriOptionError } from '../query/mistakes.js';
import type { InputReporter } from '../query/reports.js';
import type { Batch } from '../read/batch.js';

const CONDITIONS = ['where', 'since', 'until'];

export class UnknownKeyCheck {
  /** The fields that some input is known to have. */
  readonly present = new Set<string>();
  /** What no input has met yet. A key of JSON may first come far below the sample. */
  #unmet: Need[];
  #fields: FieldSet | undefined;
  #isSettled = false;
  #hasRows = false;

  /** A common field may be absent, unless a condition is on it. */
  constructor(readonly keys: KeySet) {
    this.#unmet = keys.needs.filter(({ field, option }) => !isCommonField(field) || CONDITIONS.includes(option));
  }

  get hasSeenAll(): boolean {
    return this.#unmet.length === 0;
  }

  /** `isSettled` says that the format will not be taken back. */
  see(batch: Batch, isSettled: boolean, reporter: InputReporter): void {
    this.#hasRows ||= batch.length > 0;
    if (batch.fields) this.meet(batch.fields, isSettled, reporter);
    if (this.hasSeenAll) return;
    // Arguments and prose have no fields, and their `vhost` is the URI's own host.
    const shows = (name: string | undefined): boolean =>
      name !== undefined &&
      this.keys.fields.includes(name) &&
      (batch.stretch ? batch.pack(batch.field(this.keys.fields.indexOf(name))).bytes.length > 0 : name === 'vhost');
    this.#unmet = this.#unmet.filter(({ field, unless }) => !shows(field) && !shows(unless));
  }

  /**
   * Throws for a key that no input had. The command only warns of a condition on a common field, since a script may give
   * it any log. So with `warn`, that gets a notice's topic and its message.
   */
  end(warn?: (topic: string, message: string) => void): void {
    if (!this.#hasRows) return;
    const isError = ({ field, unless }: Need): boolean => !warn || !isCommonField(field) || unless !== undefined;
    const error = this.#unmet.find(isError);
    if (error) throw this.#noSuchKey(error);
    for (const need of this.#unmet) warn?.(`lacks ${need.field}`, this.#noSuchKey(need).message);
  }

  meet(fields: FieldSet, isSettled: boolean, reporter: InputReporter): void {
    if (fields === this.#fields && isSettled === this.#isSettled) return;
    this.#fields = fields;
    this.#isSettled = isSettled;
    const { locator, format } = fields.description;
    const isFinal = isSettled && !fields.isOpen && (locator !== 'cells' || fields.ownNames.length > 0);
    for (const name of this.keys.fields)
      if (isCommonField(name) ? fields.has(name) : fields.knows(name)) this.present.add(name);
    const isSpared = ({ field, unless }: Need): boolean =>
      (unless !== undefined && fields.hasOwn(unless)) || (this.keys.takesOwn.has(field) && fields.hasOnlyOwn(field));
    for (const name of isSettled ? this.keys.fields : []) {
      const origin = fields.hiddenBy(name);
      const message = `${name} is read from ${origin}; for the log's own ${name}, give ${FIELD}${name}, or --map ${name}=${name}`;
      if (origin !== undefined) reporter.notice(`hides ${name}`, undefined, message);
    }
    this.#unmet = this.#unmet.filter((need) => !this.present.has(need.field) && !isSpared(need));
    for (const need of isFinal ? this.keys.needs : []) {
      const { field } = need;
      if (isSpared(need)) continue;
      if (!fields.knows(field)) {
        // So that it is not said again at the end.
        this.#unmet = this.#unmet.filter((each) => isCommonField(each.field));
        throw this.#noSuchKey(need);
      }
      if (fields.originsOf(field).length === 0)
        reporter.notice(
          `lacks ${field}`,
          undefined,
          `the format ${format} has no ${field}; if the lines do, give --map ${field}=NAME or --log-format; ${SEE_DETECT}`,
        );
    }
  }

  #noSuchKey({ field, option }: Need): UriOptionError {
    const { keys } = this;
    const has = this.#fields?.list() ?? 'none';
    if (isCommonField(field))
      return new UriOptionError(
        keys.label(option),
        `this input has no ${field}; it has ${has === 'none' ? 'only URIs' : `${has}; ${SEE_DETECT}`}`,
      );
    const own = this.#fields?.shownNames ?? [];
    const guess = own.find((name) => name.toLowerCase() === field.toLowerCase()) ?? guessedKey(field);
    const ofReferer = /^referr?er./.test(field) ? keys.uriNames.map((name) => OF_REFERER + name) : [];
    const problem = noSuch('key', field, guess ? [guess] : ofReferer.length > 0 ? ofReferer : [...keys.names, ...own]);
    const advice = /^(referer\.)?site$/.test(field) ? ', and a program adds site with the option derive' : '';
    return new UriOptionError(
      keys.label(option),
      `${problem}${advice}. The keys are ${keys.list}${this.#fields ? `; and this input has ${has}; ${SEE_DETECT}` : ''}`,
    );
  }
}
