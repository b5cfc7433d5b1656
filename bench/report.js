// Rows as Markdown tables, and as the README's chart.

/** The floor and the goal, by work and peer. */
const TARGETS = {
  'isValidUri: URL.canParse': [1.5, 2],
  'isValidUri: ajv-formats': [3, 5],
  'parseUri: new URL': [3, 4],
  'parseUri: fast-uri': [10, 15],
  'normalizeUri: new URL': [2, 3],
  'resolveUri: new URL': [2, 4],
  'scanLines: new URL': [16, 30],
  'scanLines: without SIMD': [1.5, 3],
  'count --by path, 470 MB log: mawk': [2.5, 5],
  'import and first parse: fast-uri': [1, 1],
};

/** Rounded down, so that a near miss never reads as a hit. */
export function times(ratio) {
  const digits = ratio < 10 ? 2 : 1;
  return `${(Math.floor(ratio * 10 ** digits) / 10 ** digits).toFixed(digits)}x`;
}

function duration(nanoseconds) {
  const [unit, size] = [
    ['s', 1e9],
    ['ms', 1e6],
    ['µs', 1e3],
  ].find(([, each]) => nanoseconds >= each) ?? ['ns', 1];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export function markdown(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function ratioTable(rows, withTargets, subject = 'uriscan') {
  const cells = ({ work, peer, ours, theirs, ratio, quartiles }) => {
    const targets = (TARGETS[`${work}: ${peer}`] ?? [0, 0]).map((target) =>
      target ? `${target}x ${ratio >= target ? 'met' : 'missed'}` : '',
    );
    return [
      work,
      peer,
      duration(ours),
      duration(theirs),
      ratio < 1 ? `**${times(ratio)}**` : times(ratio),
      ...(withTargets ? [quartiles.map(times).join(' to '), ...targets] : []),
    ];
  };
  return markdown(
    ['Work', 'Peer', subject, 'Peer takes', 'Ratio', ...(withTargets ? ['Middle half', 'Floor', 'Goal'] : [])],
    rows.map(cells),
  );
}

export function chart(rows, caption) {
  const shown = rows.filter(({ work, peer }) => `${work}: ${peer}` in TARGETS && /URL|mawk/.test(peer));
  const [left, step, top] = [300, 30, 44];
  const scale = 340 / Math.max(...shown.map(({ ratio }) => ratio));
  const bottom = top + shown.length * step;
  const bars = shown.map(({ work, peer, ratio }, index) => {
    const y = top + index * step;
    return `<text x="${left - 10}" y="${y + 15}" text-anchor="end">${work.split(',')[0]} against ${peer}</text>
<rect x="${left}" y="${y}" width="${(ratio * scale).toFixed(1)}" height="20" fill="#2f6fd0"/>
<text x="${(left + ratio * scale + 6).toFixed(1)}" y="${y + 15}" font-weight="bold">${times(ratio)}</text>`;
  });
  const parity = (left + scale).toFixed(1);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="720" height="${bottom + 24}" font-family="sans-serif" font-size="14" fill="#1c2128" role="img">
<title>${caption}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="16" y="26" font-weight="bold">${caption}</text>
${bars.join('\n')}
<path d="M${parity} ${top - 4}V${bottom - 4}" stroke="#1c2128" stroke-dasharray="3 3"/>
<text x="${parity}" y="${bottom + 12}" text-anchor="middle" font-size="12">the peer's speed</text>
</svg>
`;
}
