// Where a service is, for a URI that has a host and no port: its SRV record (RFC 2782), then the services file.
import type { SrvRecord } from 'node:dns';
import { Resolver } from 'node:dns/promises';
import { defaultPort } from '../../transform/normalize.js';
import { canonicalHost, isDnsHost } from '../../validator/hosts.js';
import { EXIT_NO, Failure, usage } from '../failure.js';
import { readLines } from './files.js';
import type { PlumbingOptions } from './options.js';

const TIMEOUT_MS = 1500;

export interface Endpoint {
  host: string;
  port: string | null;
}

/** Among the records of the lowest priority, one at random in proportion to its weight. */
export function selectRecord(records: SrvRecord[], random = Math.random): SrvRecord {
  const priority = Math.min(...records.map((record) => record.priority));
  const candidates = records.filter((record) => record.priority === priority);
  // RFC 2782 gives a weight of 0 a very small chance beside others, and an even one among its like.
  const weightOf = ({ weight }: SrvRecord): number => weight || 1 / 1024;
  let point = random() * candidates.reduce((sum, record) => sum + weightOf(record), 0);
  for (const record of candidates) {
    point -= weightOf(record);
    if (point < 0) return record;
  }
  return candidates[candidates.length - 1];
}

/** No answer, a late one and a refusal all mean that there is no record to use. */
async function querySrv(name: string, server: string | undefined): Promise<SrvRecord[]> {
  const resolver = new Resolver({ timeout: TIMEOUT_MS, tries: 1 });
  if (server !== undefined) {
    // Node aborts the process on port 0, so the port is checked here.
    if (/(\]|^[^:]*):0*$/.test(server)) throw new Failure('--dns-server: the port must be above 0');
    usage('--dns-server', () => resolver.setServers([server]));
  }
  const timer = setTimeout(() => resolver.cancel(), TIMEOUT_MS);
  const records = await resolver.resolveSrv(name).catch(() => []);
  clearTimeout(timer);
  return records;
}

async function findService(names: string[], path: string): Promise<{ port: string; protocol: string } | undefined> {
  const entries = (await readLines(path)).flatMap((line) => {
    const [name, address = '', ...aliases] = line.replace(/#.*/, '').trim().toLowerCase().split(/\s+/);
    const [, port, protocol] = /^(\d+)\/(tcp|udp)$/.exec(address) ?? [];
    return port && [name, ...aliases].some((each) => names.includes(each)) ? [{ port, protocol }] : [];
  });
  return entries.find(({ protocol }) => protocol === 'tcp') ?? entries[0];
}

export async function locate(givenScheme: string, host: string, options: PlumbingOptions): Promise<Endpoint> {
  const scheme = givenScheme.toLowerCase();
  // In `git+ssh`, the service is what carries the rest.
  const service = scheme.slice(scheme.lastIndexOf('+') + 1);
  const known = await findService([scheme, service], options.services);
  const name = canonicalHost(host);
  if (options.srv && service !== 'http' && service !== 'https' && name && isDnsHost(name)) {
    const records = await querySrv(`_${service}._${known?.protocol ?? 'tcp'}.${name}`, options.dnsServer);
    if (records.length === 1 && /^\.?$/.test(records[0].name))
      throw new Failure(`the SRV record of ${name} says that it offers no ${service}`, EXIT_NO);
    // An answer is no more to be trusted than the URI was.
    const usable = records.filter((record) => /^\w[\w.-]*$/.test(record.name));
    if (usable.length > 0) {
      const record = selectRecord(usable);
      return { host: record.name, port: `${record.port}` };
    }
  }
  return { host, port: known?.port ?? defaultPort(service)?.toString() ?? null };
}
