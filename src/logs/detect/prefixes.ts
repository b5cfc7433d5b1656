// Takes what collectors put before each line off a sample.
import { PREFIXES } from '../formats/wrappers.js';

const MOST_PREFIXES = 3;
/** Of a sample whose lines have prefixes of more kinds than this, the rarer are chatter. */
const MOST_KINDS = 3;

export interface Stage {
  /** The format of the prefixes that have come off, or `''`. */
  prefix: string;
  lines: string[];
  /** What is left may be a log's own line: it has no prefix, or only one that a log may start with too. */
  isInnermost: boolean;
}

interface Step {
  prefix: string;
  text: string;
  isInnermost: boolean;
}

function stepsOf(line: string): Step[] {
  const steps: Step[] = [];
  for (let prefix = '', text = line; steps.length <= MOST_PREFIXES; ) {
    const next = PREFIXES.find(({ looksLike }) => looksLike.test(text));
    steps.push({ prefix, text, isInnermost: !next || next.mayBeOwn === true });
    if (!next) break;
    prefix += next.format;
    text = text.replace(next.looksLike, '').trimStart();
  }
  return steps;
}

/** The sample at each stage of taking its prefixes off, the innermost first. A line that lacks one stays as it is. */
export function stagesOf(lines: readonly string[]): Stage[] {
  const all = lines.map(stepsOf);
  const counts = new Map<string, number>();
  // Only a line that may hold a request has a say.
  const telling = all.filter((steps) => /[/#]/.test(steps[steps.length - 1].text));
  for (const steps of telling)
    for (const { prefix } of steps.slice(1)) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  const commonest = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_KINDS)
    .map(([prefix]) => prefix);
  return [...commonest.sort((a, b) => b.length - a.length), ''].map((prefix) => {
    const stepAt = (steps: Step[]): Step | undefined => steps.find((step) => step.prefix === prefix);
    return {
      prefix,
      lines: all.map((steps) => (stepAt(steps) ?? steps[0]).text),
      isInnermost: telling.some((steps) => stepAt(steps)?.isInnermost),
    };
  });
}
