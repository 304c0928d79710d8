// Compares each package's public API with its committed report. --update rewrites the reports.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const packages = fileURLToPath(new URL('../../packages', import.meta.url));
const localBuild = process.argv.includes('--update');
const IGNORED = { logLevel: 'none', addToApiReportFile: false };

function configOf(name) {
  const projectFolder = join(packages, name);
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      newlineKind: 'lf',
      mainEntryPointFilePath: 'dist/index.d.ts',
      compiler: {
        overrideTsconfig: {
          files: ['dist/index.d.ts'],
          compilerOptions: { target: 'esnext', module: 'nodenext', types: ['node'], strict: true },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: projectFolder,
        reportTempFolder: join(projectFolder, 'build'),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          'ae-missing-release-tag': IGNORED,
          'ae-unresolved-link': IGNORED,
          'ae-undocumented': { logLevel: 'error', addToApiReportFile: false },
        },
      },
    },
  });
}

const names = readdirSync(packages);
// One program for all packages, so that Node's own types are parsed and checked only once.
const compilerState = CompilerState.create(configOf(names[0]), {
  additionalEntryPoints: names.map((name) => join(packages, name, 'dist/index.d.ts')),
});

function check(name) {
  const { succeeded, apiReportChanged } = Extractor.invoke(configOf(name), {
    localBuild,
    compilerState,
    messageCallback: (message) => (message.handled ||= message.logLevel === 'info'),
  });
  if (apiReportChanged && !localBuild) {
    console.error(
      `The API of @rast/${name} has changed. If no program can break, run: npm run api -- --update`,
    );
  }
  return succeeded;
}

const failed = names.filter((name) => !check(name));
console.log(
  failed.length > 0 ? `API reports failed: ${failed.join(', ')}` : 'The API reports are current.',
);
process.exitCode = failed.length > 0 ? 1 : 0;
