// Adds up the tables of one log.
import { uriReference } from 'uriscan';
import { registrableDomain } from 'uriscan/domain';

export const FIELDS = ['status', 'time', 'vhost', 'referer'];

const TOP = 8;
const SHOWN_INVALID = 20;
const SHOWN_LENGTH = 200;
const MOST_STATUSES = 60;
const MOST_BARS = 60;
const MINUTE = 60_000;
const UNITS = {
  minute: 1,
  '10 minutes': 10,
  hour: 60,
  '6 hours': 360,
  day: 1440,
  week: 10_080,
  '30 days': 43_200,
  '365 days': 525_600,
};
const ID_SEGMENT = /(?<=\/)(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{16,})(?=\/|$)/gi;

function add(totals, value, count = 1) {
  if (value !== null) totals.set(value, (totals.get(value) ?? 0) + count);
}

/** Groups the values by `keyOf`, which so runs once for each distinct one. */
function grouped(totals, keyOf) {
  const groups = new Map();
  for (const [value, count] of totals) add(groups, keyOf(value), count);
  return groups;
}

const topOf = (totals) =>
  [...totals]
    .sort((a, b) => b[1] - a[1])
    .slice(0, TOP)
    .map(([value, count]) => [value.slice(0, SHOWN_LENGTH), count]);

function siteOf(host) {
  try {
    return host ? (registrableDomain(host) ?? host.toLowerCase()) : null;
  } catch {
    return host;
  }
}

function timelineOf(minutes) {
  const counts = grouped(minutes, (text) => (/^\d{4}-\d\d-\d\dT/.test(text) && Date.parse(`${text}Z`)) || null);
  const times = [...counts.keys()].sort((a, b) => a - b);
  const spread = (size) => Math.floor(times.at(-1) / MINUTE / size) - Math.floor(times[0] / MINUTE / size) + 1;
  const [unit, size] = Object.entries(UNITS).find(([, each]) => spread(each) <= MOST_BARS) ?? [];
  if (!unit) return { bars: [] };
  const periods = grouped(counts, (time) => Math.floor(time / MINUTE / size));
  const first = Math.floor(times[0] / MINUTE / size);
  return {
    unit,
    bars: Array.from({ length: spread(size) }, (_, index) => [
      (first + index) * size * MINUTE,
      periods.get(first + index) ?? 0,
    ]),
  };
}

export class Summary {
  #counts = { format: 'lines', rows: 0, invalidCount: 0, missingCount: 0, invalid: [] };
  #statuses = new Set();
  #totals = { paths: new Map(), vhosts: new Map(), referers: new Map(), minutes: new Map() };

  /** `status` is one such as `404`, a class such as `4xx`, or empty for all. */
  constructor(status) {
    this.wanted = (logged) => status === '' || logged === status || `${logged?.[0]}xx` === status;
  }

  add(table) {
    const { paths, vhosts, referers, minutes } = this.#totals;
    this.#counts.format = table.format;
    for (let index = 0; index < table.length; index++) {
      const status = table.field(index, 'status');
      if (status !== null && this.#statuses.size < MOST_STATUSES) this.#statuses.add(status);
      if (!this.wanted(status)) continue;
      this.#judge(table, index);
      add(paths, table.get(index, 'path'));
      add(vhosts, table.field(index, 'vhost'));
      if (vhosts.size === 0) add(referers, table.field(index, 'referer'));
      add(minutes, table.field(index, 'time')?.slice(0, 16) ?? null);
    }
  }

  #judge(table, index) {
    const counts = this.#counts;
    const verdict = table.status(index);
    counts.rows++;
    if (verdict === 'missing') counts.missingCount++;
    if (verdict === 'invalid' && counts.invalidCount++ < SHOWN_INVALID)
      counts.invalid.push({
        line: table.line(index),
        text: table.text(index).slice(0, SHOWN_LENGTH),
        message: table.error(index).message,
      });
  }

  result() {
    const { paths, vhosts, referers, minutes } = this.#totals;
    // Many logs do not say which host was asked for. The sites that sent the visitors are then the ones to show.
    const sitesAreReferers = vhosts.size === 0 && referers.size > 0;
    return {
      ...this.#counts,
      statuses: [...this.#statuses].sort(),
      timeline: timelineOf(minutes),
      routes: topOf(grouped(paths, (path) => path.replace(ID_SEGMENT, '{id}'))),
      sites: topOf(
        grouped(sitesAreReferers ? grouped(referers, (referer) => uriReference(referer).host) : vhosts, siteOf),
      ),
      sitesAreReferers,
    };
  }
}
