// Guesses what a file is from its first line, for when none of its lines is understood.

const TIME = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d`;
const SYSLOG_TIME = String.raw`[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d`;

/** The first that matches is taken. */
const FORMATS: readonly (readonly [line: RegExp, name: string])[] = [
  [/(?![\t\v\f])[\p{Cc}]/u, 'binary data'],
  [/^(\{|\[\s*(\{|$))/, 'JSON'],
  [
    /^#(Software|Version|Fields|Date|Start-Date)\b/,
    'a W3C extended log, as from IIS or CloudFront',
  ],
  [/^#(separator|fields)\b/, 'a Zeek log'],
  [
    new RegExp(`^((https?|h2|grpcs|wss?) )?${TIME}\\S* \\S+ \\S+:\\d+ `),
    'an AWS load balancer log',
  ],
  [new RegExp(`^tls \\d\\.\\d ${TIME}`), 'an AWS load balancer log'],
  [/^[\da-f]{64} \S+ \[/, 'an Amazon S3 access log'],
  [/haproxy\[\d+\]: |^\S+:\d+ \[[^\]]+\] \S+ \S+\/\S+ /, 'an HAProxy load balancer log'],
  [new RegExp(`^\\[${TIME}[^\\]]*\\] "`), 'an Envoy proxy log'],
  [/^\d{10}\.\d{3} +\d+ /, "Squid's own log format"],
  [
    /^(\[[^\]]+\]|[\d/]{10} [\d:]{8}) \[(\w+:)?(emerg|alert|crit|error|warn|notice|info|debug)\]/,
    "a web server's error log",
  ],
  [new RegExp(`^(<\\d+>|${SYSLOG_TIME} )`), 'a syslog file'],
  [/^</, 'XML or HTML'],
  [/^([^\t]*\t){3}/, 'tab-separated values'],
  [/^([^,]*,){3}|^([^;]*;){3}/, 'CSV'],
  [/^(\w+=("[^"]*"|[^\s"]*) ){2}/, 'key=value pairs'],
];

export function formatOf(line: string): string {
  return FORMATS.find(([pattern]) => pattern.test(line))?.[1] ?? 'text of some other kind';
}
