// Runs a script in the folder where npm was called, so that relative file arguments mean what the
// user typed. npm itself always runs scripts in the package's root.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const script = resolve(process.argv[2]);
process.argv.splice(1, 2, script);
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(script).href);
