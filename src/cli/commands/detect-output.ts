// What `detect` prints.
import { DetectionSample, type LogDetection } from '../../logs/detect-log.js';
import { COMMON_FIELDS, DURATION } from '../../logs/formats/names.js';
import { printable } from '../../messages.js';
import { sourceName } from '../input/file.js';
import type { InputOptions } from '../input/options.js';
import { forEachFile } from '../input/paths.js';
import { contentOf } from '../input/text-lines.js';
import { cutTo } from '../output/columns.js';
import { rowsText } from '../output/report.js';
import { writeText } from '../output/results.js';
import { jsonLine } from '../output/safe-text.js';
import { Table } from '../output/table.js';

const NAME_WIDTH = 40;
const VALUE_WIDTH = 60;

function aligned(rows: string[][]): string[] {
  const cells = rows.map((row) =>
    row.map((cell, index) => cutTo(printable(cell), index < row.length - 1 ? NAME_WIDTH : VALUE_WIDTH)),
  );
  const table = new Table(
    rows[0].map(() => ({})),
    '  ',
  );
  for (const row of cells) table.measure(row);
  return cells.map((row) => `  ${table.lineOf(row)}`.trimEnd());
}

const quoted = (text: string): string => `'${printable(text).replaceAll("'", "'\\''")}'`;

function screenOf(name: string, found: LogDetection, map: readonly string[]): string {
  const { format, wrappers, inferred, fields, otherFields, logFormat, read, missing } = found;
  const inside = wrappers.toReversed().map((wrapper) => `, inside ${wrapper}`);
  const common = Object.entries(fields).map(([field, { from, unit, value }]) => [
    field,
    unit ? `${from} (${unit})` : from,
    value ?? '-',
  ]);
  const others = Object.entries(otherFields).map(([field, value]) => [field, value ?? '-']);
  const absent = [...COMMON_FIELDS, DURATION].filter((field) => !(field in fields));
  const advice = others.length > 0 ? '. If another field is one of them, give --map FIELD=NAME' : '';
  const sections = [
    [
      printable(`${name}: ${format}${inside.join('')}${inferred ? '; its fields are inferred' : ''}`),
      ...(missing > 0 ? [`Of the first ${rowsText(read)}, ${missing} had no URI.`] : []),
    ],
    common.length > 0 ? aligned([['FIELD', 'FROM', 'VALUE'], ...common]) : [],
    absent.length > 0 && others.length + common.length > 1 ? [`Not found: ${absent.join(', ')}${advice}.`] : [],
    others.length > 0 ? aligned([['OTHER FIELD', 'VALUE'], ...others]) : [],
    logFormat === null
      ? []
      : [[`--log-format ${quoted(logFormat)}`, ...map.map((each) => `--map ${quoted(each)}`)].join(' ')],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

export function detect(options: InputOptions & { json?: boolean }): Promise<void> {
  const { format, logFormat, field, map, encoding, header } = options;
  let gap = '';
  return forEachFile(options.input, async (file) => {
    const name = sourceName(file.path);
    const sampled = new DetectionSample({ format, logFormat, field, map, encoding, header }, name);
    let isWhole = true;
    for await (const chunk of contentOf(file)) {
      isWhole = sampled.push(chunk) && !sampled.hasEnough;
      if (!isWhole) break;
    }
    const found = sampled.result(isWhole);
    writeText(options.json ? jsonLine({ file: name, ...found }) : gap + screenOf(name, found, (map as string[]) ?? []));
    gap = '\n';
  });
}
