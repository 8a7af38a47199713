// Cuts API Extractor's reports down to what an application can rely on.
import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.mjs';

/** Entry points that only the others import. They promise what those show of them, and no more. */
export const SHARED = ['tracking', 'storage', 'temp-values', 'collection'].map(
  (name) => `ngx-holdfast-${name}`,
);
/** These definitions hold a directive's selector, inputs and outputs. */
const BINDINGS = ['ɵcmp', 'ɵdir', 'ɵpipe'];

const parse = (code) => ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true);
const has = (node, kind) => node.modifiers?.some((modifier) => modifier.kind === kind);

function isHidden(member) {
  const name = member.name?.getText() ?? '';
  if (has(member, ts.SyntaxKind.ProtectedKeyword)) return true;
  return name.startsWith('ɵ') && !BINDINGS.includes(name);
}

function withoutHiddenMembers(code) {
  const hidden = parse(code).statements.flatMap(({ members = [] }) => members.filter(isHidden));
  return hidden.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end), code);
}

export function identifiersIn(node, found = []) {
  if (ts.isIdentifier(node)) found.push(node.text);
  // The name of a member or parameter refers to nothing.
  const own = ts.isParameter(node) || ts.isClassElement(node) || ts.isTypeElement(node);
  node.forEachChild((child) => {
    if (!(own && child === node.name && ts.isIdentifier(child))) identifiersIn(child, found);
  });
  return found;
}

/** A statement of a report, with the names that it binds and exports, and what it imports. */
function describe(node) {
  const statement = { text: node.getText(), uses: identifiersIn(node) };
  if (ts.isImportDeclaration(node)) {
    const { name, namedBindings } = node.importClause;
    const binding = namedBindings?.elements?.[0] ?? namedBindings ?? { name };
    const from = node.moduleSpecifier.text.replace('/', '-');
    const imported = (binding.propertyName ?? binding.name).text;
    return { ...statement, uses: [], binds: binding.name.text, from, imported };
  }
  if (ts.isExportDeclaration(node))
    return { ...statement, exports: node.exportClause.elements[0].name.text };
  const binds = (node.declarationList?.declarations[0] ?? node).name.text;
  return { ...statement, binds, exports: has(node, ts.SyntaxKind.ExportKeyword) && binds };
}

function statementsOf(report) {
  const [, code] = /```ts\n([^]*)```/.exec(report);
  const plain = code
    .replace(/^ *\/\/.*\n/gm, '')
    // The order of an inferred union depends on the compiler's cache.
    .replace(/"[^"\n]*"(?: \| "[^"\n]*")+/g, (union) => union.split(' | ').sort().join(' | '));
  return parse(withoutHiddenMembers(plain)).statements.map(describe);
}

/** The reports in a folder of the project, by entry point. */
export function readReports(folder) {
  const paths = globSync(join(ROOT, folder, '*.api.md'));
  return new Map(paths.map((path) => [basename(path, '.api.md'), readFileSync(path, 'utf8')]));
}

/** For each report by name, its public exports and every declaration that those lead to. */
export function contractsOf(reports) {
  const statements = new Map([...reports].map(([name, text]) => [name, statementsOf(text)]));
  const reached = new Set();
  function reach(report, isWanted) {
    for (const statement of statements.get(report)?.filter(isWanted) ?? []) {
      if (reached.has(statement)) continue;
      reached.add(statement);
      reach(report, ({ binds }) => statement.uses.includes(binds));
      reach(statement.from, ({ exports }) => exports === statement.imported);
    }
  }
  for (const name of statements.keys()) {
    if (!SHARED.includes(name)) reach(name, ({ exports }) => exports && !exports.startsWith('ɵ'));
  }
  const print = (all) => {
    const kept = all.filter((statement) => reached.has(statement));
    const lines = kept.map(({ text, from }) => (from ? text : `\n${text}`));
    return `\`\`\`ts\n${lines.join('\n').trim()}\n\`\`\`\n`;
  };
  return new Map([...statements].map(([name, all]) => [name, print(all)]));
}
