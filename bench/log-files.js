// One log, written in each format.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const COMBINED = /^(\S+) \S+ \S+ \[(\d+)\/(\w+)\/(\d+):(\S+) (\S+)\] "(\S+) (\S+) [^"]*" (\d+) (\S+) "([^"]*)" "(.*)"$/;

function requestsOf(log) {
  return log.split('\n').flatMap((line) => {
    const [, client, day, month, year, clock, zone, method, uri, status, size, referer, agent] =
      COMBINED.exec(line) ?? [];
    const time = new Date(`${day} ${month} ${year} ${clock} ${zone}`);
    return client ? [{ client, time, method, uri, status: +status, size: +size || 0, referer, agent }] : [];
  });
}

const cell = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function caddyLine({ client, time, method, uri, status, size, referer, agent }) {
  const headers = { 'User-Agent': [agent], ...(referer !== '-' && { Referer: [referer] }) };
  const request = { remote_ip: client, proto: 'HTTP/1.1', method, host: 'example.com', uri, headers };
  return JSON.stringify({
    level: 'info',
    ts: time / 1000,
    logger: 'http.log.access',
    msg: 'handled request',
    request,
    size,
    status,
  });
}

function csvLine({ client, time, method, uri, status, size, referer, agent }) {
  return [time.toISOString(), client, method, cell(uri), status, size, cell(referer), cell(agent)].join();
}

function w3cLine({ client, time, method, uri, status, size, referer, agent }) {
  const [, stem, query] = /^([^?]*)\??(.*)/.exec(uri);
  const when = time.toISOString().slice(0, 19).replace('T', ' ');
  return [
    when,
    client,
    method,
    stem,
    query || '-',
    status,
    size,
    referer || '-',
    agent.replaceAll(' ', '+') || '-',
  ].join(' ');
}

/** A header, and the text that is repeated after it. */
function partsOf(kind, corpus) {
  const lines = (write) => `${requestsOf(corpus.log).map(write).join('\n')}\n`;
  if (kind === 'jsonl') return ['', lines(caddyLine)];
  if (kind === 'csv') return ['time,client,method,url,status,bytes,referer,agent\n', lines(csvLine)];
  if (kind === 'w3c')
    return [
      '#Fields: date time c-ip cs-method cs-uri-stem cs-uri-query sc-status sc-bytes cs(Referer) cs(User-Agent)\n',
      lines(w3cLine),
    ];
  return ['', kind === 'list' ? `${corpus.urls.join('\n')}\n` : corpus.log];
}

/** The path of a file of about `megabytes`, which is written if it is not there. A `gz` holds that much when unpacked. */
export function logFile(folder, corpus, kind, megabytes) {
  const path = join(folder, `${megabytes}.${kind}`);
  if (existsSync(path)) return path;
  if (kind === 'gz') {
    // One member for each 240 MB at most, so that no buffer has to hold the whole.
    const members = Math.ceil(megabytes / 240);
    const member = gzipSync(readFileSync(logFile(folder, corpus, 'log', megabytes / members)));
    for (let count = 0; count < members; count++) appendFileSync(path, member);
    return path;
  }
  const [header, text] = partsOf(kind, corpus);
  const piece = Buffer.from(text);
  writeFileSync(path, header);
  for (let written = 0; written < megabytes * 1e6; written += piece.length) appendFileSync(path, piece);
  return path;
}
