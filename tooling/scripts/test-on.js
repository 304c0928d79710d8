// npm run test:on -- MAJOR [Jest's arguments]: runs the tests on another version of Node.
import { spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { nodeBinary } from './node-version.js';

const [major, ...rest] = process.argv.slice(2);
if (!/^\d+$/.test(major)) throw new Error(`Give a major version of Node, such as 24, not ${major}`);
const env = { ...process.env, PATH: dirname(nodeBinary(major)) + delimiter + process.env.PATH };
spawnSync('node', ['--version'], { env, stdio: 'inherit' });
process.exitCode = spawnSync('npm', ['test', '--', ...rest], { env, stdio: 'inherit' }).status ?? 1;
