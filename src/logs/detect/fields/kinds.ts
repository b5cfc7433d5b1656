// What a value is, by its look. These run only on a sample, and each takes time linear in its text.

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const WEEKDAY = '(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?';
const DATE = String.raw`(?:\d{4}[-/.:]\d\d[-/.:]\d\d|\d\d?(?:[-/ ]${MONTH}[-/ ]|[-/.]\d\d?[-/.])\d{4}|${MONTH} \d\d?,? \d{4})`;
const CLOCK = String.raw`\d\d?:\d\d(?::\d\d(?:\.\d{1,9}|,\d{3}(?!\d))?)?(?: ?[APap][Mm]\b)?`;
const ZONE = String.raw`(?:Z| ?(?:UTC|GMT)?[+-]\d\d:?\d\d|[+-]\d\d| ?(?:UTC|GMT))?`;
const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;
const IPV6 = String.raw`(?=[\da-f:]{0,34}::|(?:[\da-f]{1,4}:){7})[\da-f:]{2,39}(?:(?:\.\d{1,3}){3})?(?:%\w{1,16})?`;
const UNIT = '(?:[mµμun]?s|[mun]?secs?|millis|(?:milli|micro|nano)?seconds)';

// For patterns that look for one in a line. assembly/logs/columns/time.ts reads these times.
export const TIME = String.raw`${WEEKDAY}${DATE}(?:[T: ]| @ |, (?=[\d:.]{4,18} ?[APap][Mm])|-(?=..:..:))${CLOCK}${ZONE}`;
export const ADDRESS = String.raw`(?:(?:${IPV4}|\[${IPV6}\]|${IPV6})(?::\d{1,5})?)`;
export const LENGTH_OF_TIME = String.raw`(?:\d{1,4}[hm]){0,2}\d{1,16}(?:\.\d{1,16})? ?${UNIT}`;
export const METHOD =
  '(?:GET|HEAD|POST|PUT|DELETE|PATCH|OPTIONS|CONNECT|TRACE|PURGE|PROPFIND|PROPPATCH|MKCOL|COPY|MOVE|LOCK|UNLOCK|REPORT|SEARCH|QUERY|PRI)';
export const PRODUCT = String.raw`(?!HTTP\/|TLS|SSL|TCP_)[A-Za-z][\w.+-]{0,63}\/v?\d`;

export type Kind = (value: string) => boolean;

function matching(pattern: string, flags = 'i'): Kind {
  let compiled: RegExp | undefined;
  return (value) => {
    compiled ??= new RegExp(`^(?:${pattern})`, flags);
    return compiled.test(value);
  };
}

/** Seconds since 1970 or a finer unit, from 2001 to 2039; or a web archive's fourteen digits. */
export const isUnixTime = /* @__PURE__ */ matching(
  String.raw`(?:1\d|2[01])\d{8}(?:\d{3}){0,3}(?:\.\d+)?$|(?:19|20)\d{12}$`,
);
const isUsualTime = /* @__PURE__ */ matching(String.raw`\[?${TIME}(?: [A-Z]{3,5}|\])?$`);
const isCtime = /* @__PURE__ */ matching(String.raw`${WEEKDAY}${MONTH} {1,2}\d\d? ${CLOCK} \d{4}$`);
/** A pattern takes a millisecond to compile, so each is kept from the values that cannot be its own. */
export const isTime: Kind = (value) =>
  value.includes(':') ? isUsualTime(value) || (/ \d{4}$/.test(value) && isCtime(value)) : isUnixTime(value);
export const isDate = /* @__PURE__ */ matching(`${DATE}$`);

/** Whether dates in digits have their day or their month first. It is `either` if none of them tells. */
export function orderOfDates(values: readonly string[]): 'dmy' | 'mdy' | 'either' | undefined {
  const dates = values.flatMap((value) => /^(\d\d?)[-/.](\d\d?)[-/.]\d{4}/.exec(value)?.slice(1) ?? []).map(Number);
  if (dates.length === 0) return undefined;
  const [isDayFirst, isDaySecond] = [0, 1].map((place) => dates.some((each, at) => at % 2 === place && each > 12));
  return isDayFirst === isDaySecond ? 'either' : isDayFirst ? 'dmy' : 'mdy';
}

