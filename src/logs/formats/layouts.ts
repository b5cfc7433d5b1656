// Every log format that is known by name. To add one, add an entry here and a sample to test/logs/layouts.test.js.
import * as plan from '../../../assembly/shared/plan.js';
import type { ColumnLayout, JsonLayout, TextLayout } from './layout-kinds.js';

const { ESCAPES_BACKSLASH, ESCAPES_HASH, ESCAPES_HEX, ESCAPES_NONE, ESCAPES_PERCENT_SIGN } = plan;

const COMMON_HEAD = '$remote_addr $remote_ident $<remote_user:word> [$time_local] ';
const VHOST_HEAD = `$server_name ${COMMON_HEAD}`;
const ANSWER = '"$request" $status $body_bytes_sent';
const COMBINED = `${ANSWER} "$http_referer" "$http_user_agent"`;
const WITH_AGENT = `${ANSWER} "$http_user_agent"`;

/** Logs of one server often mix these forms. The last takes any line whose request follows a bracketed time. */
function common(name: string, tells: string[], tail = COMBINED, heads = [COMMON_HEAD, VHOST_HEAD]): TextLayout {
  const spacedUser = '$remote_addr - $remote_user [$time_local] ';
  const formats = [spacedUser, ...heads, '$<_:text> [$time_local] ', '$<_:text>] '].map((head) => head + tail);
  return {
    name,
    formats,
    tells,
    reaches: 'http_referer',
    isExtended: true,
    lastFitsAll: true,
    escapes: ESCAPES_BACKSLASH,
  };
}

const AWS_TIMES = '$request_processing_time $target_processing_time $response_processing_time';
const AWS_ANSWER = `${AWS_TIMES} $elb_status_code $target_status_code $received_bytes $sent_bytes "$request" "$user_agent" $ssl_cipher $ssl_protocol`;
const AWS = {
  reaches: 'request',
  distinctive: { target_processing_time: /^(-1|\d+\.\d+)$/, response_processing_time: /^(-1|\d+\.\d+)$/ },
  escapes: ESCAPES_BACKSLASH,
  clientHasPort: true,
  // The sum of the three times that stand side by side.
  duration: {
    name: 'request_processing_time',
    second: 'response_processing_time',
    unit: 's',
    shape: plan.RUNS_TO_SECOND,
  },
};
const ENVOY_HEAD = '[$start_time] "$request" $response_code $response_flags';
const ENVOY_TAIL =
  '$bytes_received $bytes_sent $duration $upstream_service_time "$x_forwarded_for" "$user_agent" "$request_id" "$authority" "$upstream_host"';
const ISTIO_TAIL = `"$upstream_transport_failure_reason" ${ENVOY_TAIL} $upstream_cluster $upstream_local_address $downstream_local_address $downstream_remote_address $requested_server_name $<route_name:word>`;
const ENVOY = {
  reaches: 'x_forwarded_for',
  distinctive: { bytes_received: /^\d+$/, duration: /^\d+$/ },
  escapes: ESCAPES_NONE,
  duration: { name: 'duration', unit: 'ms' },
};
const S3_HEAD = '$bucket_owner $bucket [$time_local] $remote_ip $requester $request_id $operation $<key:word>';
const S3_TAIL =
  '$status $error_code $bytes_sent $object_size $total_time $turn_around_time $<referer:either> $<user_agent:either> $version_id $host_id $signature_version $cipher_suite $authentication_type $host_header $<tls_version:word>';
const MORGAN_TAIL = '$status $content_length - $response_time ms';

