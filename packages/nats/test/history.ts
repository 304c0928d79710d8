/**
 * Checks a history of calls on registers for linearizability, key by key.
 *
 * A write raises its key's version and returns it, and a read returns the version. So the results fix the only
 * order that there could be, and what is left to check is that it agrees with the clock.
 */
export function faultsIn(calls, writes) {
  const faults = [];
  const placeOf = new Map();
  const byId = new Map(calls.map((call) => [call.call, call]));
  const versions = new Map();
  for (const [place, id] of writes) {
    const [key, version] = place.split('/').map(Number);
    if (placeOf.has(id)) faults.push(`${id} counted twice`);
    if (byId.get(id)?.key !== key) faults.push(`${id} was never called`);
    placeOf.set(id, version);
    versions.set(key, Math.max(versions.get(key) ?? 0, version));
  }
  const ordered = [];
  for (const call of calls) {
    const isRead = call.kind === 'read';
    const version = isRead ? call.version : placeOf.get(call.call);
    if (!isRead && call.end && version !== call.version)
      faults.push(`${call.call} was answered and then lost`);
    if (isRead && version > (versions.get(call.key) ?? 0))
      faults.push(`${call.call} read a lost write`);
    // A call that was never answered may take effect at any time after its start, or not at all.
    if (version !== undefined)
      ordered.push({ ...call, rank: version + (isRead ? 0.5 : 0), end: call.end ?? Infinity });
  }
  ordered.sort((one, other) => one.rank - other.rank || one.start - other.start);
  const latestStart = new Map();
  for (const { call, key, start, end } of ordered) {
    if (end < latestStart.get(key)) faults.push(`${call} ended before an earlier one began`);
    latestStart.set(key, Math.max(latestStart.get(key) ?? 0, start));
  }
  return faults;
}