export const isHalfOfDay = /* @__PURE__ */ matching(String.raw`[ap]\.?m\.?$`);
export const isClock = /* @__PURE__ */ matching(`${CLOCK}${ZONE}$`);

/** Of a list, the first. */
export const isAddress = /* @__PURE__ */ matching(`${ADDRESS}(?:$|,| :)`);
export const isHost = /* @__PURE__ */ matching(String.raw`(?:[\p{L}\d_][\p{L}\d_.-]*|\[[\da-f:.]+\])(?::\d+)?$`, 'iu');
/** Loggers, files and users have dots too, so the last label must be one that sites have. */
export const isSiteName = /* @__PURE__ */ matching(
  String.raw`(?:localhost|(?:[a-z\d_-]{1,63}\.){1,9}(?!(?:go|py|js|ts|rb|cs|rs|ex|kt|md|db|sh|pl)\b)(?:[a-z]{2}|com|org|net|edu|gov|mil|int|info|biz|app|dev|cloud|shop|store|site|online|tech|xyz|blog|news|media|live|world|space|page|link|club|top|one|pro|vip|wiki|social|network|digital|test|example|invalid|localhost))(?::\d{1,5})?$`,
  '',
);

export const isMethod = /* @__PURE__ */ matching(`${METHOD}$`, '');
export const isPath: Kind = (value) => value[0] === '/';
export const isWholeUri = /* @__PURE__ */ matching(String.raw`[a-z][a-z\d+.-]{0,31}:\/\/`);
export const isTarget: Kind = (value) => isPath(value) || isWholeUri(value) || value === '*';
export const isRequestLine = /* @__PURE__ */ matching(
  String.raw`[A-Z][A-Z_-]{2,19} (?:.* (?:HTTP|http)\/[\d.]{1,3}$|(?:\/|https?:\/\/)\S*(?: -)?$)`,
  '',
);

/** IANA's codes, and those of nginx, Cloudflare and AWS that are not a round size. */
export const isKnownStatus = /* @__PURE__ */ matching(
  '(?:10[0-3]|20[0-8]|226|30[0-8]|40\\d|41[0-8]|42[1-9]|431|444|451|46[0-4]|49[4-9]|50[0-8]|51[01]|52[0-7]|530|561)$',
);
/** A request that was never answered has a zero. */
export const isStatus = /* @__PURE__ */ matching(String.raw`(?:[1-9]\d\d(?:\.0| [a-z].*)?|0+|-1)$`);
export const isInteger = /* @__PURE__ */ matching(String.raw`\+?\d+$`);
export const isNumber = /* @__PURE__ */ matching(String.raw`[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$`);
export const isLengthOfTime = /* @__PURE__ */ matching(`${LENGTH_OF_TIME}$`, '');

export const isAgent = /* @__PURE__ */ matching(String.raw`${PRODUCT}\d*(?:[. (+]|$)|[\w.+-]{1,64} ?\(.{0,200}https?:`);
const isOther: Kind = (value) => isNumber(value) || isAddress(value) || isTime(value);
/** A visitor can send anything as these two, so only what is plainly another field is not. */
export const mayBeAgent: Kind = (value) => !isOther(value) && !isTarget(value) && !isSiteName(value);
export const mayBeReferer: Kind = (value) => isTarget(value) || (!isOther(value) && !isAgent(value));

export const isBlank: Kind = (value) => value === '' || value === '-';

/** The share of the values that are of a kind. With no values it is 0. */
function shareOf(values: readonly string[], kind: Kind): number {
  let count = 0;
  let fits = false;
  values.forEach((value, index) => {
    if (index === 0 || value !== values[index - 1]) fits = kind(value);
    count += Number(fits);
  });
  return count / (values.length || 1);
}

/** A sample may have a line that is cut off, or an `unknown` for an address. */
export const areAll = (values: readonly string[], kind: Kind): boolean => shareOf(values, kind) >= 0.9;
export const areMost = (values: readonly string[], kind: Kind): boolean => shareOf(values, kind) >= 0.5;

export function areSame(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((value, index) => value === other[index]);
}
