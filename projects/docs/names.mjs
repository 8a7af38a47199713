import { existsSync, globSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const CONTEXTS = fileURLToPath(new URL('contexts', import.meta.url));

/** Where two export one name, such as `inject`, the later one counts. */
const PACKAGES = [
  '@angular/core/testing',
  '@angular/common',
  '@angular/common/http',
  '@angular/forms',
  '@angular/forms/signals',
  '@angular/platform-browser',
  '@angular/router',
  '@angular/cdk/testing/testbed',
  '@ng-bootstrap/ng-bootstrap',
  '@angular/core',
];
const PACKAGE_DIRECTIVES = [
  'FormsModule',
  'ReactiveFormsModule',
  'FormField',
  'FormRoot',
  'RouterModule',
  'NgbModule',
];

const read = (file) => readFileSync(file, 'utf8');
const parse = (code) => ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest);
const isExported = (node) =>
  node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);

function boundBy(node) {
  if (ts.isIdentifier(node)) return [node.text];
  const { declarationList, importClause, exportClause, elements, name, namedBindings } = node;
  const parts = declarationList?.declarations ??
    elements ?? [importClause, exportClause, name, namedBindings];
  return parts.filter(Boolean).flatMap(boundBy);
}

/** The names that a module declares or imports. */
export const declaredIn = (code) => parse(code).statements.flatMap(boundBy);

/** The names of the members of the class in `code`. */
export const membersIn = (code) => parse(code).statements[0].members.flatMap(boundBy);

/** Pairs of a public name and the module to import it from. */
function exportsOf(module, file) {
  return parse(read(file))
    .statements.filter((node) => ts.isExportDeclaration(node) || isExported(node))
    .flatMap(boundBy)
    .filter((name) => !name.startsWith('ɵ'))
    .map((name) => [name, module]);
}

const directivesIn = (file) =>
  [...read(file).matchAll(/^@(?:Component|Directive)\([^]*?^export class (\w+)/gm)].map(
    ([, name]) => name,
  );

function packageExports(module) {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler };
  const { resolvedModule } = ts.resolveModuleName(module, resolve('index.ts'), options, ts.sys);
  return exportsOf(module, resolvedModule.resolvedFileName);
}

function entryPointExports(file) {
  if (read(file).startsWith('// Shared between')) return [];
  const folder = basename(dirname(file));
  return exportsOf(folder === 'src' ? 'ngx-holdfast' : `ngx-holdfast/${folder}`, file);
}

const library = new Map(globSync('projects/holdfast/*/index.ts').flatMap(entryPointExports));
const everywhere = [
  ...PACKAGES.flatMap(packageExports),
  ...exportsOf('holdfast-server', 'projects/server/src/index.ts'),
  ...library,
  ...exportsOf('./shared', `${CONTEXTS}/shared.ts`),
];
const libraryDirectives = globSync('projects/holdfast/**/*.ts')
  .filter((file) => !/\.spec\.ts$|spec-support/.test(file))
  .flatMap(directivesIn)
  .filter((name) => library.has(name));

/** What the blocks of a page may use without an import. The page's own context has the last word. */
export function scopeOf(page) {
  const name = basename(page, '.md');
  const file = `${CONTEXTS}/${name}.ts`;
  const [names, directives] = existsSync(file)
    ? [exportsOf(`./${name}`, file), directivesIn(file)]
    : [[], []];
  return {
    modules: new Map([...everywhere, ...names]),
    directives: [...new Set([...PACKAGE_DIRECTIVES, ...libraryDirectives, ...directives])],
  };
}
