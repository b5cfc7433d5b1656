import { findUris } from 'uriscan/bulk';
import { expect, test } from 'vitest';

test.each([
  ['See http://a/b. Or https://c/d?e=f, then ftp://g!', ['http://a/b', 'https://c/d?e=f', 'ftp://g']],
  ['(http://a/b_(c)) and (see http://d).', ['http://a/b_(c)', 'http://d']],
  ['<http://a/b.> <URL:http://c> "http://d?" \'http://e\'', ['http://a/b.', 'http://c', 'http://d?', 'http://e']],
  ['[http://a](http://b "t") ![x](http://c/d.png)[1]', ['http://a', 'http://b', 'http://c/d.png']],
  ['**http://a** _http://b/c_d_ `http://e` |http://f|', ['http://a', 'http://b/c_d', 'http://e', 'http://f']],
  ['<a href="http://a?b&amp;c">http://d</a> &lt;http://e&gt;', ['http://a?b&amp;c', 'http://d', 'http://e']],
  ['http://[::1]:80/a?b[]=c http://d[2]', ['http://[::1]:80/a?b[]=c', 'http://d']],
  ["見てhttps://例え.jp/寿司。🚀 “http://a/it's”", ['https://例え.jp/寿司', "http://a/it's"]],
  ['mailto:a@b.c; urn:isbn:1 tel:+1-2', ['mailto:a@b.c', 'urn:isbn:1', 'tel:+1-2']],
  ['wait...http://a 1.http://b git+ssh://c', ['http://a', 'http://b', 'git+ssh://c']],
  ['http://a/?next=http://b/', ['http://a/?next=http://b/']],
  ['note:this 12:30 std::map <xsl:if> http:// data: www.example.com C:\\x', []],
])('%s', (text, expected) => {
  const found = findUris(text);
  expect(found.map((each) => each.text)).toEqual(expected);
  expect(found.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});
