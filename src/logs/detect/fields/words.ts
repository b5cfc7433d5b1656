// How well a name fits a common field, by its words in any spelling: `responseLength`, `sc_bytes`, `res.body.size`.
import type { CommonField } from '../../formats/names.js';

export type Role = CommonField | 'request' | 'query';

/**
 * A name needs a word of `core`. Each word adds the weight after it, or nothing, and the sum must be above 0. A word
 * that is not listed rules the name out, unless `takesStrangers`.
 */
interface Rule {
  core: string;
  others: string;
  takesStrangers?: boolean;
}

const RULES: Record<Role, Rule> = {
  request: {
    core: 'uri+3 url+2.5 path+2 target+1 stem+1 request+1 line',
    others: 'original+2 full+1 raw+1 client page with query+1 envoy origin name string header-3',
  },
  query: { core: 'query+2', others: 'request+1 uri+1 url+1 string+1 client raw params' },
  time: {
    core: 'time+3 timestamp+3 datetime+3 date+2 at+1 msec+1 start+4',
    others:
      'request+2 accept+2 received+1 iso+1 utc+.5 event+.5 end-1 response-2 header-9 local edge generated created log unix epoch ms us ns millis micros nano report sec rfc real',
  },
  client: {
    core: 'client+4 remote+3 source+2.5 peer+1 ip+1 address+.9 forwarded+1.5',
    others:
      'real+1 true+1 connecting+1 downstream+1 header-1 host-1 proxy-1 add request user visitor caller public network net cf',
    takesStrangers: true,
  },
  method: { core: 'method+3 verb+2', others: 'request+1 client', takesStrangers: true },
  status: {
    core: 'status+3 code+1 response+1.5',
    others: 'downstream+1 edge+1 elb+1 final+1 original-1 request result return client',
    takesStrangers: true,
  },
  bytes: {
    core: 'bytes+3 size+2 contentlength+1 length written+4',
    others: 'response+4 sent+4 out+4 downstream+2 edge+1 body+1 content+.5 read-1.5 header-3.5 request-5 total',
  },
  referer: { core: 'referer+3 ref+1', others: 'request url uri client header' },
  agent: { core: 'agent+3', others: 'original+1 raw+1 request string client header', takesStrangers: true },
  vhost: {
    core: 'vhost+4 host+2 authority+2 domain+1 servername+1 site+.5 hostname',
    others:
      'request+3 virtual+2 original+1 header+.5 url+.5 client-4 response-9 forwarded-.5 destination address-.5 name',
  },
};

const SPELLINGS: Record<string, string> = {
  request: 'req cs requested',
  response: 'res resp rsp sc',
  address: 'addr',
  agent: 'ua',
  referer: 'referrer refer referral',
  length: 'len',
  timestamp: 'ts t when',
  string: 'str',
  client: 'c cli',
  source: 'src',
  destination: 'dst dest',
  server: 's',
  forwarded: 'fwd xff',
  start: 'started begin',
  query: 'args qs',
  header: 'headers',
  bytes: 'byte',
  sent: 'send sents',
  return: 'ret',
  '': 'http https x',
};
const COMPOUNDS: [RegExp, string][] = [
  [/\buser agent\b/, 'agent'],
  [/\bforwarded for\b/, 'forwarded'],
  [/\bcontent length\b/, 'contentlength'],
  [/\bserver (name|address)\b/, 'servername'],
  [/\bhost name\b/, 'hostname'],
  [/\btime stamp\b/, 'timestamp'],
  [/\bpath name\b/, 'path'],
  [/\borig h\b/, 'client'],
  [/\b(server )?to client\b|\bfrom server\b/, 'response'],
];
/** These say that a value is about something else than the visitor's request, wherever they stand in its name. */
const ASIDES =
  'upstream backend origin target destination server local proxy db cache geo tls ssl error cookie cookies query params user kubernetes container redirect file route rule grpc dns sub';
/** As the last key of a path, these say little without the one before. */
const GENERIC = /^(address|ip|name|original|full|code|string|path|query|domain|read|sent)$/;
const STRANGER = -2.5;
const LONGEST_NAME = 128;

interface Vocabulary {
  weights: Record<string, Map<string, number>>;
  cores: Record<string, string[]>;
  spellings: Map<string, string>;
  asides: string[];
  /** Finds the words of one that has no marks between them, such as `clientip`. */
  glued: RegExp;
  names: Map<string, Words>;
}

