import { expect, test } from 'vitest';
import { firstRow, rowsOf } from './read.js';

test.each([
  ['%T %{ms}T', '2 2500'],
  ['%{us}T %D %{s}T', '11 12 13'],
  ['%{c}a %a', '10.0.0.1 192.0.2.7'],
  ['%h %{c}h', 'a.example b.example'],
  ['%p %{remote}p %{local}p', '80 51234 8080'],
  ['%v %V', 'a.example b.example'],
  ['%P %{tid}P', '7 8'],
  ['%s %>s', '302 200'],
  ['%b %B %O', '1 2 3'],
  ['%{X-Id}i %{X-Id}o %{X-Id}e %{X-Id}C %{X-Id}n', 'a b c d e'],
])('each of %s has its own value', (directives, values) => {
  const fields = directives.split(' ');
  const row = firstRow(`"GET /a HTTP/1.1" ${values}\n`, { logFormat: `"%r" ${directives}`, fields });
  expect(fields.map((field) => row[field]).join(' ')).toBe(values);
});

test.each([
  ['"%r" %>s %b %O', '"GET /a HTTP/1.1" 200 1000 1250\n"GET /b HTTP/1.1" 304 - 300\n'],
  ['"$request" $bytes_sent $body_bytes_sent', '"GET /a HTTP/1.1" 1250 1000\n"GET /b HTTP/1.1" 300 -\n'],
  [undefined, '{"url":"/a","body_bytes_sent":1000,"bytes_sent":1250}\n{"url":"/b","bytes_sent":300}\n'],
  [undefined, 'url,bytes_sent,body_bytes_sent\n/a,1250,1000\n/b,300,\n'],
])('one source serves a field in every row: %s', async (logFormat, log) => {
  expect(await rowsOf(log, { logFormat, measures: ['sum:bytes'] })).toEqual([[1000]]);
});
