// Finds what a release had, and the present API lacks or has narrowed.
//
// Each released declaration is renamed, and its name is given to the present one. Its own
// signature then meets the present types, just as a program's code would.
import ts from 'typescript';
import { identifiersIn, SHARED } from '../api-contract.mjs';
import { assignmentsFor, methodsAsProperties, releasedName } from './assignments.mjs';
import { brokenBindings } from './bindings.mjs';
import { missingMembers } from './members.mjs';
import { exportsOf, filesOf, pathOf, programOf } from './typings.mjs';

/** Both are maps of reports by entry point. Returns a sentence for each break. */
export function findBreaks(releasedReports, presentReports) {
  const present = filesOf(presentReports, 'present');
  const released = filesOf(releasedReports, 'released');
  const program = programOf(new Map([...present, ...released]));
  const breaks = [];
  const subjects = new Map();
  for (const entry of releasedReports.keys()) {
    if (SHARED.includes(entry)) continue;
    const offered = exportsOf(program, pathOf(`present/${entry}.d.ts`));
    for (const [name, symbol] of exportsOf(program, pathOf(`released/${entry}.d.ts`))) {
      if (name.startsWith('ɵ')) continue;
      const subject = { entry, name, symbol, label: `${entry}: ${name}` };
      const faults = offered.has(name)
        ? brokenBindings(symbol, offered.get(name))
        : ['it is gone.'];
      breaks.push(...faults.map((fault) => `${subject.label}: ${fault}`));
      if (!offered.has(name) || subjects.has(symbol)) continue;
      const isUnchanged = isSameComputedType(symbol, offered.get(name));
      subjects.set(symbol, { ...subject, isUnchanged });
    }
  }
  const checks = [...released.keys()].map((path) =>
    rewrite(program.getSourceFile(path), [...subjects.values()]),
  );
  const checkFiles = checks.flatMap(({ files }) => files);
  const checking = programOf(new Map([...present, ...checkFiles]));
  return [...breaks, ...checks.flatMap((check) => breaksIn(checking, check))];
}

/** The compiler cannot compare two copies of a conditional type, however alike. Their texts can be. */
function isSameComputedType(released, present) {
  const spelling = spellingOf(released);
  const isAlias = ts.isTypeAliasDeclaration(released.declarations[0]);
  return isAlias && / extends .* \? /s.test(spelling) && spelling === spellingOf(present);
}

/** The text of a declaration, with those of its file that it uses and that are not exported. */
function spellingOf(symbol) {
  const nodes = new Set(symbol.declarations);
  const { statements } = symbol.declarations[0].getSourceFile();
  const isPrivate = (node) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export);
  const helpers = statements
    .flatMap((node) => node.declarationList?.declarations ?? node)
    .filter(isPrivate);
  for (const node of nodes) {
    const used = identifiersIn(node);
    for (const helper of helpers) if (used.includes(helper.name?.text)) nodes.add(helper);
  }
  return [...nodes].map((node) => node.getText()).join('\n');
}

/** A released file with its public declarations renamed, and a file of assignments with a line each. */
function rewrite(file, allSubjects) {
  const subjects = allSubjects
    .filter(({ symbol }) => symbol.declarations[0].getSourceFile() === file)
    .map((subject) => ({ ...subject, local: subject.symbol.declarations[0].name.text }));
  const edits = file.statements.flatMap(methodsAsProperties);
  const links = [];
  const lines = [];
  for (const { entry, name, local, symbol, label, isUnchanged } of subjects) {
    for (const { name: node } of symbol.declarations)
      edits.push({ node, text: releasedName(local) });
    links.push(`import { ${name} as ${local} } from '../present/${entry}';`);
    const wasExported =
      ts.getCombinedModifierFlags(symbol.declarations[0]) & ts.ModifierFlags.Export;
    if (wasExported) links.push(`export { ${local} };`);
    if (isUnchanged) continue;
    const assignments = symbol.declarations.flatMap((node) => assignmentsFor(node, local));
    lines.push(...assignments.map((text) => ({ label, text: text.replace(/\s+/g, ' ') })));
  }
  const renamed = edits
    .sort((a, b) => b.node.pos - a.node.pos)
    .reduce(
      (code, { node, text }) => code.slice(0, node.getStart()) + text + code.slice(node.end),
      file.text,
    );

  // Every name is exported with a `$` before it, since the assignments mention types that were not.
  const locals = subjects.map(({ local }) => local);
  const names = [...new Set([...namesBoundIn(file), ...locals.map(releasedName)])];
  const exported = `export { ${names.map((name) => `${name} as $${name}`)} };`;
  const module = file.fileName.replace(/\.d\.ts$/, '');
  const imported = `import { ${names.map((name) => `$${name} as ${name}`)} } from '${module}';`;
  const path = `${module}.check.ts`;
  const files = [
    [file.fileName, [renamed, ...links, exported].join('\n')],
    [path, [...lines.map(({ text }) => text), imported].join('\n')],
  ];
  return { files, path, lines, subjects, releasedPath: file.fileName };
}

function namesBoundIn(file) {
  return file.statements.flatMap((node) => {
    const bindings = node.importClause?.namedBindings;
    const declared = node.declarationList?.declarations ?? bindings?.elements ?? [bindings ?? node];
    return declared.flatMap(({ name }) => name?.text ?? []);
  });
}

function breaksIn(program, { path, lines, subjects, releasedPath }) {
  const file = program.getSourceFile(path);
  const errors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ];
  const narrowed = errors.map(({ start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    return `${lines[line]?.label ?? path}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
  const checker = program.getTypeChecker();
  const symbols = exportsOf(program, releasedPath);
  const changed = subjects.filter(({ isUnchanged }) => !isUnchanged);
  const missing = changed.flatMap(({ local, label }) => {
    const old = symbols.get(`$${releasedName(local)}`);
    const now = symbols.get(`$${local}`);
    const sides = [checker.getDeclaredTypeOfSymbol, checker.getTypeOfSymbol];
    const paths = sides.flatMap((typeOf) => missingMembers(checker, typeOf(old), typeOf(now)));
    return paths.map((member) => `${label}${member} is gone.`);
  });
  return [...narrowed, ...missing];
}
