// Matches a rule with a finite automaton. A backtracking RegExp keeps a stack entry for each escape and segment, and
// overflows on a long data: URI. This takes one step a character, and no stack.
import { definitionOf, type Expression, type Range } from './abnf.js';

/** A state of the nondeterministic automaton. With ranges it takes a character; without, it only leads on. */
interface Node {
  id: number;
  ranges?: Range[];
  next: Node[];
}

/** A set of nodes. Its transitions are worked out when first taken, and kept for each class of character. */
interface State {
  nodes: Node[];
  accepts: boolean;
  next: (State | undefined)[];
}

export class Automaton {
  readonly #end: Node = { id: 0, next: [] };
  readonly #states = new Map<string, State>();
  /** Above ASCII, all code points between two neighbours in this list are alike to the grammar. */
  readonly #boundaries: number[];
  readonly #start: State;
  #nodeCount = 1;

  constructor(expression: Expression) {
    const boundaries = new Set<number>([0x110000]);
    this.#start = this.#stateOf([this.#build(expression, this.#end, boundaries)]);
    this.#boundaries = [...boundaries].filter((code) => code > 0x80).sort((a, b) => a - b);
  }

  /** -1 if the text matches; otherwise the index of the first character that cannot, or the text's length. */
  mismatch(text: string): number {
    let state = this.#start;
    for (let index = 0; index < text.length; index++) {
      const code = text.codePointAt(index) as number;
      const kind = code < 0x80 ? code : 0x80 + this.#boundaries.findIndex((boundary) => code < boundary);
      state = state.next[kind] ??= this.#step(state, code);
      if (state.nodes.length === 0) return index;
      if (code > 0xffff) index++;
    }
    return state.accepts ? -1 : text.length;
  }

  #node(next: Node[], ranges?: Range[]): Node {
    return { id: this.#nodeCount++, ranges, next };
  }

  /** Returns the node that matches `expression` and goes on to `next`. */
  #build(expression: Expression, next: Node, boundaries: Set<number>): Node {
    const build = (item: Expression, after: Node): Node => this.#build(item, after, boundaries);
    switch (expression.kind) {
      case 'set':
        for (const [first, last] of expression.ranges) boundaries.add(first).add(last + 1);
        return this.#node([next], expression.ranges);
      case 'rule':
        return build(definitionOf(expression.name), next);
      case 'sequence':
        return expression.items.reduceRight((after, item) => build(item, after), next);
      case 'choice':
        return this.#node(expression.items.map((item) => build(item, next)));
      case 'repeat': {
        const { item, min, max } = expression;
        let start = this.#node([next]);
        if (max === Number.POSITIVE_INFINITY) start.next.push(build(item, start));
        else for (let count = min; count < max; count++) start = this.#node([next, build(item, start)]);
        for (let count = 0; count < min; count++) start = build(item, start);
        return start;
      }
    }
  }

  #step(state: State, code: number): State {
    const taken = state.nodes.filter(({ ranges }) => ranges?.some(([first, last]) => code >= first && code <= last));
    return this.#stateOf(taken.flatMap((node) => node.next));
  }

  #stateOf(starts: Node[]): State {
    const reached = new Set(starts);
    for (const node of reached) if (!node.ranges) for (const next of node.next) reached.add(next);
    const nodes = [...reached].filter((node) => node.ranges || node === this.#end).sort((a, b) => a.id - b.id);
    const key = nodes.map((node) => node.id).join();
    const state = this.#states.get(key) ?? { nodes, accepts: reached.has(this.#end), next: [] };
    this.#states.set(key, state);
    return state;
  }
}
