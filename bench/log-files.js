// One busy log, written in each format.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { busyRequests } from './busy-site.js';

const cell = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function combinedLine({ client, time, method, uri, status, size, referer, agent }) {
  const [, day, month, year, clock] = time.toUTCString().split(' ');
  return `${client} - - [${day}/${month}/${year}:${clock} +0000] "${method} ${uri} HTTP/1.1" ${status} ${size} "${referer}" "${agent}"`;
}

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

/** A header, and how to write a request. */
const FORMATS = {
  log: ['', combinedLine],
  jsonl: ['', caddyLine],
  // The same requests in as many bytes: by a layout, and in orders and names that only inference reads.
  vhost: ['', (request) => `example.com:443 ${combinedLine(request)}`],
  moved: ['', (request) => combinedLine(request).replace('] ', '] example.com:443 ')],
  shuffled: [
    '',
    (request) =>
      combinedLine(request).replace(
        /^(\S+) - - (\[.*?\]) (".*?") (\d+) (\S+) (.*)/,
        '$2 example.com:443 $3 $4 $5 - - $6 $1',
      ),
  ],
  renamed: [
    '',
    (request) =>
      caddyLine(request)
        .replace('"logger"', '"origin"')
        .replace('"request":{"remote_ip"', '"http":{"visitorAddr"')
        .replace('"uri"', '"path"'),
  ],
  csv: ['time,client,method,url,status,bytes,referer,agent\n', csvLine],
  w3c: [
    '#Fields: date time c-ip cs-method cs-uri-stem cs-uri-query sc-status sc-bytes cs(Referer) cs(User-Agent)\n',
    w3cLine,
  ],
};

function writeRequests(path, corpus, [header, lineOf], bytes) {
  writeFileSync(path, header);
  const next = busyRequests(corpus.log);
  for (let written = 0; written < bytes; ) {
    let text = '';
    while (text.length < 1e6) text += `${lineOf(next((written + text.length) / bytes))}\n`;
    appendFileSync(path, text);
    written += text.length;
  }
}

/** The path of a file of about `megabytes`, which is written if it is not there. A `gz` holds that much when unpacked. */
export function logFile(folder, corpus, kind, megabytes) {
  const path = join(folder, `${megabytes}.${kind}`);
  if (existsSync(path)) return path;
  if (kind === 'gz') {
    // A member for each 240 MB, since zlib takes no more than a buffer holds.
    const plain = readFileSync(logFile(folder, corpus, 'log', megabytes));
    for (let start = 0; start < plain.length; start += 241e6)
      appendFileSync(path, gzipSync(plain.subarray(start, start + 241e6)));
  } else if (kind === 'list') {
    const piece = Buffer.from(`${corpus.urls.join('\n')}\n`);
    for (let written = 0; written < megabytes * 1e6; written += piece.length) appendFileSync(path, piece);
  } else {
    writeRequests(path, corpus, FORMATS[kind], megabytes * 1e6);
  }
  return path;
}