/** In the order in which they are tried. */
export const TEXT_LAYOUTS: readonly TextLayout[] = [
  common('combined', [COMMON_HEAD + COMBINED]),
  common('common-agent', [COMMON_HEAD + WITH_AGENT], WITH_AGENT),
  common('common', [COMMON_HEAD + ANSWER]),
  common('vhost', [VHOST_HEAD + COMBINED, VHOST_HEAD + ANSWER], COMBINED, [VHOST_HEAD, COMMON_HEAD]),
  {
    name: 's3',
    // An operation that came with no request of its own has a bare dash for it.
    formats: [`${S3_HEAD} "$request" ${S3_TAIL}`, `${S3_HEAD} - ${S3_TAIL}`],
    reaches: 'status',
    distinctive: { operation: /^[A-Z\d_]+\.[A-Z\d_.]+$/ },
    escapes: ESCAPES_NONE,
    duration: { name: 'total_time', unit: 'ms' },
  },
  {
    name: 'ssl-request',
    formats: ['[$time_local] $remote_addr $ssl_protocol $ssl_cipher "$request" $body_bytes_sent'],
    distinctive: { ssl_protocol: /^(TLS|SSL)v/, rest: /^$/ },
    escapes: ESCAPES_BACKSLASH,
  },
  {
    name: 'haproxy',
    formats: [
      '$client [$accept_date] $frontend $backend/$server $timers $status $bytes_read $request_cookie $response_cookie $termination_state $connections $queues $<captures:text>"$request"',
    ],
    distinctive: { timers: /^(\+?-?\d+\/){4}/ },
    escapes: ESCAPES_HASH,
    clientHasPort: true,
    duration: { name: 'timers', unit: 'ms', shape: plan.LAST_PART },
  },
  {
    name: 'squid',
    formats: [
      '$time $<elapsed:padded> $client $result/$status $bytes $method $url $user $hierarchy/$peer $<type:word>',
    ],
    reaches: 'url',
    distinctive: { result: /^[A-Z_]+$/ },
    escapes: ESCAPES_NONE,
    duration: { name: 'elapsed', unit: 'ms' },
  },
  {
    name: 'istio',
    formats: [
      `${ENVOY_HEAD} $response_code_details $connection_termination_details ${ISTIO_TAIL}`,
      `${ENVOY_HEAD} "$mixer_status" ${ISTIO_TAIL}`,
    ],
    ...ENVOY,
  },
  { name: 'envoy', formats: [`${ENVOY_HEAD} ${ENVOY_TAIL}`], ...ENVOY },
  {
    name: 'alb',
    formats: [
      `$type $time $elb $client $backend ${AWS_ANSWER} $target_group_arn "$trace_id" "$domain_name" "$chosen_cert_arn" $matched_rule_priority $request_creation_time "$actions_executed" "$redirect_url" "$error_reason"`,
    ],
    ...AWS,
  },
  { name: 'elb', formats: [`$time $elb $client $backend ${AWS_ANSWER}`], ...AWS },
  {
    name: 'uwsgi',
    formats: [
      '$<_:text>[pid: $pid|$<_:text>] $client ($user) {$<_:text>} [$time] $method $uri => generated $bytes bytes $<_:text>in $duration ($protocol $status)',
    ],
    escapes: ESCAPES_NONE,
    duration: { name: 'duration', unit: 'ms' },
  },
  {
    name: 'uvicorn',
    formats: ['$level: $<client:padded> - "$request" $status'],
    distinctive: { level: /^[A-Z]+$/, rest: /^\D*$/ },
    escapes: ESCAPES_NONE,
    clientHasPort: true,
  },
  {
    // Its formats dev (with and without colours), tiny and short.
    name: 'morgan',
    formats: [
      '\x1b[0m$method $url \x1b[$<_:text>m$status\x1b[0m $response_time ms - $content_length',
      '\x1b[0m$method $url \x1b[$<_:text>m$status \x1b[0m$response_time ms - $content_length',
      '$method $url $status $<response_time:word> ms - $content_length',
      `$method $url ${MORGAN_TAIL}`,
      `$remote_addr $<remote_user:word> $method $url HTTP/$version ${MORGAN_TAIL}`,
    ],
    distinctive: { response_time: /^[\d.]*$/ },
    escapes: ESCAPES_NONE,
    preferred: ['content_length'],
    duration: { name: 'response_time', unit: 'ms' },
  },
];

