// Installs the workspace if it is out of date, then builds it. Given some projects, it builds only the packages and those.
// Needs only Node and npm, and writes only to standard error.
import './install.js';
import { runOrExit, tool } from './tools.js';

const filters = process.argv.slice(2).map((name) => `--filter=${name}`);
runOrExit('turbo', tool('turbo', ['run', 'build', '--output-logs=errors-only', ...filters]), {
  quiet: true,
});
