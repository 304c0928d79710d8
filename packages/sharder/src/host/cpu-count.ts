import { posix } from 'node:path';
import { builtin } from '@rast/atomics/internal';

function readIfPresent(path: string): string | undefined {
  try {
    return builtin('fs').readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** The cores that this process can keep busy. Node 20's own count ignores a container's quota. */
export function usableCores(
  read: (path: string) => string | undefined = readIfPresent,
  cores: number = builtin('os').availableParallelism(),
): number {
  let usable = cores;
  for (const line of (read('/proc/self/cgroup') ?? '').split('\n')) {
    const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    if (group === undefined || (controllers && !controllers.split(',').includes('cpu'))) continue;
    const root = controllers ? '/sys/fs/cgroup/cpu' : '/sys/fs/cgroup';
    // A quota on any ancestor applies too, and a container sees its own group as the root.
    for (let path = group, below = ''; path !== below; below = path, path = posix.dirname(path)) {
      const file = (name: string) => read(posix.join(root, path, name));
      const limit = controllers
        ? `${file('cpu.cfs_quota_us')} ${file('cpu.cfs_period_us')}`
        : `${file('cpu.max')}`;
      const [quota = NaN, period = NaN] = limit.split(/\s+/).map(Number);
      if (quota > 0 && period > 0) usable = Math.min(usable, Math.ceil(quota / period));
    }
  }
  return usable;
}
