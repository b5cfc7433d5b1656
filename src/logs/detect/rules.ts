/** One way to decide. It gives nothing if it finds that there is no answer, or none yet. */
export interface Rule<Evidence, Answer> {
  applies(evidence: Evidence): unknown;
  decide(evidence: Evidence): Answer | undefined;
}

/** Rules by name, in the order in which they are tried. */
export type Rules<Evidence, Answer> = Record<string, Rule<Evidence, Answer>>;

/** The first rule that applies decides. */
export function decideBy<Evidence, Answer>(rules: Rules<Evidence, Answer>, evidence: Evidence): Answer | undefined {
  return Object.values(rules)
    .find((rule) => rule.applies(evidence))
    ?.decide(evidence);
}
