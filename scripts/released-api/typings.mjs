// Turns API reports into modules that the TypeScript compiler can read side by side.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../run.mjs';

/** The files exist only in memory. They lie inside the project, so that they find its dependencies. */
const FOLDER = join(ROOT, 'tmp/released-api').replaceAll('\\', '/');
const OPTIONS = {
  strict: true,
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ES2023,
  skipLibCheck: true,
  types: [],
};
const libraryFiles = new Map();

export const pathOf = (name) => `${FOLDER}/${name}`;

/** For each report by entry point, its declarations as a file in `folder`, by path. */
export function filesOf(reports, folder) {
  const files = new Map();
  for (const [entry, report] of reports) {
    const [, code] = /```ts\n([^]*)```/.exec(report);
    const linked = code.replace(
      /from '(ngx-holdfast[^']*)'/g,
      (_import, name) => `from './${name.replace('/', '-')}'`,
    );
    // A unique symbol of one copy would never equal that of the other, so it stands for its name.
    const comparable = linked.replace(/const (\w+): unique symbol/g, "const $1: '$1'");
    files.set(pathOf(`${folder}/${entry}.d.ts`), `${comparable}\nexport {};\n`);
  }
  return files;
}

export function programOf(files) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const { getSourceFile, fileExists, directoryExists } = host;
  host.fileExists = (path) => files.has(path) || fileExists(path);
  host.directoryExists = (path) => path.startsWith(FOLDER) || directoryExists(path);
  host.getSourceFile = (path, version) => {
    if (files.has(path)) return ts.createSourceFile(path, files.get(path), version, true);
    if (!libraryFiles.has(path)) libraryFiles.set(path, getSourceFile(path, version));
    return libraryFiles.get(path);
  };
  return ts.createProgram([...files.keys()], OPTIONS, host);
}

/** What a module exports, by name, with re-exports followed to their declarations. */
export function exportsOf(program, path) {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const symbols = file ? checker.getExportsOfModule(checker.getSymbolAtLocation(file)) : [];
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return new Map(symbols.map((symbol) => [symbol.name, resolve(symbol)]));
}
