// Lines up the parts of a sample's lines. Those that are alike up to their request make a shape, and their parts its columns.
import { isBlank, isKnownStatus, isMethod, isPath, isRequestLine, isTarget } from '../fields/kinds.js';
import { COLOURS, type Part, partsOf } from './parts.js';

export interface Column {
  /** One for each line of the shape that goes on so far. */
  parts: Part[];
  /** Those that are not blank, without their labels. */
  values: string[];
  /** The name that each of its parts has, as in `name=value`, `name:value` and `[name value]`. */
  label?: string;
  /** All of that name which stands inside a bracket. */
  innerLead: string;
}

export interface Shape {
  lineCount: number;
  columns: Column[];
  /** The index of the column that holds the request or its target. */
  request: number;
  /** The gap that follows the last column, if the lines go on. */
  next: string | undefined;
}

const INNER_LEAD = /^([A-Za-z][\w-]{1,30})(?:: (?=[^\s/])|(?: |:|=)(?=[^\s/]\S*(?: [a-z]+)?$))/;
/** Lines of more shapes than this are chatter. */
const MOST_SHAPES = 3;

const withoutColours = (text: string): string => (text.includes('\x1b') ? text.replace(COLOURS, '') : text);

function requestIn(parts: readonly Part[]): number {
  const values = parts.map(({ value }) => withoutColours(value));
  // nginx's error log quotes a request too.
  if (values.some((value, index) => value === 'request' && parts[index].gap === ', ' && parts[index + 1]?.gap === ': '))
    return -1;
  const tests = [
    (value: string): boolean => isRequestLine(value),
    (value: string, index: number): boolean => isPath(value) && values[index + 1]?.startsWith('HTTP/'),
    (value: string, index: number): boolean => isMethod(values[index - 1] ?? '') && (isPath(value) || value === '*'),
    isPath,
    (value: string, index: number): boolean => isTarget(value) && /^(url|uri|request)[=:]$/i.test(parts[index].lead),
    (value: string, index: number): boolean =>
      values[index - 1] === 'CONNECT' || (isMethod(values[index - 1] ?? '') && isTarget(value)),
    // Some programs leave out the first slash.
    (value: string, index: number): boolean =>
      isMethod(values[index - 1] ?? '') && /^[\w.-]+\/\S*$/.test(value) && isKnownStatus(values[index + 1] ?? ''),
    isTarget,
  ];
  for (const test of tests) if (values.some(test)) return values.findIndex(test);
  return -1;
}

/** What must be alike in the parts of one column. Quotes may come and go, and so may the name before a bare value. */
function formOf({ gap, lead, open }: Part): string {
  const plain = gap.length > 1 ? gap.replace(COLOURS, '\x1b').replace(/ +/g, ' ') : gap;
  return plain + (open === '"' ? '' : open && lead + open);
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

function columnOf(parts: Part[]): Column {
  const [{ lead, open, value }] = parts;
  const inner = /[[(]/.test(open) && !isRequestLine(value) ? INNER_LEAD.exec(value) : null;
  const innerLead = inner && parts.every((part) => part.value.startsWith(inner[0])) ? inner[0] : '';
  const name = /[^:=]*[:=]$/.exec(lead)?.[0];
  const isLed = name !== undefined && parts.every((part) => part.lead.endsWith(name));
  const textOf = (part: Part): string => (isLed || part.open ? '' : part.lead) + part.value.slice(innerLead.length);
  return {
    parts,
    values: parts.map((part) => withoutColours(textOf(part)).trim()).filter((text) => !isBlank(text)),
    label: innerLead ? inner?.[1] : isLed ? name.slice(0, -1) : undefined,
    innerLead,
  };
}

/** Past the request, the columns go on for as long as nearly all the lines agree. */
function shapeOf(lines: Part[][], request: number): Shape {
  const columns: Column[] = [];
  for (let rest = lines; ; ) {
    const index = columns.length;
    const longer = rest.filter((parts) => parts.length > index);
    const [alike = []] = grouped(longer, (parts) => formOf(parts[index]));
    const quoted = alike.filter((parts) => parts[index].open === '"');
    const isLedUnlike = new Set(quoted.map((parts) => parts[index].lead)).size > 1;
    if (index > request && (alike.length < 0.9 * longer.length || alike.length < lines.length / 3 || isLedUnlike))
      return { lineCount: lines.length, columns, request, next: alike[0]?.[index].gap };
    rest = alike;
    columns.push(columnOf(alike.map((parts) => parts[index])));
  }
}

/** The commonest first. */
export function shapesOf(lines: readonly string[]): Shape[] {
  const split = lines
    .filter((line) => /\/|CONNECT/.test(line))
    .map(partsOf)
    .map((parts) => ({ parts, request: requestIn(parts) }))
    .filter(({ request }) => request >= 0);
  const headOf = ({ parts, request }: (typeof split)[number]): string =>
    `${parts
      .slice(0, request + 1)
      .map(formOf)
      .join('\n')}${parts[request].open}`;
  return grouped(split, headOf)
    .slice(0, MOST_SHAPES)
    .map((group) =>
      shapeOf(
        group.map(({ parts }) => parts),
        group[0].request,
      ),
    );
}

/** The columns of the starts of some lines, which hold no request. */
export function columnsOf(lines: readonly string[]): Column[] {
  const [alike = []] = grouped(lines.map(partsOf), (parts) => parts.slice(0, 4).map(formOf).join('\n'));
  return alike.length > 0 ? shapeOf(alike, -1).columns : [];
}
