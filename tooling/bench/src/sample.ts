// Takes one sample in a process of its own, so that no case inherits another's compiled code.
import { useOwnClock } from './against/own-clock.js';

useOwnClock();
const [module, name, ...args] = JSON.parse(process.argv[2]!) as [string, string, ...unknown[]];
const work = await import(`./work/${module}.js`);
console.log(JSON.stringify(await work[name](...args)));
process.exit();
