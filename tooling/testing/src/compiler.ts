import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** What a strict compiler says about the files, as a user's project would be set up. */
export function typeErrorsIn(files: URL[]): string[] {
  const program = ts.createProgram(
    files.map((file) => fileURLToPath(file)),
    {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
    },
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
    return `${file?.fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}
