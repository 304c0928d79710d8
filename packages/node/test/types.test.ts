import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { typeErrorsIn } from '@rast/testing/compiler';
import ts from 'typescript';

test('a tree can be split over files, and code can be generic in its tree', () => {
  const files = ['main.ts', 'generic.ts'].map(
    (name) => new URL(`fixtures/types/${name}`, import.meta.url),
  );
  expect(typeErrorsIn(files)).toEqual([]);
});

test("the declarations of a user's exports name only public types", () => {
  const file = fileURLToPath(new URL('fixtures/types/exported.ts', import.meta.url));
  const program = ts.createProgram([file], {
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  let declarations = '';
  program.emit(undefined, (_, text) => void (declarations += text));
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  expect(declarations).toContain('const app');
  const imports = Array.from(declarations.matchAll(/import\("(.*?)"\)/g), ([, from]) => from);
  expect(imports.filter((from) => !/^@rast\/\w+$/.test(from))).toEqual([]);
});
