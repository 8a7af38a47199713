// Writes the assignments that compile only while a program written against a release does.
import ts from 'typescript';

/** What a released declaration is called, beside the present one that has its name. */
export const releasedName = (name) => `Released_${name}`;

/**
 * Types that applications get and never make, and that have gained a required member since a
 * release. For any other type that is a break.
 */
const MADE_BY_THE_LIBRARY = [];

const hasModifier = (node, kind) => node.modifiers?.some((modifier) => modifier.kind === kind);
const isShape = (type) => ts.isIntersectionTypeNode(type) || ts.isTypeLiteralNode(type);
const isMethod = (node) => ts.isMethodDeclaration(node) || ts.isMethodSignature(node);

/** The compiler lets the parameters of a method narrow, but not those of a function in a property. */
export function methodsAsProperties(declaration) {
  const overloads = Map.groupBy(declaration.members?.filter(isMethod) ?? [], (method) => {
    const prefix = hasModifier(method, ts.SyntaxKind.StaticKeyword) ? 'static ' : '';
    return `${prefix}${method.name.getText()}${method.questionToken ? '?' : ''}`;
  });
  return [...overloads].flatMap(([name, methods]) => {
    const signatures = methods.map((method) =>
      method.getText().slice((method.questionToken ?? method.name).end - method.getStart()),
    );
    const property = `${name}: { ${signatures.join(' ')} };`;
    return methods.map((method, index) => ({ node: method, text: index ? '' : property }));
  });
}

/**
 * Statements that assign a present declaration to its released form, or the other way round.
 *
 * @param name What the present declaration is called in that file.
 */
export function assignmentsFor(declaration, name) {
  const old = releasedName(name);
  const parameters = declaration.typeParameters ?? [];
  const declared = parameters.length ? `<${parameters.map((each) => each.getText())}>` : '';
  const given = parameters.length ? `<${parameters.map((each) => each.name.text)}>` : '';
  const assign = (from, to) => `(${declared}(value: ${from}${given}): ${to}${given} => value);`;
  const canBeRead = assign(name, old);
  const canBeMade = assign(old, name);

  const isAlias = ts.isTypeAliasDeclaration(declaration);
  // A union may grow.
  if (isAlias && !isShape(declaration.type)) return [canBeMade];
  if (isAlias || ts.isInterfaceDeclaration(declaration)) {
    // Options may come to accept more than before.
    if (name.endsWith('Options')) return [canBeMade];
    return MADE_BY_THE_LIBRARY.includes(name) ? [canBeRead] : [canBeRead, canBeMade];
  }
  if (!ts.isClassDeclaration(declaration)) return [`((): typeof ${old} => ${name});`];

  const constructors = declaration.members.filter(ts.isConstructorDeclaration);
  const isAbstract = hasModifier(declaration, ts.SyntaxKind.AbstractKeyword);
  const canBeConstructed = (isAbstract ? [] : constructors)
    .filter((each) => !hasModifier(each, ts.SyntaxKind.PrivateKeyword))
    .map((each) => each.parameters.map((parameter) => parameter.getText()))
    .map((list) => `(${declared}(...given: [${list}]) => new ${name}${given}(...given));`);
  const staticMembers = `Omit<typeof ${old}, 'prototype' | \`ɵ\${string}\`>`;
  return [canBeRead, ...canBeConstructed, `((): ${staticMembers} => ${name});`];
}