interface Words {
  /** Those of the objects round it. */
  outer: string[];
  own: string[];
}

let vocabulary: Vocabulary | undefined;

function makeVocabulary(): Vocabulary {
  const weigh = ({ core, others }: Rule): Map<string, number> =>
    new Map(
      `${core} ${others}`.split(' ').map((each) => [each.replace(/[+-].*/, ''), Number(each.replace(/^\w+/, ''))]),
    );
  const weights = Object.fromEntries(Object.entries(RULES).map(([role, rule]) => [role, weigh(rule)]));
  const cores = Object.fromEntries(
    Object.entries(RULES).map(([role, { core }]) => [role, core.match(/[a-z]+/g) ?? []]),
  );
  const spellings = new Map(
    Object.entries(SPELLINGS).flatMap(([word, others]) => others.split(' ').map((other) => [other, word] as const)),
  );
  const asides = ASIDES.split(' ');
  const known = [...Object.values(weights).flatMap((each) => [...each.keys()]), ...spellings.keys(), ...asides, 'for'];
  const parts = known.filter((word) => word.length > 2 || word === 'ip').sort((a, b) => b.length - a.length);
  return {
    weights,
    cores,
    spellings,
    asides,
    glued: new RegExp(`https(?!tatus)|${parts.filter((word) => word !== 'https').join('|')}`, 'gy'),
    names: new Map(),
  };
}

function split(text: string, { glued, spellings }: Vocabulary): string[] {
  const words = (text.replace('IPs', 'IP').match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).flatMap((written) => {
    const word = written.toLowerCase();
    const parts = word.match(glued) ?? [];
    return (parts.join('') === word ? parts : [word]).map((part) => spellings.get(part) ?? part);
  });
  return COMPOUNDS.reduce((all, [pattern, word]) => all.replace(pattern, word), words.join(' '))
    .split(' ')
    .filter(Boolean);
}

function wordsOf(name: string): Words {
  vocabulary ??= makeVocabulary();
  const { names } = vocabulary;
  let words = names.get(name);
  if (words) return words;
  const keys = name.slice(-LONGEST_NAME).replace(/\.0$/, '').split('.');
  const last = keys.splice(GENERIC.test(keys[keys.length - 1]) ? -2 : -1);
  words = { outer: split(keys.join(' '), vocabulary), own: split(last.join(' '), vocabulary) };
  if (names.size > 4096) names.clear();
  names.set(name, words);
  return words;
}

export function hasWord(name: string, ...wanted: string[]): boolean {
  return wordsOf(name).own.some((word) => wanted.includes(word));
}

/** The path of the object that a key is in, with its dot. */
export const parentOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);

export interface Fit {
  /** Above 0. */
  score: number;
  /** It has a word that says nothing, so only its values can vouch for it. */
  isDoubtful: boolean;
}

/** `home` is the name of the request. The objects that it is in may be called anything. */
export function fitOf(name: string, role: Role, home = ''): Fit | undefined {
  const { outer, own } = wordsOf(name);
  const { takesStrangers } = RULES[role];
  const { weights, cores, asides } = vocabulary as Vocabulary;
  const known = weights[role];
  if (!own.some((word) => cores[role].includes(word))) return undefined;
  const free = home.includes('.') ? [...wordsOf(home).outer, ...split(parentOf(home), vocabulary as Vocabulary)] : [];
  const strangers = [...outer, ...own].filter((word) => !known.has(word) && !free.includes(word));
  // What a proxy says of a request may stand in an object of that name.
  const isAside = (word: string): boolean => asides.includes(word) && (word !== 'proxy' || own.includes(word));
  if (strangers.some(isAside) || (!takesStrangers && strangers.some((word) => own.includes(word)))) return undefined;
  const sum = [...new Set([...outer, ...own])].reduce((total, word) => total + (known.get(word) ?? 0), 0);
  const isSibling = home.includes('.') && name.startsWith(parentOf(home));
  const score = sum + (strangers.length > 0 ? STRANGER : 0) + (isSibling && sum >= 0 ? 1.5 : 0);
  return score > 0 ? { score, isDoubtful: strangers.length > 0 } : undefined;
}
