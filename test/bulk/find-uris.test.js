import { findUris } from 'uriscan/bulk';
import { expect, test } from 'vitest';

test.each([
  ['10:30:59 h2://a 1:2:tel:3 9:00:http://b 1:23', ['h2://a', 'tel:3', 'http://b']],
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
  [
    'see http://a/img[1].jpg, http://a/b[1] and http://a/c[2][3]. http://a/d[x](y)',
    ['http://a/img[1].jpg', 'http://a/b', 'http://a/c', 'http://a/d'],
  ],
  [
    '[A](http://a/Inc.) [b](http://a/b_(c)! "t") url(http://a/c|d) [e]: http://a/e?',
    ['http://a/Inc.', 'http://a/b_(c)!', 'http://a/c|d', 'http://a/e?'],
  ],
  [
    `href="http://a?f=A|B" src='http://a/b c.' <http://a?b|c> <http://a/b|label>`,
    ['http://a?f=A|B', 'http://a/b c.', 'http://a?b|c', 'http://a/b'],
  ],
  [
    'srcset="http://a/1 1x, http://a/2 2x" "http://a/3,http://a/4" <loc>http://a/5.</loc>',
    ['http://a/1', 'http://a/2', 'http://a/3', 'http://a/4', 'http://a/5.'],
  ],
  [
    "http://a.com's docs ｜http://b.com｜名前 http://c.comを参照 http://d.com,and http://e.com:see http://f.com(g)",
    ['http://a.com', 'http://b.com', 'http://c.com', 'http://d.com', 'http://e.com', 'http://f.com'],
  ],
  [
    "http://u:p'w@a:80/ http://*.a.com/b http://{host}:PORT/c mongodb://a:1,b:2/d file:///e",
    ["http://u:p'w@a:80/", 'http://*.a.com/b', 'http://{host}:PORT/c', 'mongodb://a:1,b:2/d', 'file:///e'],
  ],
  ['http://a/b,http://c/d;ftp://e http://f,http://g', ['http://a/b', 'http://c/d', 'ftp://e', 'http://f', 'http://g']],
  ['http://a/?b,http://c http://d/2020/http://e/f,g', ['http://a/?b,http://c', 'http://d/2020/http://e/f,g']],
  ['note:this 12:30 std::map <xsl:if> http:// data: www.example.com C:\\x', []],
])('%s', (text, expected) => {
  const found = findUris(text);
  expect(found.map((each) => each.text)).toEqual(expected);
  expect(found.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});
