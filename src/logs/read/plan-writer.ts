// Lays out the words of a plan, as assembly/shared/plan.ts describes them.

import * as plan from '../../../assembly/shared/plan.js';
import { UriLimitError } from '../../errors.js';
import { encode } from '../../scanner/utf8.js';
import type { FieldOrigin } from '../formats/description.js';
import type { FormatStep } from '../formats/format-string.js';
import { WHOLE } from '../formats/names.js';

/** A key path has an edge for each way to split it at its dots, so its nodes grow with the square of their number. */
const MOST_PATH_DOTS = 32;

const tooMany = (): Error => new UriLimitError('too many fields are asked for, or their names are too long');

export class PlanWriter {
  readonly #words: number[];
  /** The slot of each name that an origin reads. */
  readonly slots = new Map([[WHOLE, plan.SLOT_WHOLE]]);

  constructor(fieldCount: number) {
    this.#words = Array(plan.PLAN_FIELDS + fieldCount).fill(0);
  }

  set(index: number, value: number): void {
    this.#words[index] = value;
  }

  /** Appends words, and returns the link to them. */
  add(words: readonly number[]): number {
    if (this.#words.length + words.length > plan.PLAN_WORDS) throw tooMany();
    return this.#words.push(...words) - words.length;
  }

  text(text: string): number {
    const bytes = encode(text);
    const padded = new Uint8Array((bytes.length + 4) & ~3);
    padded.set(bytes);
    return this.add([bytes.length, ...new Int32Array(padded.buffer)]);
  }

  origins(origins: readonly FieldOrigin[]): number {
    const words = origins.flatMap(({ name, second, shape }) => [
      this.slotOf(name),
      second === undefined ? plan.NO_SLOT : this.slotOf(second),
      shape,
    ]);
    return this.add([...words, plan.NO_SLOT]);
  }

  /** Steps past the last that is required or wanted are left out, so that nobody pays for what they do not read. */
  pattern(steps: readonly FormatStep[], required: number, next: number, slots = this.slots): number {
    const taken = new Set<string>();
    const slotOf = ({ names }: FormatStep): number => {
      const name = names[names.length - 1];
      if (!slots.has(name) || taken.has(name)) return plan.NO_SLOT;
      taken.add(name);
      return slots.get(name) as number;
    };
    const slotted = steps.map(slotOf);
    const count = Math.max(required, slotted.findLastIndex((slot) => slot !== plan.NO_SLOT) + 1);
    const words = steps.slice(0, count).flatMap(({ kind, literal, shape = '' }, index) => {
      const inner = literal ? shape.split(literal[0]).length - 1 : 0;
      return [kind, slotted[index], this.text(literal), inner];
    });
    return this.add([next, count, required, ...words]);
  }

  /** The node for key paths. A key may itself hold dots, so `a.b` is looked for both nested and whole. */
  keys(slots: ReadonlyMap<string, number>, nests = true): number {
    const paths = [...slots.keys()].filter((path) => path !== WHOLE);
    if (paths.some((path) => path.split('.').length > MOST_PATH_DOTS)) throw tooMany();
    const nodes = new Map<string, number>();
    const nodeFor = (prefix: string): number => {
      const rests = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
      if (rests.length === 0 && prefix) return 0;
      const heads = (rest: string): string[] =>
        rest.split('.').map((_, index, all) => all.slice(0, index + 1).join('.'));
      const keys = [...new Set(nests ? rests.flatMap(heads) : rests)];
      const node =
        nodes.get(prefix) ?? this.#node(keys, (key) => [slots.get(prefix + key), nodeFor(`${prefix}${key}.`)]);
      nodes.set(prefix, node);
      return node;
    };
    return nodeFor('');
  }

  finish(): Int32Array {
    this.set(plan.PLAN_SLOTS, this.#nextSlot());
    return Int32Array.from(this.#words);
  }

  #node(keys: string[], targetOf: (key: string) => [slot: number | undefined, child: number]): number {
    let lengths = 0;
    const edges = keys.flatMap((key) => {
      const [slot = plan.NO_SLOT, child] = targetOf(key);
      const header = /^\[(.+)\]$/.exec(key)?.[1];
      lengths |= 1 << encode(key).length;
      if (header === undefined || slot === plan.NO_SLOT)
        return [this.text(key), slot, child, /^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : plan.NO_ELEMENT];
      const members = new Map([
        ['name', plan.SLOT_NAME],
        ['value', plan.SLOT_VALUE],
      ]);
      return [this.text(header), slot, this.keys(members), plan.NAMED_ELEMENT];
    });
    return this.add([lengths, keys.length, ...edges]);
  }

  #nextSlot(): number {
    return plan.FIRST_FREE_SLOT + this.slots.size - 1;
  }

  slotOf(name: string): number {
    if (!this.slots.has(name)) this.slots.set(name, this.#nextSlot());
    if (this.#nextSlot() > plan.MOST_SLOTS) throw tooMany();
    return this.slots.get(name) as number;
  }
}
