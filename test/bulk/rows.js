export const COMPONENTS = [
  'href',
  'scheme',
  'authority',
  'userinfo',
  'username',
  'password',
  'host',
  'port',
  'path',
  'query',
  'fragment',
  'hierPart',
];

export function rowsOf(table) {
  return Array.from({ length: table.length }, (_, index) => [
    table.line(index),
    table.status(index),
    table.text(index),
  ]);
}

export function logLine(request, referer = '-') {
  return `192.0.2.1 - - [01/Jan/2026:00:00:00 +0000] "${request}" 200 5 "${referer}" "agent \\"x\\""`;
}
