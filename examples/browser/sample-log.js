// Two days of a made-up shop's log. It is the same at each call.
const PAGES = [
  ['/', 200],
  ['/', 304],
  ['/teas/sencha?utm_source=letter', 200],
  ['/teas/assam', 200],
  ['/orders/ID', 200],
  ['/orders/ID/invoice', 200],
  ['/search?q=green', 200],
  ['/teas/rooibos', 404],
  ['/wp-login.php', 403],
  ['/checkout', 502],
];

export function sampleLog() {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const lines = [];
  for (let second = 0; second < 48 * 3600; second += Math.ceil(random() * 40 * (1.3 + Math.cos(second / 13751)))) {
    const [, day, month, year, clock] = new Date(Date.UTC(2026, 4, 4, 0, 0, second)).toUTCString().split(' ');
    const [path, status] = PAGES[Math.floor(random() ** 2 * PAGES.length)];
    const host = random() < 0.8 ? 'shop.example.com' : 'blog.example.org';
    const target =
      lines.length % 4000 === 19 ? '/search?q=green|black' : path.replace('ID', Math.floor(random() * 1e4));
    const request = `GET ${target} HTTP/1.1`;
    lines.push(
      `${host}:443 192.0.2.7 - - [${day}/${month}/${year}:${clock} +0000] "${request}" ${status} 512 "-" "Mozilla/5.0"\n`,
    );
  }
  return new File(lines, 'sample.log');
}