/** Text that no layout names. Its one format is for lines that are too unlike each other to infer one. */
export const ANY_REQUEST: TextLayout = {
  name: 'access-log',
  formats: ['$<_:seek>"$request"$<status:near>'],
  escapes: ESCAPES_BACKSLASH,
};

/** Their fields are found as those of any JSON are. A layout adds its name, and the unit of its duration. */
export const JSON_LAYOUTS: readonly JsonLayout[] = [
  {
    name: 'caddy',
    distinctive: ['request.uri request.remote_ip', 'request.uri request.remote_addr', 'request.uri request.method ts'],
    preferred: ['request.headers.Referer.0', 'request.headers.User-Agent.0'],
    duration: { name: 'duration', unit: 's' },
  },
  {
    name: 'traefik',
    distinctive: [
      'RequestPath RequestMethod DownstreamStatus',
      'RequestPath RequestMethod ClientHost',
      'RequestPath StartUTC',
    ],
    preferred: ['request_Referer', 'request_User-Agent'],
    duration: { name: 'Duration', unit: 'ns' },
  },
  {
    name: 'cloudflare',
    distinctive: ['ClientRequestURI', 'ClientRequestPath'],
    preferred: ['EdgeResponseBytes'],
    duration: { name: 'EdgeTimeToFirstByteMs', unit: 'ms' },
  },
  {
    name: 'google-cloud',
    distinctive: ['httpRequest.requestUrl'],
    preferred: ['httpRequest.referer', 'httpRequest.userAgent', 'httpRequest.responseSize'],
    duration: { name: 'httpRequest.latency', unit: 's' },
  },
  {
    // Application Gateway, and Front Door.
    name: 'azure',
    distinctive: ['properties.requestUri', 'properties.originalRequestUriWithArgs'],
    preferred: ['properties.originalHost'],
    duration: {
      name: 'properties.timeTaken',
      unit: 's',
      since: /^properties\.(originalRequestUriWithArgs|serverResponseLatency|transactionId|trackingReference)$/,
    },
  },
  {
    name: 'ecs',
    distinctive: ['url.original', 'url.full', 'url.path'],
    preferred: ['http.request.referrer', 'user_agent.original', 'http.response.body.bytes'],
    duration: { name: 'event.duration', unit: 'ns' },
  },
  {
    name: 'pino',
    distinctive: ['req.url req.method'],
    preferred: ['res.statusCode', 'res.headers.content-length', 'req.headers.referer', 'req.headers.user-agent'],
    duration: { name: 'responseTime', unit: 'ms' },
  },
  {
    name: 'envoy-json',
    distinctive: ['path response_code authority', 'response_code response_flags'],
    duration: ENVOY.duration,
  },
  { name: 'zeek-json', distinctive: ['id.orig_h uri'] },
];

export const COLUMN_LAYOUTS: readonly ColumnLayout[] = [
  { name: 'zeek', directive: /^#fields\t/, tabsOnly: true, escapes: ESCAPES_HEX, namesEmpty: true },
  {
    name: 'cloudfront',
    directive: /^#Fields:\s*/i,
    distinctiveColumn: 'x-edge-location',
    tabsOnly: false,
    escapes: ESCAPES_PERCENT_SIGN,
    isUtc: true,
    duration: { name: 'time-taken', unit: 's' },
    headless:
      'date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type x-edge-request-id x-host-header cs-protocol cs-bytes time-taken x-forwarded-for ssl-protocol ssl-cipher x-edge-response-result-type cs-protocol-version fle-status fle-encrypted-fields c-port time-to-first-byte x-edge-detailed-result-type sc-content-type sc-content-len sc-range-start sc-range-end',
  },
  {
    name: 'w3c',
    directive: /^#Fields:\s*/i,
    tabsOnly: false,
    escapes: ESCAPES_NONE,
    isUtc: true,
    // IIS writes whole milliseconds. The W3C's draft, which Tomcat follows, has seconds with a fraction.
    duration: { name: 'time-taken', unit: 'ms', shape: plan.POINT_MEANS_SECONDS },
  },
];
