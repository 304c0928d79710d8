/** Which modules a worker imports. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InvalidArgumentError } from '@rast/atomics';
import { builtin, refuse, show } from '@rast/atomics/internal';

/** Node's exit code for a top-level await that can never settle. */
export const UNSETTLED_EXIT_CODE = 13;

/** Takes `import.meta.url`, a URL or `__filename`. */
export function moduleUrlOf(name: string, module: string | URL): string {
  const text: unknown = (module as URL | undefined)?.href ?? module;
  if (typeof text === 'string' && isAbsolute(text)) return pathToFileURL(text).href;
  if (typeof text === 'string' && /^(file|data):/.test(text)) return text;
  const expected = 'import.meta.url, or __filename in CommonJS and in a bundle of that format';
  return refuse(name, `a file URL or an absolute path (${expected})`, module);
}

/** The flags that Node was started with. */
export function nodeFlags(): string[] {
  return [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(' ')];
}

/** The URLs to import before `url`. Names are resolved as that module would resolve them. */
export function preloadsOf(url: string, preload: readonly (string | URL)[]): string[] {
  const urls = preload.map((module) =>
    module === 'tsx' ? registerTsx(resolve('tsx', url)) : resolve(module, url),
  );
  // tsx registers itself on the main thread only, in some versions of it and of Node.
  const tsx = nodeFlags()
    .map((flag) => flag.replace(/^--import=/, ''))
    .find((flag) => /^tsx(\/esm)?$|\/tsx\/dist\/loader\.mjs$/.test(flag));
  if (tsx === undefined || preload.includes('tsx')) return urls;
  return [registerTsx(resolve(tsx, pathToFileURL(`${process.cwd()}/`).href)), ...urls];
}

function resolve(module: string | URL, from: string): string {
  if (typeof module !== 'string' || /^(file|data):/.test(module))
    return moduleUrlOf('Each entry of preload', module);
  try {
    return pathToFileURL(builtin('module').createRequire(from).resolve(module)).href;
  } catch {
    throw new InvalidArgumentError(
      `preload names ${show(module)}, which cannot be found from ${from}`,
    );
  }
}

function registerTsx(fileOfTsx: string): string {
  const code = `import { createRequire } from 'node:module';
    import { pathToFileURL } from 'node:url';
    const require = createRequire(${JSON.stringify(fileOfTsx)});
    require('tsx/cjs/api').register();
    // Only the ES module build of this API finds its own hooks.
    const api = require('tsx/package.json').exports['./esm/api'].import.default;
    (await import(new URL(api, pathToFileURL(require.resolve('tsx/package.json'))))).register();`;
  return dataUrlOf(code);
}

export function dataUrlOf(code: string): string {
  return `data:text/javascript,${encodeURIComponent(code)}`;
}
