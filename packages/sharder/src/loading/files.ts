/** Which file is behind a module's URL, when a link or a bundler stands between them. */
import { fileURLToPath, pathToFileURL } from 'node:url';
import { builtin } from '@rast/atomics/internal';
import { type Frame, framesIn, urlOf, withoutQuery } from './call-stack.js';

/** The URL with its links followed, or as it is if it leads to no file. */
export function realUrlOf(url: string): string {
  try {
    const { href } = pathToFileURL(builtin('fs').realpathSync(fileURLToPath(url)));
    return href + url.slice(withoutQuery(url).length);
  } catch {
    return url;
  }
}

export function nameOf(url: string): string {
  return url.startsWith('file:') ? fileURLToPath(url) : url;
}

export function textOf(url: string): string | undefined {
  try {
    return builtin('fs').readFileSync(fileURLToPath(url), 'utf8');
  } catch {
    return undefined;
  }
}

/**
 * The caller's file, if that is a bundle in which `import.meta.url` has become the source's `url`,
 * as webpack makes it. The source file is then not running, and its URL is a literal in the bundle.
 */
export function bundleBehind(url: string, callers: readonly Frame[]): string | undefined {
  if (!url.startsWith('file:') || framesIn(url, callers).length > 0) return undefined;
  const bundle = callers.map(urlOf).find((caller) => caller.startsWith('file:'));
  if (bundle === undefined) return undefined;
  // The literal may be escaped once, or twice where the bundle keeps its modules as strings.
  const unescaped = (text: string): string => text.replaceAll('\\', '');
  const code = unescaped(textOf(bundle) ?? '');
  if (!code.includes(url) && !code.includes(unescaped(nameOf(url)))) return undefined;
  // A source without import.meta cannot have named itself, so its URL was given on purpose.
  return textOf(url)?.includes('import.meta') === false ? undefined : bundle;
}
