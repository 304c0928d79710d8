// Imported before a program, it prints the most that the process had resident, in KiB.
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));
