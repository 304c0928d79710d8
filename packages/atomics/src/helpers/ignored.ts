const warned = new Set<string>();

/** Warns, once on each thread, of something that has no effect but is no reason to fail. */
export function warnOfIgnored(what: string, why: string): void {
  if (warned.has(what)) return;
  warned.add(what);
  process.emitWarning(`${what} is ignored: ${why}.`, { code: 'RAST_IGNORED' });
}
